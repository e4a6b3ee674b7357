/** The slice of one clause that was tried for one call: the goals that its failure depended on. */
import { commitments, goalsOf } from '../program/commitment.js';
import {
  argumentsOf,
  subterms,
  variablesOf,
  type Body,
  type Clause,
  type Goal,
  type Program,
  type Term,
} from '../program/program.js';
import { stateUsers } from '../program/state.js';
import type { Attempt, Call, GoalTrace, Inspection } from '../tree/run.js';
import { isGround, valueArguments, variablesIn, type Instance } from '../tree/value.js';
import { decidingGoals, partsOf } from './body.js';

export const traceOf = ({ goals }: Attempt, goal: Goal): GoalTrace | undefined =>
  goals.find((trace) => trace.goal === goal.index);

/** Where a clause was turned back: the goals that failed outright, and those of negations that did. */
export function failurePoints(clause: Clause, attempt: Attempt): { goals: Goal[]; negated: boolean }[] {
  const walk = (body: Body): { goals: Goal[]; negated: boolean }[] => {
    if (body.kind === 'goal')
      return traceOf(attempt, body)?.failed ? [{ goals: [body], negated: false }] : [];
    if (body.kind !== 'not') return partsOf(body).flatMap(walk);
    return succeeded(body.body, attempt) ? [{ goals: goalsOf(body), negated: true }] : [];
  };
  return walk(clause.body);
}

/** Whether a body may have succeeded, going by its last goals. */
function succeeded(body: Body, attempt: Attempt): boolean {
  if (body.kind === 'goal') return (traceOf(attempt, body)?.succeeded ?? 0) > 0;
  if (body.kind === 'and' && body.parts.length > 0)
    return succeeded(body.parts[body.parts.length - 1], attempt);
  if (body.kind === 'or') return succeeded(body.left, attempt) || succeeded(body.right, attempt);
  if (body.kind === 'not') return goalsOf(body).some((goal) => traceOf(attempt, goal)?.failed);
  return goalsOf(body).some((goal) => traceOf(attempt, goal));
}

const indicesIn = (terms: readonly Term[]): number[] => terms.flatMap(variablesOf).map(({ index }) => index);

/**
 * The goals that failed or cut, and those that fed or guarded them. With `failedIn`, the calls that had a failed branch
 * in them count as failed. Without it, the slice also takes what made the clause's answers, which could have been others.
 */
export function attemptSlice(clause: Clause, attempt: Attempt, call: Call, failedIn?: Set<Goal>): Set<Goal> {
  const reached = clause.goals.filter((goal) => traceOf(attempt, goal));
  const slice = new Set([
    ...failurePoints(clause, attempt).flatMap(({ goals }) => goals),
    ...reached.filter(({ role }) => role === 'cut'),
    ...(failedIn ?? []),
  ]);
  const answers = !failedIn && attempt.answers > 0;
  const last = failedIn ? Math.max(...[...slice].map(({ index }) => index)) : Infinity;
  const deciding = decidingGoals(clause);
  const isNegated = ({ index }: Goal): boolean => commitments(clause)[index] === 'negation';
  const given = valueArguments(call.instance.value);
  const settled = new Set(
    indicesIn(argumentsOf(clause.head).filter((_, i) => given[i] && isGround(given[i]))),
  );
  const free = (term: Term): number[] => indicesIn([term]).filter((index) => !settled.has(index));
  const wanted = new Set(answers ? free(clause.head) : []);
  const tied = isTied(call.instance) ? free(clause.head) : [];
  for (let size = -1; size !== slice.size + wanted.size;) {
    size = slice.size + wanted.size;
    if (tied.some((index) => wanted.has(index))) for (const index of tied) wanted.add(index);
    for (const goal of reached) {
      const feeds = goal.role !== 'print' && free(goal.term).some((index) => wanted.has(index));
      if (!slice.has(goal) && (goal.index > last || isNegated(goal) || !(feeds || deciding.has(goal))))
        continue;
      slice.add(goal);
      for (const index of free(goal.term)) wanted.add(index);
    }
  }
  return slice;
}

/** The calls, and the ids of the terms, that a call's lack of an answer depended on. */
export function lackSlice(
  program: Program,
  { call, attempts, calls }: Inspection,
): { calls: Inspection['calls']; terms: number[] } {
  const entered = attempts.filter(({ mismatch }) => mismatch === null);
  const goals = new Set(
    entered.flatMap((attempt) => [...attemptSlice(program.clauses[attempt.clause], attempt, call)]),
  );
  const mismatched = attempts.flatMap(({ clause, mismatch }) => {
    const { head } = program.clauses[clause];
    return mismatch && head.kind === 'compound' ? [head.args[mismatch - 1]] : [];
  });
  const { writers } = stateUsers(program);
  return {
    calls: calls.filter((inner) => {
      const goal = program.clauses[inner.clause].goals[inner.goal];
      return goals.has(goal) || goal.role === 'constraint' || writers.has(inner.call.predicate ?? -1);
    }),
    terms: [...[...goals].map(({ term }) => term), ...mismatched].flatMap(subterms).map(({ id }) => id),
  };
}

/** Whether binding one of a call's variables can affect another: through a constraint, or by being it. */
function isTied({ value, constraints }: Instance): boolean {
  const names = variablesIn(value);
  return constraints.length > 0 || new Set(names).size < names.length;
}
