/** Which source goes with a view. */
import type { Question, Situation } from '../../diagnose/question.js';
import type { Verdict } from '../../diagnose/verdict.js';
import { GOAL_FILE, type Program, type Span } from '../../program/program.js';
import type { Run } from '../../tree/run.js';
import type { Excerpt } from '../state.js';

/** A clause that was written nowhere is shown by the file `otherwise`. */
export function excerptOf(
  program: Program,
  clause: number | null,
  slice: Iterable<number>,
  otherwise = 0,
): Excerpt {
  const span = clause === null ? null : program.clauses[clause]?.span;
  return { program, file: span?.file ?? otherwise, clause: span ? clause : null, slice };
}

/** The first clause of the program that the answer used. */
export function answerExcerpt({ program, proof }: Run): Excerpt {
  const first =
    proof &&
    proof.tree
      .children(0)
      .map((node) => proof.tree.clause(node))
      .find(({ span }) => span);
  return excerptOf(proof?.tree.program ?? program, first?.id ?? null, []);
}

export function questionExcerpt(run: Run, question: Question, situation: Situation): Excerpt {
  const { program } = situation.proof?.tree ?? run;
  const defining = program.files.findIndex(({ path }) => path === question.file && path !== GOAL_FILE);
  return excerptOf(program, situation.clause, situation.slice(), Math.max(0, defining));
}

export const verdictExcerpt = (
  { program }: Pick<Run, 'program'>,
  verdict: Verdict | null,
  place?: Span | null,
): Excerpt | null =>
  verdict && program.clauses[verdict.clause]?.span
    ? { ...excerptOf(program, verdict.clause, verdict.slice), place }
    : null;
