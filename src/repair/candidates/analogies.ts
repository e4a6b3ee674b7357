/** A case that a predicate lacks, written like a case that it has, for the call that no head is for. */
import { type Draft, LIST } from '../../program/edits/draft.js';
import { overlap, type Patch } from '../../program/edits/edit.js';
import { operatorSpan } from '../../program/edits/term-edits.js';
import type { Term } from '../../program/program.js';
import { type Value, valueArguments } from '../../tree/value.js';
import { argumentValues, atomicsOf, isNumber, isOpen, writeValue } from '../values.js';
import { type Candidate, type Generator, type Hints, callsOf } from './candidate.js';
import { copy, newRule } from './other-cases.js';
import { callWith } from './recursion.js';

/** Of a head that has to change in more places, nothing of the case is left. */
const MOST_CHANGES = 2;

/** The changes of name that make a pattern match a value. Null if it has another shape. */
function refitted(draft: Draft, term: Term, value: Value): Patch | null {
  if (term.kind === 'var' || value.kind === 'var' || value.kind === 'more') return [];
  if (term.kind === 'atomic') {
    if (value.kind !== 'atomic' || !term.span) return null;
    if (value.text === term.text) return [];
    const isWord = (text: string): boolean => text !== '[]' && !isNumber(text);
    return isWord(term.text) && isWord(value.text) ? draft.put(term.span, value.text) : null;
  }
  const values = valueArguments(value);
  if (values.length !== term.args.length || (value.kind === 'list') !== (term.name === LIST)) return null;
  if (value.kind === 'compound' && value.name !== term.name) {
    const sign = value.operator === 'infix' && operatorSpan(draft.text, term);
    const args = draft.argumentsOf(term).map((arg) => draft.source(arg));
    if (sign) return draft.put(sign, value.name);
    return term.span && draft.put(term.span, `${value.name}(${args.join(', ')})`);
  }
  const parts = term.args.map((arg, at) => refitted(draft, arg, values[at]));
  return parts.every((part) => part !== null) ? parts.flat() : null;
}

/** The clause with the call's names in its head, as it is and with one more edit. */
export function analogies(draft: Draft, slips: Candidate[], hints: Hints): Candidate[] {
  if (!draft.neck && draft.variables.length === 0) return [];
  return callsOf(draft, hints).flatMap((call) => {
    const patch = refitted(draft, draft.clause.head, call);
    if (!patch || patch.length === 0 || patch.length > MOST_CHANGES) return [];
    const others = slips.filter((slip) => !overlap(slip.patch, patch));
    return [
      copy(draft, patch, 4),
      ...others.map((slip) => copy(draft, [...patch, ...slip.patch], slip.cost + 1.5)),
    ];
  });
}

const MOST_READ = { words: 3, codes: 12 };

/** What a nonterminal reads in a call, as a grammar rule writes it. */
function terminalsIn(call: Value): string | null {
  const [all, left] = argumentValues(call)
    .slice(-2)
    .map((list) => (list.kind === 'list' && !list.tail ? list.items : writeValue(list) === '[]' && []));
  if (!all || !left || all.length <= left.length) return null;
  const read = all.slice(0, all.length - left.length);
  if (read.some(isOpen)) return null;
  const items = read.map(writeValue);
  const isText = items.every((item) => /^\d+$/.test(item) && +item >= 32 && +item < 127);
  if (items.length > (isText ? MOST_READ.codes : MOST_READ.words)) return null;
  return isText ? JSON.stringify(String.fromCharCode(...items.map(Number))) : `[${items.join(', ')}]`;
}

/** A word or a sign that a grammar does not know. It is likely beside rules that only read terminals too. */
export const terminals: Generator = (draft, hints) => {
  if (draft.clause.neck !== '-->') return [];
  const isLexical = draft.body.every((step) => /^(["[`]|!$)/.test(draft.source(step)));
  return callsOf(draft, hints).flatMap((call) => {
    const [text, args] = [terminalsIn(call), argumentValues(call).slice(0, -2)];
    const isPlain = args.flatMap(atomicsOf).every((each) => each === '[]') && args.length > 0;
    if (!text || args.some(isOpen) || !((isLexical && draft.variables.length === 0) || isPlain)) return [];
    const head =
      args.length > 0 ? callWith(draft, args.map(writeValue)) : draft.quote(draft.clause.head.span!);
    return newRule(draft, draft.rule(head, [text]), 4.5);
  });
};
