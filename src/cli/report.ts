/** A diagnosis as JSON, and as text for standard output. */
import type { Exchange } from '../diagnose/question.js';
import type { Diagnosis, Remark, Verdict } from '../diagnose/verdict.js';
import { promptOf } from '../diagnose/wording.js';
import type { Program } from '../program/program.js';
import { describeOutcome } from '../script/symptom.js';
import type { Run } from '../tree/run.js';
import { answerText } from '../ui/exchange.js';
import { clip, formatDiagnosis, wantsColour } from '../ui/index.js';
import { displayPath } from './output.js';

/** The most cells that one line of a transcript takes. */
const LONGEST_LINE = 600;

function exchangeJson({ question: { text, kind }, answer }: Exchange) {
  if (answer.answer === 'trust') return { text, kind, ...answer };
  return { text, kind, ...answer, mark: answer.mark?.join('.') || undefined };
}

const remarkJson = ({ file, line, text }: Remark) => ({ file: displayPath(file), line, text });

function verdictJson(verdict: Verdict) {
  const { kind, predicate, line, unchecked, summary, instance, notes } = verdict;
  return {
    kind,
    predicate,
    file: displayPath(verdict.file),
    line,
    related: verdict.related.map(remarkJson),
    unchecked,
    summary,
    instance,
    evidence: verdict.evidence.map(exchangeJson),
    attempts: verdict.attempts.map(remarkJson),
    conflict: verdict.conflict.map(remarkJson),
    notes,
  };
}

export const diagnosisJson = ({ symptom, questions, verdict, notes, suspects }: Diagnosis) => ({
  symptom,
  questions: questions.map(exchangeJson),
  verdict: verdict && verdictJson(verdict),
  notes,
  suspects: suspects.map(remarkJson),
});

export const diagnosisText = (diagnosis: Diagnosis, program: Program): string =>
  formatDiagnosis(diagnosis, program, {
    colour: wantsColour(process.stdout),
    width: process.stdout.columns || undefined,
  });

/** The goal, then each question with its answer. */
export function transcript(run: Run, { questions }: Diagnosis): string[] {
  const asked = questions.flatMap(({ question, answer }, index) => {
    const label = `${index + 1}. `;
    return [label + question.text, `${' '.repeat(label.length)}${promptOf(question)} ${answerText(answer)}`];
  });
  const lines = [
    `?- ${run.goal}`,
    `The goal ${describeOutcome(run)}.`,
    ...(asked.length > 0 ? [''] : []),
    ...asked,
  ];
  return lines.map((line) => clip(line, LONGEST_LINE));
}

export const noDiagnosis = (symptom: Diagnosis['symptom'], ...notes: string[]): Diagnosis => ({
  symptom,
  questions: [],
  verdict: null,
  notes,
  suspects: [],
});

/** A run that ends badly can still have no symptom, and the user is told why. */
export function withoutSymptom(run: Run, compared: boolean): Diagnosis {
  const did = `The goal ${describeOutcome(run)}`;
  const { kind } = run.outcome;
  if (kind === 'halt')
    return noDiagnosis('none', `${did} before it has an answer, so there is no proof to search.`);
  if (!compared) return noDiagnosis('none', 'The goal does what it should.');
  if (kind === 'answer' || kind === 'failure')
    return noDiagnosis('none', 'Its answers agree with the reference.');
  return noDiagnosis('none', `${did}, and the reference gets no further.`);
}
