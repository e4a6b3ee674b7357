/** Slices of a program over all its runs (Definitions 3 and 6, Proposition 2). */
import { type Clause, type Program, subterms } from '../../program/program.js';
import { CallGraph } from './calls.js';
import { dependenceOf } from './dependence.js';
import { type Entry, Groundness } from './groundness.js';

export interface StaticOptions {
  /** Only the runs that start so. Without it, any predicate may be called with any arguments. */
  entry?: Entry;
  /** Variable sharing alone, without groundness. With `context: false` too, this is Definition 6. */
  undirected?: boolean;
  /** Whether what goes into a call can come out of that call only. The default is true. */
  context?: boolean;
  forward?: boolean;
  control?: boolean;
}

/** The clauses that a run from the entry can use. */
export function reachableClauses(program: Program, entry?: Entry): Clause[] {
  return clausesUsed(program, new Groundness(program, new CallGraph(program), entry ?? null), entry);
}

/** The ids of the terms in the slice of the given ones. */
export function staticSlice(program: Program, criteria: number[], options: StaticOptions = {}): Set<number> {
  const { entry, undirected = false, context = true, forward = false, control = false } = options;
  const calls = new CallGraph(program);
  const groundness = new Groundness(program, calls, entry ?? null);
  const graph = dependenceOf(program, clausesUsed(program, groundness, entry), calls, {
    forward: forward && !undirected,
    control,
    groundness: undirected ? null : groundness,
  });
  const starts = criteria.flatMap((id) => subterms(program.terms[id])).map(({ id }) => id);
  const reached = graph.reach(starts, context);
  return new Set(program.terms.filter(({ id }) => reached[id]).map(({ id }) => id));
}

function clausesUsed(program: Program, groundness: Groundness, entry?: Entry): Clause[] {
  const goal = entry && 'goal' in entry ? entry.goal : null;
  return program.clauses.filter((clause) => clause === goal || groundness.atCall.has(clause.predicate ?? -1));
}
