/** Slices of a program over all its runs (Definitions 3 and 6, Proposition 2). */
import {
  argumentsOf,
  type Clause,
  type Program,
  subterms,
  type Term,
  termsOf,
} from '../../program/program.js';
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
  const terms = criteria.flatMap((id) => subterms(program.terms[id]));
  const starts = (forward ? terms.flatMap((term) => occurrencesOf(program, term)) : terms).map(
    ({ id }) => id,
  );
  const reached = graph.reach(starts, context);
  // A term that holds an affected one is affected, even a pattern that only takes a value apart.
  for (const term of forward ? program.terms.toReversed() : [])
    if (argumentsOf(term).some(({ id }) => reached[id])) reached[term.id] = 1;
  return new Set(program.terms.filter(({ id }) => reached[id]).map(({ id }) => id));
}

/** A variable affects all that its value does, even when it is pointed at where it is only read. */
function occurrencesOf(program: Program, term: Term): Term[] {
  if (term.kind !== 'var') return [term];
  return termsOf(program, program.clauses[term.clause]).filter(
    (each) => each.kind === 'var' && each.index === term.index,
  );
}

function clausesUsed(program: Program, groundness: Groundness, entry?: Entry): Clause[] {
  const goal = entry && 'goal' in entry ? entry.goal : null;
  return program.clauses.filter((clause) => clause === goal || groundness.atCall.has(clause.predicate ?? -1));
}
