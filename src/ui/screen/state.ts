/** All that the screen shows. */
import type { Answer, Command, Question, Situation } from '../../diagnose/question.js';
import type { Diagnosis } from '../../diagnose/verdict.js';
import type { Diagnostic } from '../../program/errors.js';
import type { Program } from '../../program/program.js';
import type { Run } from '../../tree/run.js';
import type { Card, Selection } from '../card.js';
import type { FailingTest } from '../frontend.js';
import type { Size } from '../panes/lines.js';
import type { Offer, SymptomReply } from '../symptom.js';
import type { VerdictAction } from '../person.js';
import type { Context } from './keys.js';

export type SymptomView = { kind: 'symptom' } & Offer;

export interface QuestionView {
  kind: 'question';
  run: Run;
  program: Program;
  question: Question;
  situation: Situation;
  slice: Set<number>;
  card: Card;
  /** When a script is played: what it answers. */
  played: Answer | null;
}

export interface VerdictView {
  kind: 'verdict';
  run: Run;
  diagnosis: Diagnosis;
  actions: VerdictAction[];
}

export interface TestsView {
  kind: 'tests';
  tests: FailingTest[];
}

export type View = SymptomView | QuestionView | VerdictView | TestsView;

/** What each kind of view is waiting for. */
export interface Replies {
  symptom: SymptomReply;
  question: Answer | Command;
  verdict: VerdictAction;
  tests: number | 'quit';
}

export interface Progress {
  doing: string;
  calls: number;
  /** How many times the clock has ticked since the work began. */
  ticks: number;
}

/** Where the user is within a view. It starts afresh with each view. */
export interface Position {
  focus: 'card' | 'tree' | 'source';
  selection: Selection | null;
  /** Whether terms are shown in full, on the whole screen. */
  opened: boolean;
  /** The first line shown of the card or verdict; null to follow the mark. */
  scroll: number | null;
  /** The node, or the test, under the cursor. */
  cursor: number;
  /** The nodes that the user has folded (false) or unfolded (true). */
  folds: ReadonlyMap<number, boolean>;
  sourceTop: number | null;
  typing: { text: string[]; at: number } | null;
  page: { kind: 'help' | 'warnings'; scroll: number } | null;
}

export interface State extends Position {
  size: Size;
  view: View | null;
  /** Set while Whittle, not the user, has the next move. */
  progress: Progress | null;
  warnings: Diagnostic[];
  /** Shown above the keys, until one is pressed. */
  message: string | null;
  /** An answer given in the tree, which waits for the question about its node. */
  intent: { node: number; answer: Answer } | null;
  /** What the user has just replied to the view. */
  reply: Replies[keyof Replies] | null;
}

export const START: Position = {
  focus: 'card',
  selection: null,
  opened: false,
  scroll: null,
  cursor: 0,
  folds: new Map(),
  sourceTop: null,
  typing: null,
  page: null,
};

export const initialState = (size: Size): State => ({
  ...START,
  size,
  view: null,
  progress: { doing: 'Starting', calls: 0, ticks: 0 },
  warnings: [],
  message: null,
  intent: null,
  reply: null,
});

/** Which keys apply to a view, under any page that covers it. */
export function contextOf({ focus }: Position, view: View): Context {
  if (view.kind === 'symptom') return view.last ? 'last' : 'symptom';
  if (view.kind !== 'question') return view.kind;
  if (focus !== 'card') return focus;
  return view.played ? 'play' : 'question';
}
