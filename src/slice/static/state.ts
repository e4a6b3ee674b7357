/** Dependence through the database and global variables, which does not follow calls. */
import { argumentsOf, type Clause, type Program, subterms, type Term } from '../../program/program.js';
import { nameOf } from '../clause-shape.js';
import type { CallGraph } from './calls.js';
import type { DependenceGraph } from './graph.js';

const ASSERTS = /^assert[az]?$/;
const WRITES = /^(n?b_(set|link)val|flag|set_flag|record[az])$/;
const READS = /^(n?b_getval|nb_current|flag|get_flag|recorded)$/;

export function linkState(
  graph: DependenceGraph,
  program: Program,
  clauses: Clause[],
  calls: CallGraph,
  symmetric: boolean,
): void {
  const link = (from: number, to: number) => {
    graph.addJump(from, to);
    if (symmetric) graph.addJump(to, from);
  };
  const asserted = clauses.filter(({ origin }) => origin === 'asserted');
  const globals = graph.addVertex();
  for (const goal of clauses.flatMap(({ goals }) => goals)) {
    if (calls.callees(goal).kind === 'direct') continue;
    // The goal that changes the state may be inside another, as in `forall(p(X), assertz(q(X)))`.
    for (const term of subterms(goal.term)) {
      const name = nameOf(term) ?? '';
      if (WRITES.test(name)) link(globals, goal.term.id);
      if (READS.test(name)) link(goal.term.id, globals);
      if (!ASSERTS.test(name)) continue;
      const head = headOf(argumentsOf(term)[0]);
      const targets = head && calls.named(head).flatMap((predicate) => predicate.clauses);
      for (const clause of targets?.map((id) => program.clauses[id]) ?? asserted)
        if (clause.origin === 'asserted') for (const { id } of subterms(clause.head)) link(id, goal.term.id);
    }
  }
}

/** The head of the clause that is asserted, if the source shows it. */
function headOf(clause: Term | undefined): Term | null {
  if (!clause || clause.kind === 'var') return null;
  const name = nameOf(clause);
  return name === ':-' || name === ':' ? headOf(argumentsOf(clause)[name === ':' ? 1 : 0]) : clause;
}
