/** What is found after a verdict: the place, the cause and the fixes. */
import type { Answer, Exchange, Question } from '../diagnose/question.js';
import type { Symptom, Verdict } from '../diagnose/verdict.js';
import { type Patch, splicesByFile, tightened } from '../program/edits/edit.js';
import { type DiffLine, hunksOf, lineEdits, linesOf } from '../program/edits/lines.js';
import { type Range, rangeOf } from '../program/location.js';
import type { Program, Span } from '../program/program.js';
import type { Binding, Run } from '../tree/run.js';

/** The ids of the program's tests. */
export interface Tests {
  passing: number[];
  failing: number[];
  /** The failing one that gave the symptom. */
  symptom: number | null;
}

/** What is known before any question. */
export interface Complaint {
  run: Run;
  symptom: Symptom;
  /** The answer that the goal should give, as the whole goal, where the symptom does not say. */
  expected?: string;
  tests?: Tests;
}

/** What a repair starts from. */
export interface Conviction extends Complaint {
  verdict: Verdict;
  /** Every answer that was given. */
  exchanges: readonly Exchange[];
  /** What a script holds. Its questions are put before new ones, and a fix keeps the answers that it calls right. */
  saved?: readonly Saved[];
}

/** An answer under the text of its question. */
export interface Saved {
  question: string;
  answer: string;
  expected?: string;
}

export interface Cause extends Range {
  kind: string;
  text: string;
}

export interface Fix {
  summary: string;
  patch: Patch;
  /** The patch by line and column. */
  edits: (Range & { text: string })[];
  /** The changed lines, a hunk at a time. */
  diff: { file: string; lines: DiffLine[] }[];
}

export function fixOf(program: Program, summary: string, loose: Patch): Fix {
  const patch = tightened(program, loose);
  const diff = splicesByFile(program, patch).flatMap(([file, splices]) =>
    hunksOf(linesOf(file.text), lineEdits(file, splices), 0).map((lines) => ({ file: file.path, lines })),
  );
  return {
    summary,
    patch,
    edits: patch.map((splice) => ({ ...rangeOf(program, splice), text: splice.after })),
    diff,
  };
}

/** What the fixes were run against. */
export interface Checked {
  answers: number;
  tests: number;
  /** False if the goal is still wrong after the fix, as there is another bug. */
  cured: boolean;
}

export interface Repair {
  /** The goal, argument or operator at fault. */
  place: Span | null;
  /** The variables of the convicted clause, where it went wrong. */
  values: Binding[];
  cause: Cause | null;
  /** Best first. */
  fixes: Fix[];
  checked: Checked;
  /** Those asked to choose a fix. */
  questions: Exchange[];
}

export const NO_REPAIR: Repair = {
  place: null,
  values: [],
  cause: null,
  fixes: [],
  checked: { answers: 0, tests: 0, cured: true },
  questions: [],
};

/** A question of the kind `succeed`, `complete` or `print`, so that every oracle can answer it. */
export type FixQuestion = Question & {
  /** A "yes" is of use only with its `expected`: it is put as "What should it have been?". */
  wantsResult: boolean;
  /** Why a text cannot be an answer of the call, if it cannot. */
  problemWith(expected: string): Promise<string | null>;
};

/** Null ends the questions. */
export type Asker = (question: FixQuestion) => Promise<Answer | null>;
