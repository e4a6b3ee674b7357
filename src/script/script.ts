/** A `.whittle` script: a goal that goes wrong, the answers that find the bug, and the verdict expected. */
import type { Answer } from '../diagnose/question.js';
import type { Slicing, StrategyName, Symptom, VerdictKind } from '../diagnose/verdict.js';

export const FORMAT_VERSION = 1;
export const SCRIPT_EXTENSION = '.whittle';

/** How finely a reference marks what is wrong. */
export const MARKINGS = ['subterm', 'argument', 'none'] as const;
export type Marking = (typeof MARKINGS)[number];

/** A clause, by the line on which it starts. */
export interface Site {
  predicate: string;
  file: string;
  line: number;
}

export type Expectation = { kind: 'none' } | ({ kind: VerdictKind } & Site);

export type Judgement = Exclude<Answer, { answer: 'trust' }>;

export interface SavedAnswer extends Judgement {
  /** The `Question.text` that it answers. */
  question: string;
}

export interface Trust {
  scope: 'predicate' | 'file';
  name: string;
}

/** What was said to a verdict on a clause: that the clause is right, or to check its unchecked calls. */
export interface SavedReview extends Site {
  review: 'reject' | 'check';
}

/** What has been said about a program. It does not depend on the goal or the strategy. */
export interface Testimony {
  answers: SavedAnswer[];
  trusted: Trust[];
  reviews: SavedReview[];
}

/** The entries that a script has at most once. */
export interface Settings {
  title?: string;
  program: string;
  reference?: string;
  /** A file of plunit tests, loaded with the program. */
  tests?: string;
  /** The file that is the program's standard input. */
  input?: string;
  /** What the person typed to the program. It is the goal's input, unless there is a file for that. */
  typed?: string;
  goal: string;
  /** Which answer of the goal, from 1. */
  answer?: number;
  /** The answer that the symptom is about, so that a program that has since been fixed is not blamed. */
  gave?: string;
  symptom?: Symptom;
  strategy?: StrategyName;
  slice?: Slicing;
  marks?: Marking;
  confirm?: true;
  maxCalls?: number;
  maxSeconds?: number;
  expect?: Expectation;
}

/** From `parseScript`, paths are as written. From `readScript`, they are absolute. */
export interface Script extends Settings, Testimony {}

export function mapPaths(script: Script, change: (path: string) => string): Script {
  const changed: Script = {
    ...script,
    trusted: script.trusted.map((each) =>
      each.scope === 'file' ? { ...each, name: change(each.name) } : each,
    ),
    reviews: script.reviews.map((each) => ({ ...each, file: change(each.file) })),
  };
  for (const key of ['program', 'reference', 'tests', 'input'] as const) {
    const path = script[key];
    if (path !== undefined) changed[key] = change(path);
  }
  if (script.expect && script.expect.kind !== 'none')
    changed.expect = { ...script.expect, file: change(script.expect.file) };
  return changed;
}

/** The same goal, run in the same way, with nothing said of it yet. */
export function unanswered(script: Script): Script {
  const forgotten = { answer: undefined, gave: undefined, symptom: undefined, expect: undefined };
  return { ...script, ...forgotten, answers: [], trusted: [], reviews: [] };
}
