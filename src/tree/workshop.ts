/** What an engine offers for trying edits: a copy of the program, apart from its runs, in which nothing lasts. */
import type { Patch } from '../program/edits/edit.js';
import type { Behaviour, Binding, Call, Thrown } from './run.js';

/** A call or an answer: the `source` of an instance, or a goal as a person types it. */
export type Written = { source: string } | { text: string };

/** A call, and the inferences that it may take. */
export interface Trial {
  call: Written;
  allowance: number;
}

/**
 * Something that is known of a call, and is tested on its first `most` answers.
 *
 * - `right`, `wrong`, `once`: it gives `answers[0]`; does not; does, and not twice.
 * - `gives`: it gives an instance of `answers[0]`.
 * - `succeeds`, `fails`, and `runs`: without an error or a loop.
 * - `only`, `exactly`: `answers` are all its answers, in any order or in this; and it leaves the changes `left`.
 * - `distinct`: it gives each of `answers` once, and no other. `last`: it gives `answers[0]`, and leaves no choice.
 * - `prints`, `misprints`: it prints `left[0]`; it prints something else. See `Workshop.heedText`.
 * - `starts`: they are its first answers. `differs`: what `exactly` or `starts` would say is false.
 */
export interface Check extends Trial {
  kind:
    | 'right'
    | 'wrong'
    | 'once'
    | 'gives'
    | 'succeeds'
    | 'fails'
    | 'runs'
    | 'only'
    | 'exactly'
    | 'distinct'
    | 'last'
    | 'prints'
    | 'misprints'
    | 'starts'
    | 'differs';
  answers: Written[];
  left: string[];
  most: number;
}

export interface Sifted {
  /** How many checks held, from the first. */
  held: number;
  /** The next one ran out of inferences. */
  slow: boolean;
}

/** `done`: it was not asked for more answers. `failed`: it had no more. */
export type Ending = 'done' | 'failed' | 'error' | 'limit';

/** What a call did, in just enough detail to compare. */
export interface Sketch {
  ending: Ending;
  count: number;
  /** A digest of each distinct answer. */
  answers: string[];
  /** Whether an answer holds a variable, and no constraint. */
  open: boolean;
  /** Of the set of its answers, and the state that it left. */
  digest: string;
  inferences: number;
}

export interface Survey {
  /** The first distinct calls, and how often each was made. */
  calls: { call: Call; count: number }[];
  /** Calls of which each led to the next, where the last is the first again. */
  cycle: string[];
  /** False if it ran out of inferences before its first answer. */
  ended: boolean;
}

/** The variables of a clause, as one of its goals was called or left. */
export interface Moment {
  clause: number;
  /** Index in `Clause.goals`; null for the clause itself. */
  goal: number | null;
  /** `fail` is for a goal that gave no answer at all. */
  port: 'call' | 'exit' | 'fail' | 'error';
  /** How often this port had been passed by then. Only the first and the last time are kept. */
  count: number;
  time: number;
  bindings: Binding[];
  constraints: string[];
}

/** One call's way through the clauses of its predicate. */
export interface Passage {
  /** In order of time. */
  moments: Moment[];
  answers: { text: string; moment: Moment }[];
  ending: Ending;
  error: Thrown | null;
}

/** A result is null where a patch cannot be loaded, or a call cannot be read. The empty patch is the program. */
export interface Workshop {
  /** From now on, what a call prints is part of what it does. Trials are then slower. */
  heedText(): void;
  sift(patches: Patch[], checks: Check[]): Promise<(Sifted | null)[]>;
  /** How many of the tests with these ids pass, from the first. */
  test(patches: Patch[], tests: number[], allowance: number): Promise<(number | null)[]>;
  sketch(patches: Patch[], trials: Trial[], most: number): Promise<(Sketch[] | null)[]>;
  show(patch: Patch, trial: Trial, most: number): Promise<(Behaviour & { printed: string }) | null>;
  survey(patch: Patch, trial: Trial, predicates: number[]): Promise<Survey | null>;
  /** Follows a call of a predicate until it gives one of `until`. */
  follow(trial: Trial, predicate: number, until: Written[]): Promise<Passage | null>;
  read(call: Written): Promise<Call | null>;
  /** About `most` calls that differ from this one in one input. */
  nearby(call: Written, most: number): Promise<Call[]>;
  /** Loads the edited files as Prolog would, for what is next asked of this patch. False if they load less well. */
  load(patch: Patch): Promise<boolean>;
  close(): Promise<void>;
}
