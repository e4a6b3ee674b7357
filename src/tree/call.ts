/** What can be seen of one call of a run, from outside and from inside. */
import type { Path } from '../program/program.js';
import type { ProofTree } from './proof-tree.js';
import type { Instance } from './value.js';

/** An uncaught exception. */
export interface Thrown {
  /** The ball without its context, as `writeq/1` writes it. */
  term: string;
  /** SWI-Prolog's own words. */
  message: string;
  /** The goal that raised it, with its values, if that is known. */
  goal: Instance | null;
  /** Where in `goal` the offending value or unbound variable is. */
  culprit: Path | null;
}

/** Names one call of a run, whether or not it is part of a proof. The goal itself is call 0. */
export type CallId = number;

/** A call as it was made. */
export interface Call {
  id: CallId;
  /** Null for the goal. */
  predicate: number | null;
  instance: Instance;
  /** The changes to the database and global variables since the run began, if the call can see them. */
  given: string[];
  /** The run's whole standard input, if it has any. A change `+characters_read(N)` counts code points of it. */
  input?: string;
  /** What it printed, over all its answers. Absent where that is nothing, or would take long to find. */
  printed?(): Promise<string>;
  /**
   * For a call that may use state which `given` does not list, such as a file: whether it gives this answer, or does
   * all this, when it is made on its own.
   */
  standsAlone?(seen: Instance | Behaviour): Promise<boolean>;
}

/** A node of a proof: the call, and the answer that it gave (none if it never came back). */
export interface Visit {
  call: Call;
  answer: Instance | null;
}

/** What a call did, seen from outside. */
export interface Behaviour {
  call: Call;
  /** Its first answers, in order. */
  answers: Instance[];
  /** Only where `answers` are a table's, and have been sorted: when each came, from 1. */
  places?: number[];
  /** How many answers it gave; can be more than `answers` holds. */
  total: number;
  /** `pending`: it was not asked for more. `unfinished`: it was still running when the run was stopped. */
  ending: 'exhausted' | 'pending' | 'error' | 'unfinished';
  /** Whether a pending call could have given more answers. */
  choice: boolean;
  error: Thrown | null;
  /** For an exhausted call, the changes that it left behind. */
  changes: string[];
}

/** What became of one goal of one clause, over all the times that it was reached in one call. */
export interface GoalTrace {
  /** Index in `Clause.goals`. */
  goal: number;
  reached: number;
  succeeded: number;
  /** The goal with its values, the first time that it failed without an answer. */
  failed: string | null;
}

/** What became of one clause in one call. A clause that was never tried has none. */
export interface Attempt {
  clause: number;
  /** Null if the head matched; else the argument, from 1, at which it stopped matching. */
  mismatch: number | null;
  goals: GoalTrace[];
  answers: number;
}

/** One call seen from inside: the clauses that it tried, and the calls that those made. */
export interface Inspection extends Behaviour {
  attempts: Attempt[];
  /** The distinct calls, in order, each with the goal that made it. */
  calls: (Behaviour & { clause: number; goal: number })[];
  /** How many more calls it made than are listed. */
  omitted: number;
}

/** A proof tree with its values. In the proof of an error or a loop, some calls are still open. */
export interface Proof {
  tree: ProofTree;
  /** In the proof of an error: the error, with the goal that raised it. */
  error: Thrown | null;
  /** The call at each node with its final values, cut to about `width` characters. Quick. */
  labels(nodes: number[], width?: number): Promise<string[]>;
  /** The call at a node, as it went in and came out. */
  visit(node: number): Promise<Visit>;
  /** Looks inside the call at a node, up to the moment that it gave this proof's answer. */
  inspect(node: number, most?: number): Promise<Inspection>;
  /** Says that its calls will be asked about, so that the engine can get their terms while the tree is built. */
  prepare?(): void;
}
