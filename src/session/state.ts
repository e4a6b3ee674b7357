/** All that a front end is shown of a session. */
import type { Answer, Question, Situation } from '../diagnose/question.js';
import type { Diagnostic } from '../program/errors.js';
import type { Program, Span } from '../program/program.js';
import type { Run } from '../tree/run.js';
import type { CommandName } from './commands.js';
import type { Report } from './view/blocks.js';
import type { Card } from './view/card.js';

/** The source that goes with a view. */
export interface Excerpt {
  program: Program;
  /** The index of the file to show. */
  file: number;
  /** The clause in question. */
  clause: number | null;
  /** The ids of the terms in the slice. */
  slice: Iterable<number>;
  /** The goal, argument or operator at fault. */
  place?: Span | null;
}

interface Offering {
  /** The commands that it takes. */
  actions: readonly CommandName[];
}

export interface FailingTest {
  name: string;
  /** What went wrong, in one line. */
  detail: string;
}

/** Which failing test is to be debugged? */
export interface TestsView extends Offering {
  kind: 'tests';
  prompt: string;
  tests: FailingTest[];
}

/** What is wrong with the goal? It shows one answer or, if `last`, all of them. */
export interface SymptomView extends Offering {
  kind: 'symptom';
  run: Run;
  card: Card;
  last: boolean;
  source: Excerpt;
}

export interface QuestionView extends Offering {
  kind: 'question';
  run: Run;
  question: Question;
  situation: Situation;
  card: Card;
  /** Why it is asked, in a sentence or two. */
  why: string;
  source: Excerpt;
  /** When a script is played: what it answers. */
  played: Answer | null;
}

/** The verdict, or why there is none. */
export interface VerdictView extends Offering {
  kind: 'verdict';
  run: Run;
  /** Its cause and fixes arrive while it is shown. */
  diagnosis: Report;
  source: Excerpt | null;
}

/** What the program printed, and the line that the person then typed. */
export interface Turn {
  printed: string;
  typed: string;
}

/** The program is waiting for a line. */
export interface InputView extends Offering {
  kind: 'input';
  turns: readonly Turn[];
  /** What it has printed since the last of those. */
  printed: string;
}

export type View = InputView | TestsView | SymptomView | QuestionView | VerdictView;

export interface Work {
  /** Such as `Running isort([2,1],S)`. */
  doing: string;
  /** How many calls the run has made so far. */
  calls: number;
  /** How long it has taken, in whole seconds. It is counted only while a run goes on. */
  seconds: number;
  /** If the session takes `stop` just now: what that does, such as `stop and debug`. */
  stop: string | null;
}

export interface State {
  /** What was last put to the person. It stays during brief work, and is null while a program loads or runs. */
  view: View | null;
  /** Counts the views. While it stays the same, a front end keeps its mark and scroll, even if the view changes. */
  scene: number;
  /** Set while Whittle, not the person, has the next move. */
  work: Work | null;
  /** From the latest load. */
  warnings: Diagnostic[];
  /** What Whittle has said since the last command. */
  messages: readonly string[];
  ended: boolean;
}
