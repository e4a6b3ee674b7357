/** Just enough of Prolog's tokens to edit text that the engine has read: it tells code from comments and quotes. */

export interface Token {
  text: string;
  from: number;
  to: number;
}

const TOKEN = new RegExp(
  [
    /%.*|\/\*[^]*?\*\//,
    /0'(?:\\x?[\da-fA-F]+\\|\\.|''|[^])/,
    /\d+'[\da-zA-Z]+|\d[\w]*(?:\.\d\w*)?/,
    /'(?:[^'\\]|\\x?[\da-fA-F]+\\|\\[^]|'')*'/,
    /"(?:[^"\\]|\\x?[\da-fA-F]+\\|\\[^]|"")*"/,
    /`(?:[^`\\]|\\[^])*`/,
    /[\p{L}_][\p{L}\p{N}_]*/u,
    /[-+*/\\^<>=~:.?@#&$]+|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/** The tokens of a stretch of text, without its comments. */
export function tokensOf(text: string, start = 0, end = text.length): Token[] {
  return [...text.slice(start, end).matchAll(TOKEN)]
    .filter(([token]) => !token.startsWith('%') && !token.startsWith('/*'))
    .map(({ 0: token, index }) => ({ text: token, from: start + index, to: start + index + token.length }));
}

export const isVariableName = (word: string): boolean => /^[\p{Lu}_]/u.test(word);

export const variablesIn = (text: string): string[] =>
  tokensOf(text)
    .map((token) => token.text)
    .filter((word) => isVariableName(word) && word !== '_');

/** How many variables stand only once in their clause, without a `_` to say that this is meant. */
export function countSingletons(text: string): number {
  let singletons = 0;
  const counts = new Map<string, number>();
  for (const { text: word } of tokensOf(text)) {
    if (/^\p{Lu}/u.test(word)) counts.set(word, (counts.get(word) ?? 0) + 1);
    else if (word === '.') {
      for (const count of counts.values()) if (count === 1) singletons++;
      counts.clear();
    }
  }
  return singletons;
}

/** The text with other words in the place of some. */
export const renamed = (text: string, words: ReadonlyMap<string, string>): string =>
  tokensOf(text).reduceRight(
    (done, { text: word, from, to }) => done.slice(0, from) + (words.get(word) ?? word) + done.slice(to),
    text,
  );

/** The text on one line, without its comments. */
export const oneLine = (text: string): string =>
  tokensOf(text)
    .map((token, index, all) => (index > 0 && all[index - 1].to < token.from ? ' ' : '') + token.text)
    .join('');
