import type { CallId, Run } from '../tree/run.js';
import { goalText, remark } from './remarks.js';
import type { Remark } from './verdict.js';

/** Each constraint costs a run, so a model with more is not searched. */
const MOST_CONSTRAINTS = 200;

/**
 * A minimal set of the source's constraints with which a call still fails, found by leaving them out one at a
 * time. Empty if it fails without any of them.
 */
export async function minimalConflict(run: Run, call: CallId): Promise<Remark[]> {
  const { program } = run;
  const constraints = program.clauses
    .filter(({ span }) => span !== null)
    .flatMap((clause) =>
      clause.goals.filter(({ role }) => role === 'constraint').map((goal) => ({ clause, goal })),
    );
  const ids = constraints.map(({ goal }) => goal.term.id);
  if (ids.length === 0 || ids.length > MOST_CONSTRAINTS || (await run.failsWithout(call, ids))) return [];
  const leftOut: number[] = [];
  for (const id of ids) if (await run.failsWithout(call, [...leftOut, id])) leftOut.push(id);
  return constraints
    .filter(({ goal }) => !leftOut.includes(goal.term.id))
    .map(({ clause, goal }) => remark(program, clause, goalText(program, goal) ?? 'a constraint', goal));
}
