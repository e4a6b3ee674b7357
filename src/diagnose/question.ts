/** Questions, the answers to them, and who gives those. */
import type { Path } from '../program/program.js';
import type { Behaviour, Call, Proof, Thrown } from '../tree/run.js';
import type { Instance, Mode } from '../tree/value.js';
import type { Diagnosis } from './verdict.js';

interface About {
  /** The question in one line. Answers are remembered and saved under this text. */
  text: string;
  call: Call;
  /** `insert/3`. */
  predicate: string;
  /** The file that defines the predicate. */
  file: string;
}

export type Question = About &
  (
    | /** Is this answer right? */ { kind: 'answer'; answer: Instance; modes: Mode[] }
    | /** It failed. Should it succeed? */ { kind: 'succeed'; behaviour: Behaviour }
      /**
       * Are these all its answers? With `ordered`: are they its answers in this order, none twice that should
       * not be? If the call is `pending`, the question is whether they are its first answers.
       */
    | { kind: 'complete'; behaviour: Behaviour; ordered: boolean }
    | /** It raised an error. Should it run without one? */ { kind: 'error'; error: Thrown; answers: number }
    | /** It did not end. Should it make this call? */ { kind: 'step'; next: Call; answers: number }
      /** Should the clause at `index`, from 0, have got to its cut? `clauses` are the predicate's, as written. */
    | { kind: 'clause'; index: number; line: number; clauses: string[] }
  );

export type Answer =
  | {
      answer: 'yes' | 'no' | 'skip' | 'bad-call';
      /** The wrong argument or subterm: of the answer after "no", of the call after "bad call". */
      mark?: Path;
      /** After "no" to a `complete` question: the listed answer, from 1, that is wrong. */
      wrong?: number;
      /** An answer that the call should have given, written as the whole call. */
      expected?: string;
    }
  | { answer: 'trust'; scope: 'predicate' | 'file' };

/** What an oracle can do instead of answering. `ask` asks about another node of `Situation.proof`. */
export type Command = { command: 'undo' } | { command: 'quit' } | { command: 'ask'; node: number };

export interface Exchange {
  question: Question;
  answer: Answer;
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
        | 'error'
        | 'first'
        | 'guard';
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
  /** The proof being searched; null while looking for a missing answer. */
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
}

/** `confirm` checks the unchecked calls. `reject` says that the clause is right, and the search goes on. */
export type Review = 'accept' | 'confirm' | 'reject' | 'undo';

/** Whoever knows what the program should do: a person, a reference program, tests or a script. */
export interface Oracle {
  ask(question: Question, situation: Situation): Promise<Answer | Command>;
  /** Without this, the first diagnosis stands. */
  review?(diagnosis: Diagnosis): Promise<Review>;
}
