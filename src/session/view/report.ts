/** What a diagnosis says, as blocks that each front end lays out in its own way. */
import type { Exchange } from '../../diagnose/question.js';
import type { Diagnosis, Remark, Verdict, VerdictKind } from '../../diagnose/verdict.js';
import type { Place } from '../../program/errors.js';
import { count } from './text.js';

export type Block =
  | { kind: 'headline'; title: string; place: Place | null }
  /** A clause as it was written, with these terms marked. */
  | { kind: 'clause'; clause: number; terms: number[] }
  /** Sentences, and under them a call. */
  | { kind: 'text'; sentences: string[]; call?: string }
  /** Remarks about `file` are placed by their line alone. */
  | { kind: 'remarks'; title: string; remarks: Remark[]; file?: string }
  | { kind: 'evidence'; title: string; exchanges: readonly Exchange[] };

const TITLES: Record<VerdictKind, string> = {
  'wrong-clause': 'Wrong clause in',
  'missing-case': 'Missing case in',
  'bad-call': 'Bad call made by',
  error: 'Error caused by',
  loop: 'Endless loop in',
};

function headlineOf({ verdict, symptom }: Diagnosis): Block {
  if (verdict)
    return {
      kind: 'headline',
      title: `${TITLES[verdict.kind]} ${verdict.predicate}`,
      place: { file: verdict.file, line: verdict.line },
    };
  const title = symptom === 'none' ? 'There is nothing to diagnose.' : 'No verdict.';
  return { kind: 'headline', title, place: null };
}

const caveatOf = ({ unchecked }: Verdict): string[] =>
  unchecked > 0 ? [`${count(unchecked, 'call')} of this clause went unchecked, outside the slice.`] : [];

const text = (sentences: string[]): Block[] => (sentences.length > 0 ? [{ kind: 'text', sentences }] : []);

const remarks = (title: string, list: Remark[], file?: string): Block[] =>
  list.length > 0 ? [{ kind: 'remarks', title, remarks: list, file }] : [];

function verdictBlocks(verdict: Verdict): Block[] {
  const { file, evidence } = verdict;
  return [
    { kind: 'clause', clause: verdict.clause, terms: verdict.slice },
    { kind: 'text', sentences: [verdict.summary], call: verdict.instance },
    ...remarks('Why no clause gives it', verdict.attempts, file),
    ...remarks('These constraints conflict', verdict.conflict, file),
    ...(evidence.length > 0 ? [{ kind: 'evidence', title: 'Evidence', exchanges: evidence } as const] : []),
    ...remarks('The fault can also be here', verdict.related, file),
    ...text([...verdict.notes, ...caveatOf(verdict)]),
  ];
}

/** The verdict, or why there is none. */
export function reportOf(diagnosis: Diagnosis): Block[] {
  const { verdict, notes, suspects } = diagnosis;
  const body = verdict
    ? verdictBlocks(verdict)
    : [...text(notes), ...remarks('Still under suspicion', suspects)];
  return [headlineOf(diagnosis), ...body];
}

/** Enough to judge a verdict by, where the whole report follows. */
export function briefOf(diagnosis: Diagnosis): Block[] {
  const { verdict, notes } = diagnosis;
  if (!verdict) return [headlineOf(diagnosis), ...text(notes)];
  return [
    headlineOf(diagnosis),
    { kind: 'clause', clause: verdict.clause, terms: [] },
    ...text(caveatOf(verdict)),
  ];
}

/** The last line of a report, if there is anything to count. */
export const tallyOf = ({ verdict, questions }: Diagnosis): string | null =>
  verdict || questions.length > 0
    ? `${verdict ? 'Found with' : 'Stopped after'} ${count(questions.length, 'question')}.`
    : null;
