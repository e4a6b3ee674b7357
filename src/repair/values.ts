/** Reading the values of a run. */
import { LIST } from '../program/edits/draft.js';
import type { Term } from '../program/program.js';
import type { Value } from '../tree/value.js';
import type { Moment } from '../tree/workshop.js';

/** A value and all the values inside it. */
export function partsOf(value: Value): Value[] {
  if (value.kind === 'list')
    return [value, ...[...value.items, ...(value.tail ? [value.tail] : [])].flatMap(partsOf)];
  return value.kind === 'compound' ? [value, ...value.args.flatMap(partsOf)] : [value];
}

export const argumentValues = (value: Value): Value[] => (value.kind === 'compound' ? value.args : []);

export const isOpen = (value: Value): boolean => partsOf(value).some(({ kind }) => kind === 'var');

/** Whether a value has the shape and the constants of a pattern. Variables that repeat are not compared. */
export function isInstance(value: Value, pattern: Value): boolean {
  if (pattern.kind === 'var' || pattern.kind === 'more' || value.kind === 'more') return true;
  const all = (own: Value[], others: Value[]): boolean =>
    others.every((other, at) => isInstance(own[at], other));
  if (pattern.kind === 'list' && value.kind === 'list') {
    const spare = value.items.length - pattern.items.length;
    return (pattern.tail ? spare >= 0 : spare === 0 && !value.tail) && all(value.items, pattern.items);
  }
  if (pattern.kind === 'compound' && value.kind === 'compound')
    return (
      value.name === pattern.name &&
      value.args.length === pattern.args.length &&
      all(value.args, pattern.args)
    );
  return value.kind === 'atomic' && pattern.kind === 'atomic' && value.text === pattern.text;
}

export const atomicsOf = (value: Value): string[] =>
  partsOf(value).flatMap((part) => (part.kind === 'atomic' ? [part.text] : []));

export const isNumber = (text: string): boolean => /^-?\d/.test(text);

/** As source text. */
export function writeValue(value: Value): string {
  if (value.kind === 'var') return value.name;
  if (value.kind === 'atomic') return value.text;
  if (value.kind === 'more') return '...';
  if (value.kind === 'list')
    return `[${value.items.map(writeValue).join(',')}${value.tail ? `|${writeValue(value.tail)}` : ''}]`;
  const args = value.args.map(writeValue);
  if (value.operator === 'braces') return `{${args[0]}}`;
  if (value.operator !== 'infix') return `${value.name}(${args.join(',')})`;
  const name = value.name === "','" ? ',' : value.name;
  const text = args.join(/^\w/.test(name) || /^\W/.test(args[1]) ? ` ${name} ` : name);
  return value.brackets ? `(${text})` : text;
}

/** What a term of a clause stood for at a moment. */
export function valueAt({ bindings }: Moment, term: Term): Value {
  const of = (each: Term): Value => {
    if (each.kind === 'atomic') return { kind: 'atomic', text: each.text };
    if (each.kind === 'var')
      return bindings.find(({ name }) => name === each.name)?.value ?? { kind: 'more' };
    const args = each.args.map(of);
    if (each.name !== LIST) {
      const operator = args.length === 2 && /^[^\w']/.test(each.name) ? 'infix' : null;
      return { kind: 'compound', name: each.name, args, operator, brackets: false };
    }
    const [first, rest] = args;
    if (rest.kind === 'list') return { ...rest, items: [first, ...rest.items] };
    return { kind: 'list', items: [first], tail: rest.kind === 'atomic' && rest.text === '[]' ? null : rest };
  };
  return of(term);
}

const LONGEST = 40;

/** For a sentence. */
export const brief = (text: string): string =>
  text.length > LONGEST ? `${text.slice(0, LONGEST - 3).toWellFormed()}...` : text;
