/** What a diagnosis says. */
import type { Diagnosis, Remark, Verdict, VerdictKind } from '../../diagnose/verdict.js';
import { ruleNamed } from '../../program/chr.js';
import type { Block, Report } from './blocks.js';
import { fixBlocks, valueBlocks } from './fixes.js';
import { count } from './text.js';

const TITLES: Record<VerdictKind, string> = {
  'wrong-clause': 'Wrong clause in',
  'missing-case': 'Missing case in',
  'bad-call': 'Bad call made by',
  error: 'Error caused by',
  loop: 'Endless loop in',
  slow: 'Repeated work in',
};

function titleOf({ kind, predicate }: Verdict): string {
  const rule = ruleNamed(predicate);
  return rule && kind === 'wrong-clause' ? `Wrong ${rule}` : `${TITLES[kind]} ${rule ?? predicate}`;
}

function headlineOf({ verdict, symptom }: Diagnosis): Block {
  if (verdict)
    return {
      kind: 'headline',
      title: titleOf(verdict),
      place: { file: verdict.file, line: verdict.line },
    };
  const title = symptom === 'none' ? 'There is nothing to diagnose.' : 'No verdict.';
  return { kind: 'headline', title, place: null };
}

function caveatOf({ unchecked, reasons }: Verdict): string[] {
  const why = reasons.some(({ kind }) => kind === 'rests-on-trusted') ? '' : ', outside the slice';
  return unchecked > 0 ? [`${count(unchecked, 'call')} of this clause went unchecked${why}.`] : [];
}

const text = (sentences: string[]): Block[] => (sentences.length > 0 ? [{ kind: 'text', sentences }] : []);

const remarks = (title: string, list: Remark[], file?: string): Block[] =>
  list.length > 0 ? [{ kind: 'remarks', title, remarks: list, file }] : [];

/** The blamed clause; with it, in their order, the other one that gives a repeated answer. */
function clauseBlocks(
  { clause, ways = [] }: Verdict,
  marks: Omit<Block & { kind: 'clause' }, 'kind' | 'clause'>,
): Block[] {
  return [...new Set([...ways.map((way) => way.clause), clause])].map((id) => ({
    kind: 'clause',
    clause: id,
    ...(id === clause ? marks : { terms: [] }),
  }));
}

/** The clause and what its variables were, and the cause if one is known. */
function causeBlocks(verdict: Verdict, { repair }: Report): Block[] {
  return [
    ...clauseBlocks(verdict, { terms: verdict.slice, place: repair?.place }),
    ...(repair ? valueBlocks(repair) : []),
    ...(repair?.cause ? [{ kind: 'cause', title: 'Cause', text: repair.cause.text } as const] : []),
  ];
}

function verdictBlocks(verdict: Verdict, report: Report): Block[] {
  const { file, evidence, ways = [] } = verdict;
  const summary: Block = { kind: 'text', sentences: [verdict.summary], call: verdict.instance };
  // On a small screen, a cause says more than the summary does.
  const middle = report.repair?.cause ? [...fixBlocks(report), summary] : [summary, ...fixBlocks(report)];
  return [
    ...causeBlocks(verdict, report),
    ...middle,
    ...remarks('The two ways', ways[0]?.text === ways[1]?.text ? [] : ways, file),
    ...remarks('Why no clause gives it', verdict.attempts, file),
    ...remarks('These constraints conflict', verdict.conflict, file),
    ...(evidence.length > 0 ? [{ kind: 'evidence', title: 'Evidence', exchanges: evidence } as const] : []),
    ...remarks('The fault can also be here', verdict.related, file),
    ...text([...verdict.notes, ...caveatOf(verdict)]),
  ];
}

/** The verdict, or why there is none. */
export function reportOf(diagnosis: Report): Block[] {
  const { verdict, notes, suspects } = diagnosis;
  if (diagnosis.fixing?.applied) return fixBlocks(diagnosis);
  const body = verdict
    ? verdictBlocks(verdict, diagnosis)
    : [...text(notes), ...remarks('Still under suspicion', suspects)];
  return [headlineOf(diagnosis), ...body];
}

/** Enough to judge a verdict by, where the whole report follows. */
export function briefOf(diagnosis: Report): Block[] {
  const { verdict, notes } = diagnosis;
  if (diagnosis.fixing?.applied) return [];
  if (!verdict) return [headlineOf(diagnosis), ...text(notes)];
  return [headlineOf(diagnosis), ...clauseBlocks(verdict, { terms: [] }), ...text(caveatOf(verdict))];
}

/** What follows the brief, once the search for fixes has stopped or has a question. */
export const sequelOf = (report: Report): Block[] => [
  ...(report.verdict && !report.fixing?.applied
    ? causeBlocks(report.verdict, report).filter(({ kind }) => kind === 'cause')
    : []),
  ...fixBlocks(report),
];

/** The last line of a report, if there is anything to count. */
export function tallyOf({ verdict, questions, repair }: Report): string | null {
  if (!verdict && questions.length === 0) return null;
  const more = repair?.questions.length ? ` ${repair.questions.length} more went to the fix.` : '';
  return `${verdict ? 'Found with' : 'Stopped after'} ${count(questions.length, 'question')}.${more}`;
}
