/** All that a front end can say to a session. */
import type { Answer } from '../diagnose/question.js';
import type { Symptom } from '../diagnose/verdict.js';
import type { Selection } from './view/card.js';

/** What can be said of a card. `marked` says that the selected part is at fault, be it an input or an output. */
export const JUDGEMENTS = ['yes', 'no', 'skip', 'bad-call', 'trust', 'trust-file', 'marked'] as const;
export type Judgement = (typeof JUDGEMENTS)[number];

/** Each writes one of the fixes to the program's files. */
export const FIX_KEYS = ['apply', 'apply-2', 'apply-3'] as const;

export type Command =
  /** With `node`, it is said of that call of the proof, not of the one on the card. */
  | { action: Judgement; selection?: Selection | null; node?: number }
  /** An answer that the call or goal should have given, written as the whole of it; or the text to print. */
  | { action: 'expect'; text: string }
  /** The selected answer, or else the first that comes again, should not. */
  | { action: 'duplicate'; selection?: Selection | null }
  /** Printed text is extra, or is missing, at the selection. With none, `missing` is said of an answer. */
  | { action: 'extra' | 'missing'; selection?: Selection | null }
  /** Asks about another call of the proof. */
  | { action: 'ask'; node: number }
  | { action: 'pick'; index: number }
  /** A line of the program's input, or the end of that. */
  | { action: 'type'; line: string }
  | { action: 'end-input' }
  /** A symptom or an answer that is spelled out already, as by a typed line or an oracle. */
  | { action: 'complain'; symptom: Symptom }
  | { action: 'answer'; answer: Answer }
  /** The one command that is taken while Whittle works: see `Work.stop`. */
  | { action: 'stop' }
  | { action: 'slow' | 'next' | 'undo' | 'quit' }
  | { action: 'accept' | 'confirm' | 'reject' | 'edit' | 'tests' }
  /** `restore` takes back the fix that has just been written. */
  | { action: (typeof FIX_KEYS)[number] | 'restore' };

export type CommandName = Command['action'];

export const isJudgement = (action: string): action is Judgement =>
  JUDGEMENTS.some((each) => each === action);

/** The names whose condition holds, in order. */
export const offer = (possible: Partial<Record<CommandName, unknown>>): CommandName[] =>
  (Object.keys(possible) as CommandName[]).filter((action) => possible[action]);
