/** A diagnosis as JSON. See docs/commands.md. */
import type { Exchange } from '../../diagnose/question.js';
import type { Diagnosis, Remark, Verdict } from '../../diagnose/verdict.js';
import type { Files } from '../../program/files.js';

function exchangeJson({ question: { text, kind }, answer }: Exchange) {
  if (answer.answer === 'trust') return { text, kind, ...answer };
  return { text, kind, ...answer, mark: answer.mark?.join('.') || undefined };
}

const remarkJson =
  (files: Files) =>
  ({ file, line, text }: Remark) => ({ file: files.display(file), line, text });

function verdictJson(files: Files, verdict: Verdict) {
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
    conflict: verdict.conflict.map(remarkJson(files)),
    notes,
  };
}

export const diagnosisJson = (files: Files, { symptom, questions, verdict, notes, suspects }: Diagnosis) => ({
  symptom,
  questions: questions.map(exchangeJson),
  verdict: verdict && verdictJson(files, verdict),
  notes,
  suspects: suspects.map(remarkJson(files)),
});
