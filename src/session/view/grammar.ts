/** The hidden arguments of a grammar rule, as the text that they stand for. */
import type { Program } from '../../program/program.js';
import type { Call } from '../../tree/run.js';
import type { Value } from '../../tree/value.js';
import { plainText } from './styled.js';
import { partsOf, wholeTerm } from './term.js';

const written = (value: Value): string => plainText(wholeTerm(value));

/** The character that an item stands for, as it is written in a string; null if it is no code or char. */
function characterOf(item: Value): string | null {
  if (item.kind !== 'atomic') return null;
  const code = /^\d+$/.test(item.text) ? Number(item.text) : null;
  if (code !== null) {
    const isText = code === 9 || code === 10 || (code >= 32 && code < 127);
    return isText ? JSON.stringify(String.fromCharCode(code)).slice(1, -1) : null;
  }
  const char = /^(?:'(\\?.)'|(.))$/u.exec(item.text);
  if (!char) return null;
  const text = char[1] ?? char[2];
  return { '"': '\\"', '\\': '\\\\', "\\'": "'" }[text] ?? text;
}

/** Codes and chars are named as such: taking one for the other is a common mistake. */
function describeItems(items: Value[]): string {
  if (items.length === 0) return 'nothing';
  const chars = items.map(characterOf);
  const codes = items.filter((item) => /^\d/.test(written(item))).length;
  if (chars.includes(null) || (codes > 0 && codes < items.length))
    return written({ kind: 'list', items, tail: null });
  return `"${chars.join('')}" as ${codes > 0 ? 'codes' : 'chars'}`;
}

const isNonterminal = (program: Program, { predicate }: Call): boolean =>
  predicate !== null &&
  program.predicates[predicate].clauses.some((id) => program.clauses[id].neck === '-->');

const itemsOf = (value?: Value): Value[] | null => {
  if (value?.kind === 'atomic' && value.text === '[]') return [];
  return value?.kind === 'list' && !value.tail ? value.items : null;
};

/** What a call of a nonterminal has before it to read. Null for other calls. */
export function inputOf(program: Program, call: Call): string | null {
  const items = isNonterminal(program, call) && itemsOf(partsOf(call.instance.value).at(-2));
  return items && items.length > 0 ? describeItems(items) : null;
}

/** What a nonterminal read, or wrote, to give an answer. Null for other calls. */
export function phraseOf(program: Program, call: Call, answer: Value): string | null {
  if (!isNonterminal(program, call)) return null;
  const [all, rest] = partsOf(answer).slice(-2).map(itemsOf);
  if (!all || !rest || rest.length > all.length) return null;
  const length = all.length - rest.length;
  const isSuffix = rest.every((item, index) => written(item) === written(all[length + index]));
  return isSuffix ? describeItems(all.slice(0, length)) : null;
}
