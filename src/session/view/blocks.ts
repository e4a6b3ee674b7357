/** A report, and the blocks that it is told in. Each front end lays those out in its own way. */
import type { Exchange } from '../../diagnose/question.js';
import type { Diagnosis, Remark } from '../../diagnose/verdict.js';
import type { Place } from '../../program/errors.js';
import type { Span } from '../../program/program.js';
import type { Fix, FixQuestion, Repair } from '../../repair/fix.js';
import type { Card } from './card.js';

/** How far the search for fixes has come. */
export interface Fixing {
  searching: boolean;
  /** The question that it waits for an answer to. */
  asking: { question: FixQuestion; card: Card } | null;
  /** Once a fix has been written: what the program does with it, in sentences. */
  applied?: string[];
}

/** A diagnosis, with what was found after its verdict. `fixing` is there only while the verdict is shown. */
export interface Report extends Diagnosis {
  repair?: Repair;
  fixing?: Fixing;
}

export type Block =
  | { kind: 'headline'; title: string; place: Place | null }
  /** A clause as it was written. Its `place` is pointed at, and the slice's `terms` are marked less strongly. */
  | { kind: 'clause'; clause: number; terms: number[]; place?: Span | null }
  /** Sentences, and under them a call. */
  | { kind: 'text'; sentences: string[]; call?: string }
  /** What the clause's variables were, as in `N = 3`. */
  | { kind: 'values'; texts: string[] }
  | { kind: 'cause'; title: string; text: string }
  | ({ kind: 'fix'; title: string } & Pick<Fix, 'summary' | 'diff'>)
  | { kind: 'ask'; title: string; card: Card }
  /** Said in passing. */
  | { kind: 'note'; text: string }
  /** Remarks about `file` are placed by their line alone. */
  | { kind: 'remarks'; title: string; remarks: Remark[]; file?: string }
  | { kind: 'evidence'; title: string; exchanges: readonly Exchange[] };
