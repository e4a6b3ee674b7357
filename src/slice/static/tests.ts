/** What can make a clause fail, and so has a part in choosing it. */
import { hasCut, hasGuard } from '../../program/commitment.js';
import {
  argumentsOf,
  type Clause,
  type Goal,
  type Program,
  type Term,
  variablesOf,
} from '../../program/program.js';
import { decidingGoals } from '../body.js';
import { shapeOf } from '../clause-shape.js';
import type { CallGraph } from './calls.js';
import { type Groundness, instantiationOf } from './groundness.js';

/** The goals of a clause, apart from those that only make values for other goals to use. */
export function testsOf(
  program: Program,
  clause: Clause,
  calls: CallGraph,
  groundness: Groundness | null,
): Goal[] {
  const deciding = decidingGoals(clause);
  const { uses } = shapeOf(clause);
  const hasRivals = (program.predicates[clause.predicate ?? -1]?.clauses.length ?? 0) > 1;
  return clause.goals.filter((goal) => {
    if (goal.role === 'print') return false;
    if (hasRivals && !hasGuard(clause) && goal.role !== 'unify' && goal.role !== 'compute') return true;
    const state = groundness?.before.get(goal);
    if (!state || deciding.has(goal) || variablesOf(goal.term).some(({ index }) => uses[index].length < 2))
      return true;
    const passed = argumentsOf(goal.term).map((argument) => instantiationOf(argument, goal, state));
    if (!passed.includes('fresh')) return true;
    if (goal.role === 'unify') return false;
    const callees = calls.callees(goal);
    if (callees.kind === 'indirect') return goal.role !== 'compute' || passed.includes('any');
    const exits = groundness!.atExit.get(callees.predicate)!;
    return passed.some((mode, i) => mode === 'any' || !exits[i]);
  });
}

/**
 * The arguments of a head that may not match, or that an earlier clause with a cut may have turned down; and
 * its singleton variables, which the relevant slice of a run takes to be meant for reading.
 */
export function matchedArguments(program: Program, clause: Clause, groundness: Groundness | null): Term[] {
  const siblings = program.predicates[clause.predicate ?? -1]?.clauses ?? [];
  const guarded = siblings.slice(0, siblings.indexOf(clause.id)).some((id) => hasCut(program.clauses[id]));
  const modes = groundness?.modesOf(clause) ?? [];
  const { uses } = shapeOf(clause);
  const isLone = (term: Term) =>
    term.kind === 'var' && uses[term.index].filter(({ goal }) => goal < 0).length === 1;
  const matched = argumentsOf(clause.head).filter(
    (term, i) => guarded || (modes[i] !== 'fresh' && !isLone(term)),
  );
  const ignored = variablesOf(clause.head).filter(
    ({ name, index }) => uses[index].length === 1 && !name.startsWith('_'),
  );
  return [...matched, ...ignored];
}
