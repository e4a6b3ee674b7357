/** Who answers questions, and what they are told. */
import type { Proof } from '../tree/run.js';
import type { Answer, Exchange, Question } from './exchange.js';
import type { Diagnosis } from './verdict.js';

export type { Answer, Exchange, Question };

/**
 * What an oracle can do instead of answering. `ask` asks about another node of `Situation.proof`. `pass` has the
 * question chosen again, after `Situation.offer`.
 */
export type Command = { command: 'undo' | 'quit' | 'pass' } | { command: 'ask'; node: number };

/** Answers that an oracle has at hand. Their questions are asked before any other. */
export interface Stock {
  peek(question: Question): Answer | undefined;
  /** Whether any has not been asked for. */
  hasMore(): boolean;
  /** There is nobody else to ask, so a question that a verdict can do without is left out. */
  closed: boolean;
}

/** Why a question is asked. `explainReason` puts it in words. */
export type Reason =
  | {
      kind:
        | 'top-down'
        | 'heaviest'
        | 'single-step'
        | 'chosen'
        | 'confirm'
        | 'failure'
        | 'loop'
        | 'slow'
        | 'error'
        | 'first'
        | 'guard'
        | 'overlap'
        | 'which'
        | 'repeat'
        | 'printed'
        | 'silent'
        | 'saved';
    }
  | { kind: 'divide'; below: number; suspects: number }
  /** `chance`: that the answer is "no", from 0 to 1. */
  | { kind: 'by-clause'; chance: number }
  /** The call decided something by failing, or by all its answers together. */
  | { kind: 'hidden'; under: 'negation' | 'condition' | 'collection' | 'cut' | 'catch'; line: number };

/** `pruned`: outside the slice. `cleared`: under a right call, or outside the lowest wrong one. */
export type Status =
  'right' | 'wrong' | 'skipped' | 'bad-call' | 'trusted' | 'suspect' | 'pruned' | 'cleared';

/** The state of the search, for an oracle that wants to show it. */
export interface Situation {
  reason: Reason;
  /** How many calls are still suspect. */
  suspects: number;
  /** The proof that the question is about, if there is one. */
  proof: Proof | null;
  /** The node asked about; null if the call is not in the proof. */
  node: number | null;
  status(node: number): Status;
  /** The ids of the terms in the slice. */
  slice(): Set<number>;
  /** The clause to show beside the question. */
  clause: number | null;
  /** What is known of the symptom, in sentences: the error and the variable at fault, or the cycle. */
  notes: string[];
  history: readonly Exchange[];
  /** Tells the search of answers that are at hand. False if it knew of them. */
  offer?(stock: Stock): boolean;
}

/** `confirm` checks the unchecked calls. `reject` says that the clause is right, and the search goes on. */
export type Review = 'accept' | 'confirm' | 'reject' | 'undo';

/** Whoever knows what the program should do: a person, a reference program, tests or a script. */
export interface Oracle {
  ask(question: Question, situation: Situation): Promise<Answer | Command>;
  /** Without this, the first diagnosis stands. */
  review?(diagnosis: Diagnosis): Promise<Review>;
}
