/** Goals on the database and on constraints that are often forgotten. */
import type { Draft } from '../../program/edits/draft.js';
import { type Candidate, change, type Generator, pairsOf } from './candidate.js';
import { added } from './guards.js';

const isAssert = (name: string): boolean => /^assert[az]?$/.test(name);

/** A fact that is read, and then asserted anew, should have been taken out. */
export function retractions(draft: Draft): Candidate[] {
  return draft.compounds.flatMap(({ term, parent, from, to }) => {
    const step = draft.stepAt({ from, to });
    if (!parent || !isAssert(parent.name) || !step) return [];
    const reads = draft.compounds.filter(
      (other) =>
        !other.parent &&
        other.goal &&
        other.term.name === term.name &&
        draft.stepAt(other)?.from === other.from,
    );
    const args = draft.argumentsOf(term).map((arg) => draft.source(arg));
    const patterns = args.map((_, kept) => args.map((arg, at) => (at < kept ? arg : '_')));
    return [
      ...reads.map((read) => change(draft, read, `retract(${draft.source(read)})`, 3.5)),
      ...patterns.map((pattern) => {
        const goal = `retractall(${term.name}(${pattern.join(', ')}))`;
        return { patch: draft.before(step, goal), summary: `Add ${goal}`, cost: 4.5 };
      }),
    ];
  });
}

const constraints: Generator = (draft) => {
  if (!draft.compounds.some(({ term }) => /^(#|ins?$)/.test(term.name))) return [];
  const names = draft.names.filter((name) => !name.startsWith('_')).slice(0, 10);
  const lists = draft.compounds
    .filter(({ term }) => term.name === 'ins')
    .flatMap(({ term }) => draft.argumentsOf(term).slice(0, 1))
    .map((list) => draft.quote(list));
  const first = draft.body.find((step) => /^label(ing)?\(/.test(draft.source(step)));
  const posting = (goal: string, cost: number, step = first): Candidate => ({
    patch: draft.before(step, goal),
    summary: `Add ${goal}`,
    cost,
  });
  return [
    ...[...lists, ...names].flatMap((list, at) => {
      const cost = at < lists.length ? 3 : 5.5;
      return [posting(`all_different(${list})`, cost), ...(first ? [] : [posting(`label(${list})`, cost)])];
    }),
    ...names.flatMap((name) =>
      ['#> 0', '#>= 0', '#\\= 0'].flatMap((test) => added(draft, `${name} ${test}`, 5.5)),
    ),
    ...pairsOf(names).flatMap(([a, b]) =>
      ['#\\=', '#=', '#<', '#>', '#=<', '#>='].map((sign) => posting(`${a} ${sign} ${b}`, 6.5)),
    ),
  ];
};

export const libraryGoals: Generator = (draft, hints) => [
  ...retractions(draft),
  ...constraints(draft, hints),
];
