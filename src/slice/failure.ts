/** Slices over failed branches: what a failure depended on. */
import { argumentsOf, type Clause, type Goal, subterms, type Term, variablesOf } from '../program/program.js';
import type { Attempt, Behaviour, CallId, Inspection, Run } from '../tree/run.js';
import { decidingGoals } from './body.js';
import { directionalSlice } from './directional.js';

export interface FailureSlice {
  terms: Set<number>;
  /** How many calls were looked into. */
  calls: number;
  /** Whether the bounds left nothing out. */
  complete: boolean;
}

export interface FailureBounds {
  /** How many calls to look into. Each look runs the goal again. */
  calls?: number;
  /** How many answers to slice of a call that fed a failure. */
  answers?: number;
}

/**
 * Why a goal has no answer, or no more than it has. In each clause that was tried, the slice takes the head
 * argument that did not match, or else the goals that failed and those that fed or guarded them. It goes on
 * into the calls among these: into their failures, and into the proofs of the answers that they gave.
 */
export async function failureSlice(run: Run, bounds: FailureBounds = {}): Promise<FailureSlice> {
  const { calls: mostCalls = 100, answers: mostAnswers = 3 } = bounds;
  const slice: FailureSlice = { terms: new Set(), calls: 0, complete: true };
  const seen = new Set<string>();
  // How often each goal of the program has been followed, so that a busy one cannot use up the bound.
  const followed = new Map<Goal | null, number>();
  const pending: { goal: Goal | null; call: Behaviour | null }[] = [{ goal: null, call: null }];

  while (pending.length > 0 && slice.calls < mostCalls) {
    const uses = pending.map(({ goal }) => followed.get(goal) ?? 0);
    const [{ goal, call }] = pending.splice(uses.indexOf(uses.reduce((a, b) => Math.min(a, b))), 1);
    followed.set(goal, (followed.get(goal) ?? 0) + 1);
    slice.calls++;
    if (call) {
      if (call.total > mostAnswers) slice.complete = false;
      for (let answer = 1; answer <= Math.min(call.total, mostAnswers); answer++)
        await addProof(run, call.call.id, answer, slice.terms);
      if (call.ending === 'pending') continue;
    }
    const inspection = await run.inspect(call?.call.id ?? 0);
    if (inspection.omitted > 0) slice.complete = false;
    for (const next of addAttempts(run, inspection, slice.terms)) {
      const { instance, given } = next.call.call;
      const key = JSON.stringify([instance.text, instance.constraints, given, next.call.total]);
      if (!seen.has(key)) pending.push(next);
      seen.add(key);
    }
  }
  if (pending.length > 0) slice.complete = false;
  return slice;
}

/** Adds what failed in the clauses of one call, and gives the calls to follow from there. */
function* addAttempts({ program }: Run, { attempts, calls }: Inspection, terms: Set<number>) {
  const add = (term: Term) => subterms(term).forEach(({ id }) => terms.add(id));
  for (const attempt of attempts) {
    const clause = program.clauses[attempt.clause];
    const head = argumentsOf(clause.head);
    if (attempt.mismatch !== null) {
      const argument = head[attempt.mismatch - 1] ?? clause.head;
      const repeated = new Set(variablesOf(argument).map(({ index }) => index));
      add(argument);
      for (const variable of variablesOf(clause.head)) if (repeated.has(variable.index)) add(variable);
      continue;
    }
    const { goals, variables } = relevantGoals(clause, attempt);
    for (const goal of goals) add(goal.term);
    for (const variable of variablesOf(clause.head)) if (variables.has(variable.index)) add(variable);
    for (const call of calls) {
      const goal = clause.goals[call.goal];
      if (call.clause === clause.id && goals.has(goal)) yield { goal, call };
    }
  }
}

/** Works back from the goals that failed or cut, through the variables that they share with earlier ones. */
function relevantGoals(clause: Clause, attempt: Attempt): { goals: Set<Goal>; variables: Set<number> } {
  const deciding = decidingGoals(clause);
  const goals = new Set<Goal>();
  const variables = new Set<number>();
  const traces = attempt.goals.filter(({ reached }) => reached > 0).sort((a, b) => b.goal - a.goal);
  for (let size = -1; size < goals.size;) {
    size = goals.size;
    let before = false;
    for (const [order, trace] of traces.entries()) {
      const goal = clause.goals[trace.goal];
      const own = variablesOf(goal.term).map(({ index }) => index);
      // The last goal of a clause that gave no answer stopped it, even if it did so by succeeding under `\+`.
      const stopped = trace.failed !== null || goal.role === 'cut' || (order === 0 && attempt.answers === 0);
      const binds =
        goal.role !== 'test' && goal.role !== 'print' && own.some((index) => variables.has(index));
      if (!stopped && !(before && (binds || deciding.has(goal)))) continue;
      before = true;
      goals.add(goal);
      for (const index of own) variables.add(index);
    }
  }
  return { goals, variables };
}

async function addProof(run: Run, call: CallId, answer: number, terms: Set<number>) {
  const { tree } = await run.proofOf(call, answer);
  const [node] = tree.children(0);
  if (node === undefined) return;
  const { head } = tree.clause(node);
  const criteria = [head, ...argumentsOf(head)].map(({ id }) => ({ node, term: id }));
  for (const id of directionalSlice(tree, criteria, { control: true }).terms())
    if (tree.program.clauses[tree.program.terms[id].clause].origin !== 'goal') terms.add(id);
}
