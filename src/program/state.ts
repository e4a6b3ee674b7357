/** Which predicates see or change state outside their arguments. */
import { calleesOf, indicatorOf, type Clause, type Goal, type Program, type StateUse } from './program.js';

export interface StateUsers {
  /** Predicates that can change the database or a global variable, themselves or through others. */
  writers: Set<number>;
  /** Predicates whose answers or effects can depend on such state. Empty if nothing changes it. */
  users: Set<number>;
  /** Terms are changed in place, so their final values say nothing of earlier ones. */
  mutates: boolean;
  /** Predicates that can change a term in place, themselves or through others. */
  mutators: Set<number>;
  /** Predicates that can read or change state that no question shows, themselves or through others. */
  unseen: Set<number>;
  /** Predicates that can put terms in the standard order, which for variables is that of their age. */
  sorters: Set<number>;
}

const ORDERING = /^(@[<>]|@=<|@>=|compare|sort|msort|keysort|setof|ord_\w+)\/\d/;

const cache = new WeakMap<Program, StateUsers>();

export function stateUsers(program: Program): StateUsers {
  let found = cache.get(program);
  if (!found) cache.set(program, (found = findStateUsers(program)));
  return found;
}

/** Whether a goal can make a change that backtracking does not undo, itself or through what it calls. */
export function changesState(program: Program, goal: Goal): boolean {
  const { writers, mutators } = stateUsers(program);
  return (
    goal.uses.some((use) => use !== 'read') ||
    calleesOf(goal).some((id) => writers.has(id) || mutators.has(id))
  );
}

/** Whether the program's goal can read input, or use state that no question shows. */
export function reachesOut(program: Program): boolean {
  const { unseen } = stateUsers(program);
  return program.clauses[program.clauses.length - 1].goals.some(
    (goal) =>
      goal.uses.some((use) => use !== 'read' && use !== 'write') ||
      calleesOf(goal).some((id) => unseen.has(id)),
  );
}

function findStateUsers(program: Program): StateUsers {
  const uses = new Set(program.clauses.flatMap((clause) => clause.goals.flatMap((goal) => goal.uses)));
  const changing = uses.has('write') || uses.has('input') || uses.has('random') || uses.has('unseen');
  const writes = (goal: Goal): boolean => goal.uses.some((use) => use !== 'read');
  const touches = (clause: Clause): boolean =>
    clause.origin === 'asserted' || clause.goals.some((goal) => goal.uses.length > 0);
  const making = (use: StateUse): Set<number> =>
    withCallers(program, uses.has(use) ? ({ goals }) => goals.some((goal) => goal.uses.includes(use)) : null);
  return {
    writers: withCallers(program, changing ? (clause) => clause.goals.some(writes) : null),
    users: withCallers(program, changing ? touches : null),
    mutates: uses.has('mutate'),
    mutators: making('mutate'),
    sorters: withCallers(program, ({ goals }) => goals.some(({ term }) => ORDERING.test(indicatorOf(term)))),
    unseen: withCallers(
      program,
      ({ predicate, goals }) =>
        program.predicates[predicate ?? -1]?.opaque || goals.some(({ uses }) => uses.includes('unseen')),
    ),
  };
}

/** The predicates with such a clause, and those that can call them. */
function withCallers(program: Program, test: ((clause: Clause) => boolean) | null): Set<number> {
  const found = new Set<number>();
  if (!test) return found;
  const callers = program.predicates.map((): number[] => []);
  const closureCallers: number[] = [];
  const mentioned = new Set<number>();
  for (const clause of program.clauses) {
    if (clause.predicate !== null && test(clause)) found.add(clause.predicate);
    for (const goal of clause.goals) {
      for (const id of goal.mentions) mentioned.add(id);
      if (clause.predicate === null) continue;
      if (goal.role === 'closure') closureCallers.push(clause.predicate);
      if (goal.predicate !== null) callers[goal.predicate].push(clause.predicate);
      for (const id of goal.mentions) callers[id].push(clause.predicate);
    }
  }
  for (const id of found) {
    for (const caller of callers[id]) found.add(caller);
    if (mentioned.has(id)) for (const caller of closureCallers) found.add(caller);
  }
  return found;
}
