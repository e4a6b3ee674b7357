/** What an engine offers: a run of a goal, and ways to look inside it. */
import type { Path, Program } from '../program/program.js';
import type { Printing } from './printing.js';
import type { ProofTree } from './proof-tree.js';
import type { Instance, Value } from './value.js';

export interface Limits {
  calls: number;
  seconds: number;
  /** Prolog inferences, library code included. Unlike `seconds`, the same on every machine. 0 is no limit. */
  inferences: number;
}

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

export type Outcome =
  | { kind: 'answer' }
  | { kind: 'failure' }
  | { kind: 'error'; error: Thrown }
  | { kind: 'halt'; status: string }
  /** `loop`: it was stopped early, as it was proved never to end. `request`: by its brake. */
  | { kind: 'limit'; limit: 'calls' | 'seconds' | 'inferences' | 'memory' | 'loop' | 'request' };

/** What proves a loop: a call makes itself again; each call of a kind makes another; a generator's answers all fail. */
export type Endless = 'repetition' | 'growth' | 'generator';

export interface Binding {
  name: string;
  /** As `writeq/1` writes it, in full. */
  text: string;
  value: Value;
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
}

/** Looking inside a run takes the same path as the run did, and repeats none of its effects. */
export interface Run {
  /** The loaded program, with the goal as its last clause and last file. */
  program: Program;
  goal: string;
  /** Which answer was asked for, from 1. */
  answer: number;
  outcome: Outcome;
  /** How many answers the goal gave. */
  answers: number;
  bindings: Binding[];
  /** The constraints left on the bindings. */
  constraints: string[];
  /** What the program printed. */
  output: string;
  calls: number;
  limits: Limits;
  /** For a run that was stopped as a `loop`. */
  endless?: Endless;
  /** For a run that passed a limit: the clauses that it had entered last. */
  recent: number[];
  /** The proof of the answer, or the calls that led up to the error. Null for other outcomes. */
  proof: Proof | null;
  /** The same goal, run to another answer. */
  seek(answer: number): Promise<Run>;
  /**
   * Looks inside a call until it ends, has given `answers` answers, or the run has made `calls` calls. Lists `most`
   * calls of each goal.
   */
  inspect(call: CallId, options?: { answers?: number; most?: number; calls?: number }): Promise<Inspection>;
  /** The proof of one answer of a call, or of its error. Its root has that call as its only child. */
  proofOf(call: CallId, answer: number | 'error'): Promise<Proof>;
  /** The calls so far when a run that passes its limit has made `calls` calls. */
  proofAfter(calls: number): Promise<Proof>;
  /** Which goal wrote each piece of the output. Null if there are too many. */
  printing(): Promise<Printing | null>;
  /** The same run, but with a call made more specific. Null if `expected` is no instance of it. */
  narrow(call: CallId, expected: string): Promise<Run | null>;
  /**
   * The same run, but for one tabled call: this answer of it, from 1, has its derivation in any proof. With 0, the
   * call runs its clauses against the finished tables, and an inspection shows that.
   */
  openTable(call: CallId, answer: number): Promise<Run>;
  /** A run of another goal of the same program. Null if it may touch the world outside. */
  beside(goal: string): Promise<Run | null>;
  /** Whether a call still has no answer when the goals with these term ids are left out. */
  failsWithout(call: CallId, goals: number[]): Promise<boolean>;
}
