/** Just enough of Prolog's lexical syntax to know what is inside quotes. */

import { HANDLE } from '../tree/value.js';

const SYMBOL = /^[-+*/\\^<>=~:.?@#&$]/;
const WORD = /^[\p{L}\p{M}\p{N}_]/u;
const VARIABLE = /^[\p{Lu}_]/u;
const TOKEN = /0'(?:\\.|''|.)|[\p{L}\p{M}\p{N}_]+|[-+*/\\^<>=~:.?@#&$]+|\s+|./suy;

/** Joined, the tokens give the text back. An unclosed quote runs to the end. */
function* tokens(text: string): Generator<string> {
  for (let from = 0, to; from < text.length; from = to) {
    if ('\'"`'.includes(text[from])) {
      to = from + 1;
      while (to < text.length && text[to] !== text[from])
        to += text[to] === '\\' ? escapeLength(text, to) : 1;
      to++;
    } else {
      TOKEN.lastIndex = from;
      to = from + (TOKEN.exec(text)?.[0].length ?? 1);
    }
    yield text.slice(from, to);
  }
}

/** A numeric escape, such as `\x1B\`, ends in a backslash of its own. */
const escapeLength = (text: string, at: number): number =>
  /^\\(?:x[\da-f]+|[0-7]+)\\/i.exec(text.slice(at, at + 12))?.[0].length ?? 2;

export function withoutComment(text: string): string {
  let length = 0;
  for (const token of tokens(text)) {
    if (token === '%') break;
    length += token.length;
  }
  return text.slice(0, length).trimEnd();
}

/** The same for two texts that differ only in spacing, the names of variables, addresses, or a final full stop. */
export function keyOf(text: string): string {
  const variables = new Map<string, number>();
  const parts = [...tokens(text.replace(HANDLE, '<$1>'))].filter((token) => token.trim() !== '');
  if (parts.at(-1) === '.') parts.pop();
  return parts
    .map((token, at) => {
      if (VARIABLE.test(token)) {
        const name = token === '_' ? `_ ${at}` : token;
        if (!variables.has(name)) variables.set(name, variables.size);
        return `_${variables.get(name)} `;
      }
      return WORD.test(token) || SYMBOL.test(token) ? `${token} ` : token;
    })
    .join('');
}
