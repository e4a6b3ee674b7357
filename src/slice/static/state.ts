/** Dependence through the database and global variables, which does not follow calls. */
import {
  argumentsOf,
  type Body,
  type Clause,
  type Program,
  subterms,
  type Term,
  termsOf,
} from '../../program/program.js';
import { stateUsers } from '../../program/state.js';
import { decidingGoals, partsOf } from '../body.js';
import { nameOf } from '../clause-shape.js';
import type { CallGraph } from './calls.js';
import type { DependenceGraph } from './graph.js';

/** Returns a vertex that depends on every change to the state. */
export function linkState(
  graph: DependenceGraph,
  program: Program,
  clauses: Clause[],
  calls: CallGraph,
  symmetric: boolean,
): number {
  const link = (from: number, to: number) => {
    graph.addJump(from, to);
    if (symmetric) graph.addJump(to, from);
  };
  const { writers, users, mutates } = stateUsers(program);
  const asserted = clauses.filter(({ origin }) => origin === 'asserted');
  // All changes to the state; and among them, those that are not an assert of a clause that the source shows.
  const changes = graph.addVertex();
  const unseen = graph.addVertex();
  link(changes, unseen);
  if (users.size === 0 && !mutates) return changes;

  for (const clause of asserted) for (const { id } of termsOf(program, clause)) link(id, unseen);
  for (const clause of clauses) {
    // A clause that failed may have changed the state first, and a proof shows only the head that came after.
    const siblings = program.predicates[clause.predicate ?? -1]?.clauses ?? [];
    const retried = siblings[0] !== clause.id || hasChoice(clause.body);
    if (retried && (clause.predicate === null || writers.has(clause.predicate)))
      for (const { id } of subterms(clause.head)) link(unseen, id);

    const deciding = decidingGoals(clause);
    for (const goal of clause.goals) {
      const { role, term, uses, mentions, predicate } = goal;
      const whole = (vertex: number) => subterms(term).forEach(({ id }) => link(vertex, id));
      const head = role === 'assert' ? headOf(argumentsOf(term)[0]) : null;
      const called = role === 'call' ? (deciding.has(goal) ? [predicate!] : []) : mentions;
      if (head) {
        whole(changes);
        for (const id of calls.named(head).flatMap((each) => each.clauses))
          if (program.clauses[id].origin === 'asserted')
            for (const use of termsOf(program, program.clauses[id])) link(use.id, term.id);
        continue;
      }
      for (const id of goal.retracts ? program.predicates[predicate!].clauses : [])
        for (const part of subterms(program.clauses[id].head)) link(changes, part.id);
      if (goal.retracts) whole(changes);
      if (uses.some((use) => use !== 'read') || called.some((id) => writers.has(id))) whole(unseen);
      const unknown = role === 'closure' || (mutates && role === 'library');
      if (uses.length > 0 || unknown || called.some((id) => users.has(id))) link(term.id, changes);
    }
  }
  return changes;
}

const hasChoice = (body: Body): boolean =>
  ['or', 'if', 'catch'].includes(body.kind) || partsOf(body).some(hasChoice);

/** The head of the clause that is asserted, if the source shows it. */
function headOf(clause: Term | undefined): Term | null {
  if (!clause || clause.kind === 'var') return null;
  const name = nameOf(clause);
  return name === ':-' || name === ':' ? headOf(argumentsOf(clause)[name === ':' ? 1 : 0]) : clause;
}
