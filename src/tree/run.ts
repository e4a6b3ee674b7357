/** What an engine offers: a run of a goal, and ways to look inside it. */
import type { Program } from '../program/program.js';
import type { CallId, Inspection, Proof, Thrown } from './call.js';
import type { Printing } from './printing.js';
import type { Value } from './value.js';

export type * from './call.js';

export interface Limits {
  calls: number;
  seconds: number;
  /** Prolog inferences, library code included. Unlike `seconds`, the same on every machine. 0 is no limit. */
  inferences: number;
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

/** The calls of one predicate that were worked out more than once. */
export interface Tally {
  predicate: number;
  /** How many calls were made inside its repeats. */
  saved: number;
  /** The last repeat that is not inside another. */
  last: CallId;
  /** The most answers that one call gave. */
  answers: number;
  /** Those worked out most often, each with the first time. */
  calls: { id: CallId; text: string; times: number }[];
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
  /** The predicates that were called in another thread or engine. Those calls are not recorded. */
  aside: number[];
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
  /** Counts the repeats among these calls. */
  tally(first: CallId, last: CallId): Promise<Tally[]>;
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
