/** A diagnosis as JSON. See docs/commands.md. */
import type { Exchange } from '../../diagnose/question.js';
import type { Remark, Verdict } from '../../diagnose/verdict.js';
import type { Files } from '../../program/files.js';
import { NO_REPAIR, type Repair } from '../../repair/fix.js';
import { formatTextMark } from '../../tree/text-mark-syntax.js';
import type { Report } from './blocks.js';

function exchangeJson({ question: { text, kind }, answer }: Exchange) {
  if (answer.answer === 'trust') return { text, kind, ...answer };
  const printed = answer.printed && formatTextMark(answer.printed);
  return { text, kind, ...answer, mark: answer.mark?.join('.') || undefined, printed };
}

const remarkJson =
  (files: Files) =>
  ({ file, line, text }: Remark) => ({ file: files.display(file), line, text });

function verdictJson(files: Files, verdict: Verdict, { cause, fixes, values, checked }: Repair) {
  const shown = <Item extends { file: string }>(item: Item): Item => ({
    ...item,
    file: files.display(item.file),
  });
  const { kind, predicate, line, unchecked, summary, instance, notes } = verdict;
  return {
    kind,
    predicate,
    file: files.display(verdict.file),
    line,
    related: verdict.related.map(remarkJson(files)),
    unchecked,
    summary,
    instance,
    evidence: verdict.evidence.map(exchangeJson),
    attempts: verdict.attempts.map(remarkJson(files)),
    ways: verdict.ways?.map(remarkJson(files)),
    conflict: verdict.conflict.map(remarkJson(files)),
    notes,
    values: Object.fromEntries(values.map(({ name, text }) => [name, text])),
    cause: cause && shown(cause),
    fixes: fixes.map(({ summary, edits }) => ({ summary, edits: edits.map(shown), checked })),
  };
}

export const diagnosisJson = (
  files: Files,
  { symptom, questions, verdict, notes, suspects, repair = NO_REPAIR }: Report,
) => ({
  symptom,
  questions: questions.map(exchangeJson),
  fixQuestions: repair.questions.map(exchangeJson),
  verdict: verdict && verdictJson(files, verdict, repair),
  notes,
  suspects: suspects.map(remarkJson(files)),
});
