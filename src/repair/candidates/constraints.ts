/** Constraints that are often forgotten. */
import { type Candidate, type Generator, pairsOf } from './candidate.js';
import { added } from './guards.js';

export const constraintEdits: Generator = (draft) => {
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
