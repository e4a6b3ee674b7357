/** A change to the database that was forgotten. */
import type { Draft } from '../../program/edits/draft.js';
import { brief } from '../values.js';
import { type Candidate, change, choicesOf, type Generator } from './candidate.js';
import { added } from './guards.js';
import type { Name } from './lexicon.js';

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

/** A fact that is read should be used up, all should be cleared first, or one should be added or taken out. */
function changes(draft: Draft, { id, name, arity }: Name): Candidate[] {
  const fact = (args: string[]): string => (args.length > 0 ? `${name}(${args.join(', ')})` : name);
  const reads = draft.clause.goals.flatMap(({ predicate, retracts, term }) =>
    predicate === id && !retracts && term.span ? [term.span] : [],
  );
  const words = draft.names.filter((each) => !each.startsWith('_')).slice(0, 6);
  const ways = choicesOf(Array<string[]>(arity).fill(words), 40).filter(
    (args) => new Set(args).size === arity,
  );
  const cost = 5 + Math.log2(Math.max(1, ways.length)) / 2;
  const clearing = `retractall(${fact(Array<string>(arity).fill('_'))})`;
  const last = (goal: string): Candidate => ({
    patch: draft.before(undefined, goal),
    summary: `Add ${brief(goal)}`,
    cost,
  });
  return [
    ...reads.map((read) => change(draft, read, `retract(${draft.source(read)})`, 4)),
    ...added(draft, clearing, 4.5),
    ...ways
      .map(fact)
      .flatMap((each) => [last(`assertz(${each})`), ...added(draft, `retract(${each})`, cost)]),
  ];
}

export const databaseEdits: Generator = (draft, { lexicon }) => [
  ...retractions(draft),
  ...lexicon.predicates
    .filter(({ id }) => draft.neck && draft.program.predicates[id].dynamic)
    .slice(0, 8)
    .flatMap((predicate) => changes(draft, predicate)),
];
