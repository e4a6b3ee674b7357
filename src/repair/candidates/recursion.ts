/** A recursion that is left out, stops too soon, or builds its result on the wrong side. */
import { type Draft, LIST, type Place } from '../../program/edits/draft.js';
import { brief } from '../values.js';
import { itemsOf } from './arguments.js';
import type { Candidate, Generator } from './candidate.js';
import { hoisted } from './hoisting.js';

export function callWith(draft: Draft, args: string[]): string {
  const { head } = draft.clause;
  return `${head.kind === 'compound' ? head.name : ''}(${args.join(', ')})`;
}

export const listAt = (draft: Draft, { term }: Place): ReturnType<typeof itemsOf> | null =>
  term.kind === 'compound' && term.name === LIST ? itemsOf(draft, term) : null;

/** The arguments of the head beside those of each recursive call, where the two differ. */
export function besideRecursion(draft: Draft): { outer: Place; inner: Place }[] {
  const { head, goals, predicate } = draft.clause;
  const outers = draft.argumentsOf(head);
  return goals
    .filter((goal) => goal.predicate === predicate)
    .map(({ term }) => draft.argumentsOf(term))
    .filter((inners) => inners.length === outers.length)
    .flatMap((inners) => inners.map((inner, at) => ({ outer: outers[at], inner })))
    .filter(({ outer, inner }) => draft.quote(outer) !== draft.quote(inner));
}

export const turned = (draft: Draft, outer: Place, inner: Place): Candidate => ({
  patch: [...draft.put(outer, draft.source(inner)), ...draft.put(inner, draft.source(outer))],
  summary: `Write ${brief(draft.quote(inner))} in the head, and ${brief(draft.quote(outer))} in the recursive call`,
  cost: 4,
  like: 'turn',
});

/** The clause deals with the first item of a list, and should go on with the rest. */
function continued(draft: Draft): Candidate[] {
  const { head, goals, predicate, neck } = draft.clause;
  if (neck === '-->' || goals.some((goal) => goal.predicate === predicate)) return [];
  const args = draft.argumentsOf(head);
  const rests = args.map((arg) => listAt(draft, arg)?.rest ?? arg);
  const fresh = draft.fresh('Rest');
  const going = (words: string[], renamed: Place[], cost: number): Candidate[] => {
    const call = callWith(draft, words);
    if (words.includes('_')) return [];
    const patch = [...renamed.flatMap((place) => draft.put(place, fresh)), ...draft.before(undefined, call)];
    return [{ patch, summary: `Go on with ${brief(call)}`, cost }];
  };
  const words = rests.map((rest) => draft.source(rest));
  if (rests.every((rest, at) => rest === args[at])) return [];
  return [
    ...going(words, [], 4),
    ...rests.flatMap((rest, at) => {
      // The rest is not named, is passed on as it is, or is missing from the result.
      const isOpen = words[at] === '_' || words.indexOf(words[at]) < at;
      return isOpen ? going(words.with(at, fresh), [rest], 4.5) : [];
    }),
  ];
}

/** A part of an argument goes into the result as it is, and should go through the predicate first. */
function descended(draft: Draft): Candidate[] {
  const args = draft.clause.neck === '-->' ? [] : draft.argumentsOf(draft.clause.head);
  const argumentAt = ({ from }: Place): number => args.findIndex((arg) => arg.from <= from && from < arg.to);
  return draft.names.flatMap((name) => {
    const [part, ...uses] = draft.occurrences(name).filter(({ goal }) => !goal);
    if (!part || part.parent === draft.clause.head) return [];
    return uses.flatMap((use) => {
      const [input, output] = [part, use].map(argumentAt);
      const words = args.map((arg) => draft.source(arg));
      const others = words.filter((_, at) => at !== input && at !== output);
      if (input === output || others.includes('_')) return [];
      const make = (result: string): string => callWith(draft, words.with(input, name).with(output, result));
      return hoisted(draft, use, make, 4.5).slice(0, 1);
    });
  });
}

export const recursionEdits: Generator = (draft) => [
  ...besideRecursion(draft).map(({ outer, inner }) => turned(draft, outer, inner)),
  ...continued(draft),
  ...descended(draft),
];
