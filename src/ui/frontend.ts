/** What the commands ask of a user interface. */
import type { Oracle } from '../diagnose/question.js';
import type { Diagnosis, Symptom } from '../diagnose/verdict.js';
import type { Diagnostic } from '../program/errors.js';
import type { Run } from '../tree/run.js';

/** The run that shows the fault, which can be a later answer than the one offered, and the fault. */
export interface Complaint {
  run: Run;
  symptom: Symptom;
}

export interface OracleOptions {
  /** Writes the answers as plunit tests and returns the file's path. Without it, the key is not offered. */
  writeTests?(diagnosis: Diagnosis): Promise<string>;
}

/** The person at the terminal. */
export interface Person extends Required<Oracle> {
  /**
   * Set when the person left the verdict through their editor. The review then says `accept`, and the caller
   * loads the program again and runs the goal with the answers kept.
   */
  readonly edited: boolean;
}

export interface FailingTest {
  name: string;
  /** What went wrong, in one line. */
  detail: string;
}

/**
 * Quitting gives null, or the `quit` command. Ctrl-C at any moment aborts `signal`, and what was waiting for
 * the user rejects with `Cancelled`. Always `close` in a `finally`, and print nothing before that.
 */
export interface Frontend {
  /** To pass to `load`. */
  readonly signal: AbortSignal;
  /** To pass to `load`. */
  readonly onProgress: (calls: number) => void;
  /** Says what is going on, such as `Running isort([2,1],S)`, until the next thing is shown. */
  busy(doing: string): void;
  /** Shows the warnings of the latest load. */
  warn(warnings: Diagnostic[]): void;
  /** Shows a sentence beside whatever comes next, such as `Kept 4 answers.` */
  tell(message: string): void;
  /** The index of the test to debug. */
  pickTest(tests: FailingTest[]): Promise<number | null>;
  /** Asks what is wrong with an answer; `none` if nothing is. Asks nothing if the run gave no answer. */
  chooseSymptom(run: Run): Promise<Complaint | null>;
  /** The person as the oracle for one diagnosis of `run`. */
  person(run: Run, options?: OracleOptions): Person;
  /** An oracle that answers as `oracle` does, showing each answer and waiting for a key. */
  play(run: Run, oracle: Oracle): Oracle;
  /** Gives the terminal back. Safe to call twice. */
  close(): Promise<void>;
}
