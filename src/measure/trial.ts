/** What came of debugging one mutant, and how that is judged. */
import type { Diagnosis, Remark, Symptom, Verdict } from '../diagnose/verdict.js';
import type { Program } from '../program/program.js';
import type { Mutant } from './mutant.js';

export const SYMPTOMS = ['wrong', 'missing', 'error', 'loop', 'duplicate', 'output', 'slow'] as const;
export type SymptomKind = (typeof SYMPTOMS)[number];

/** `related`: right, but only through one of the verdict's related clauses. `missing`: no verdict. */
export type Grade = 'right' | 'related' | 'wrong' | 'missing';

/** One diagnosis of one mutant. */
export interface Trial {
  questions: number;
  /** The length of all the questions. */
  characters: number;
  /** The marks given, with that of the symptom. An expected answer counts as one. */
  marks: number;
  grade: Grade;
  /** The verdict if it was wrong, or why there was none. */
  miss?: { verdict: Pick<Verdict, 'kind' | 'predicate' | 'file' | 'line'> | null; notes: string[] };
}

export type SetAsideReason = 'no symptom' | 'other symptom' | 'does not load' | 'too slow' | 'crashed';

export type Finding =
  /** A trial for each configuration, in their order. */
  | { kind: 'measured'; goal: string; symptom: SymptomKind; trials: Trial[] }
  | { kind: 'set aside'; reason: SetAsideReason; detail?: string };

/** A mutant of a program, and what came of it. */
export type Result = { program: string; mutant: Mutant } & Finding;
export type Measured = Result & { kind: 'measured' };

/** A clause that is not there has no line, so a missing case or a dropped clause is also judged by predicate. */
export function gradeOf(verdict: Verdict | null, mutant: Mutant, program: Program): Grade {
  if (!verdict) return 'missing';
  const isClause = ({ file, line }: Verdict | Remark) => file === mutant.file && line === mutant.line;
  const isPredicate = ({ file, clause }: Remark) =>
    file === mutant.file &&
    program.predicates[program.clauses[clause].predicate ?? -1]?.indicator === mutant.predicate;
  const dropped = mutant.kind === 'drop-clause';
  const byPredicate = dropped || verdict.kind === 'missing-case';
  if ((byPredicate && verdict.predicate === mutant.predicate) || (!dropped && isClause(verdict)))
    return 'right';
  return verdict.related.some(dropped ? isPredicate : isClause) ? 'related' : 'wrong';
}

export function trialOf(diagnosis: Diagnosis, symptom: Symptom, mutant: Mutant, program: Program): Trial {
  const { questions, verdict, notes } = diagnosis;
  const said = [symptom, ...questions.map(({ answer }) => answer)];
  const trial: Trial = {
    questions: questions.length,
    characters: questions.reduce((sum, { question }) => sum + question.text.length, 0),
    marks: said.filter(
      (each) =>
        ('mark' in each && each.mark) ||
        ('expected' in each && each.expected) ||
        ('printed' in each && each.printed?.from),
    ).length,
    grade: gradeOf(verdict, mutant, program),
  };
  if (!verdict) trial.miss = { verdict, notes };
  else if (trial.grade === 'wrong') {
    const { kind, predicate, file, line, summary } = verdict;
    trial.miss = { verdict: { kind, predicate, file, line }, notes: [summary, ...verdict.notes] };
  }
  return trial;
}
