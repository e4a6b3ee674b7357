/** Questions, and the answers to them. */
import type { Path } from '../program/program.js';
import type { Printed } from '../tree/printing.js';
import type { Behaviour, Call, Thrown } from '../tree/run.js';
import type { TextMark } from '../tree/text-mark.js';
import type { Instance, Mode } from '../tree/value.js';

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
       * not be? If the call is `pending`, the question is whether they are its first answers. With `each`:
       * is each of them right? That follows a plain "no", or is asked of a few answers of a large table.
       * `fromTable`: on another engine they may come in another order.
       */
    | { kind: 'complete'; behaviour: Behaviour; ordered: boolean; each?: true; fromTable?: true }
    /** Should it give this answer so many times? */
    | { kind: 'repeat'; answer: Instance; times: number; modes: Mode[] }
    /**
     * Should it print this, and give its answers? `answers` asks about those alone, if it gave any or failed. `line` is
     * where in the text the search has come to.
     */
    | { kind: 'print'; behaviour: Behaviour; printed: Printed; answers: Question | null; line: number }
    | /** It raised an error. Should it run without one? */ { kind: 'error'; error: Thrown; answers: number }
    | /** It did not end. Should it make this call? */ { kind: 'step'; next: Call; answers: number }
      /**
       * Should the clause at `index`, from 0, have kept the later ones from being tried? `cut`: whether it has a cut
       * to do so. `clauses` are the predicate's, as written.
       */
    | { kind: 'clause'; index: number; line: number; clauses: string[]; cut: boolean }
  );

export type Answer =
  | {
      answer: 'yes' | 'no' | 'skip' | 'bad-call';
      /** The wrong argument or subterm: of the answer after "no", of the call after "bad call". */
      mark?: Path;
      /** After "no" to a `complete` question: the listed answer, from 1, that is wrong. */
      wrong?: number;
      /** After "no" to a `complete` question: the listed answer, from 1, that repeats an earlier one and should not. */
      repeated?: number;
      /** After "no" to a `print` question: what is wrong is its text. */
      printed?: TextMark;
      /** All the text that it should have printed. */
      expectedText?: string;
      /** An answer that the call should have given, written as the whole call. */
      expected?: string;
      /** After "no" to a `complete` question: no listed answer is wrong, so there is no need to ask which. */
      lacking?: true;
    }
  | { answer: 'trust'; scope: 'predicate' | 'file' };

export interface Exchange {
  question: Question;
  answer: Answer;
}
