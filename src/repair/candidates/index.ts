/** All the edits of some clauses that are worth a trial, each with its cost. */
import type { Draft } from '../../program/edits/draft.js';
import { overlap } from '../../program/edits/edit.js';
import { analogies, terminals } from './analogies.js';
import { argumentEdits } from './arguments.js';
import { baseCases } from './base-cases.js';
import { branchEdits } from './branches.js';
import type { Candidate, Hints } from './candidate.js';
import { clauseEdits } from './clauses.js';
import { aggregateEdits } from './collectors.js';
import { constantEdits } from './constants.js';
import { constraintEdits } from './constraints.js';
import { conversions } from './conversions.js';
import { databaseEdits } from './database.js';
import { goalEdits } from './goals.js';
import { guardEdits } from './guards.js';
import { hoistingEdits } from './hoisting.js';
import { nameEdits } from './names.js';
import { operatorEdits } from './operators.js';
import { copies, otherCases } from './other-cases.js';
import { recursionEdits } from './recursion.js';
import { textEdits } from './texts.js';
import { readings, siblingGoals, twins } from './twins.js';
import { variableEdits } from './variables.js';

const OF_TERMS = [variableEdits, constantEdits, operatorEdits, argumentEdits, nameEdits, textEdits];
const OF_CLAUSES = [
  goalEdits,
  guardEdits,
  siblingGoals,
  readings,
  hoistingEdits,
  conversions,
  recursionEdits,
  branchEdits,
  aggregateEdits,
  databaseEdits,
  constraintEdits,
  clauseEdits,
  otherCases,
  terminals,
];

/** A clause with more terms than this is data, and has too many edits to make. */
const LARGEST = 400;

/** Where a case is missing, a new clause is likelier than an old one that was meant for that case. */
const FORGONE = 2.5;

/** A clause to edit, and what is added to the cost of its edits. */
export interface Target {
  draft: Draft;
  cost: number;
}

export function candidatesFor(targets: Target[], hints: Hints): Candidate[] {
  const byPredicate = new Map<number | null, Target[]>();
  for (const target of targets.filter(({ draft }) => draft.clause.termCount <= LARGEST)) {
    const { predicate } = target.draft.clause;
    byPredicate.set(predicate, [...(byPredicate.get(predicate) ?? []), target]);
  }
  return [...byPredicate.values()].flatMap((family) => {
    const each = family.map(({ draft, cost }) => dearer(ofClause(draft, hints), cost));
    const least = Math.min(...family.map(({ cost }) => cost));
    const all = [...each.flat(), ...[...each, each.flat()].flatMap(repeated)];
    return [
      ...all.map((one) => (one.forgoes && !hints.wrong ? { ...one, cost: one.cost + FORGONE } : one)),
      ...dearer(baseCases(family[0].draft, hints), least),
    ];
  });
}

function ofClause(draft: Draft, hints: Hints): Candidate[] {
  const ofTerms = OF_TERMS.flatMap((generate) => generate(draft, hints));
  const slips = [...ofTerms, ...repeated(ofTerms)].filter(({ cost }) => cost < 5.1);
  return [
    ...ofTerms,
    ...OF_CLAUSES.flatMap((generate) => generate(draft, hints)),
    ...copies(draft, slips),
    ...analogies(draft, slips, hints),
    ...twins(draft, slips),
  ];
}

const dearer = (candidates: Candidate[], more: number): Candidate[] =>
  candidates.map((each) => ({ ...each, cost: each.cost + more }));

/** One mistake, made at every place where it could be. */
function repeated(candidates: Candidate[]): Candidate[] {
  const groups = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    if (!candidate.like) continue;
    const group = groups.get(candidate.like) ?? [];
    if (!group.some(({ patch }) => overlap(patch, candidate.patch)))
      groups.set(candidate.like, [...group, candidate]);
  }
  return [...groups.values()]
    .filter((group) => group.length > 1)
    .map((group) => everywhere(group, Math.min(...group.map(({ cost }) => cost)) + 1));
}

export const everywhere = (group: Candidate[], cost: number): Candidate => ({
  patch: group.flatMap(({ patch }) => patch),
  summary:
    group.length > 1
      ? `${group[0].summary}, and likewise in ${group.length - 1} more ${group.length > 2 ? 'places' : 'place'}`
      : group[0].summary,
  cost,
  forgoes: group.some(({ forgoes }) => forgoes),
});

/** Both edits, if they can be made together. */
export function both(first: Candidate, second: Candidate, cost: number): Candidate[] {
  if (overlap(first.patch, second.patch)) return [];
  const summary = `${first.summary}, and ${second.summary[0].toLowerCase()}${second.summary.slice(1)}`;
  return [{ patch: [...first.patch, ...second.patch], summary, cost }];
}
