/** The plunit tests of a loaded program. See prolog/tests/. */
import type { Path } from '../program/program.js';

/** A test, or one instance of a test with `forall`. */
export interface TestCase {
  id: number;
  unit: string;
  name: string;
  /** Which solution of the `forall` generator, from 1. */
  instance: number | null;
  file: string;
  line: number;
  blocked: boolean;
  fixme: boolean;
}

/** Right answers of a call in the loaded state, written as in the text of a question. */
export interface TestFact {
  predicate: number;
  call: string;
  answers: string[];
  /** `set`: it has no others. `all`: nor has it any twice, and this is their order. */
  extent: 'some' | 'set' | 'all';
}

export interface TestFailure {
  /** `unfinished`: it passed the limits that it was given. */
  status: 'failed' | 'unfinished';
  /** The part of the test that goes wrong; null if the test fails before it calls the program. */
  goal: string | null;
  /** Which answer of the goal shows the symptom. */
  answer: number;
  /** Null for an error or a loop, which the run shows by itself. */
  symptom:
    | { kind: 'wrong'; mark?: { variable: string; path: Path } }
    | { kind: 'missing'; expected?: string }
    | { kind: 'duplicate' | 'choice' }
    | null;
  /** What went wrong, in one line. */
  detail: string;
  /** The symptom holds only if the goal has just one right answer, which the test does not say. */
  presumed: boolean;
  /** The test expects an error. */
  raises: boolean;
}

export type TestResult =
  | TestFailure
  /** `goal` is the whole test, unless that is meant to fail or to raise an error. `warning`: it leaves a choice point. */
  | { status: 'passed'; goal: string | null; facts: TestFact[]; warning?: TestFailure | null }
  /** Its condition does not hold. */
  | { status: 'skipped' };

/**
 * What a call should do. Calls and answers are the `source` of their instances, but `expected` is as typed. `most`
 * is how many answers are looked at; 0 is all.
 */
export type Requirement = { call: string } & (
  | { kind: 'succeeds' | 'fails' }
  | { kind: 'right'; answer: string }
  | { kind: 'wrong'; answer: string; most: number }
  /** It gives this answer fewer `times`. */
  | { kind: 'fewer'; answer: string; times: number }
  | { kind: 'gives'; expected: string }
  /** It prints this text, or another. */
  | { kind: 'prints' | 'misprints'; expected: string; most: number }
  /** It has no answers but these. */
  | { kind: 'only'; answers: string[] }
  | { kind: 'exactly' | 'differs'; answers: string[]; most: number }
  /** It raises no error. */
  | { kind: 'runs'; most: number }
  | { kind: 'ends'; most: number; inferences: number }
);

/** A plunit clause, or why there can be none. */
export type TestText = { test: string } | { why: string };
