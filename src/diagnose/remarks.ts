import { baseName } from '../program/files.js';
import { locate, textOf } from '../program/location.js';
import type { Clause, Goal, Program } from '../program/program.js';
import { strayPredicates } from '../program/slips.js';
import { say, type Ground } from './sentences.js';
import type { Remark } from './verdict.js';

/** A remark at the start of a clause, or at one of its goals. */
export function remark(program: Program, clause: Clause, said: Ground | string, goal?: Goal): Remark {
  const span = goal?.term.span ?? clause.span;
  const { file, line } = span
    ? locate(program.files[span.file], span.from)
    : { file: program.files[0].path, line: 1 };
  return {
    file,
    line,
    clause: clause.id,
    ...(typeof said === 'string' ? { text: said } : { text: say(said), reason: said }),
  };
}

export const lineOf = (program: Program, clause: Clause, goal?: Goal): number =>
  remark(program, clause, '', goal).line;

export const placeOf = (program: Program, clause: Clause, goal?: Goal): string =>
  `${baseName(remark(program, clause, '', goal).file)}:${lineOf(program, clause, goal)}`;

/** The clauses of a predicate that are written in the program. */
export const writtenClauses = (program: Program, predicate: number): Clause[] =>
  program.predicates[predicate].clauses
    .map((id) => program.clauses[id])
    .filter(({ origin }) => origin === 'source');

/** The clauses that may have been meant for a predicate that lacks a case. */
export const strayClauses = (program: Program, meant: string): Remark[] =>
  strayPredicates(program, meant).flatMap(({ id, indicator: own }) =>
    writtenClauses(program, id).map((clause) => remark(program, clause, { kind: 'stray', own, meant })),
  );

/** A goal as it was written, on one line; null if the source does not spell it out. */
export const goalText = (program: Program, { term }: Goal): string | null =>
  term.span && textOf(program, term.span).replace(/\s*\n\s*/g, ' ');

/** A clause as it was written, on one line and without its comments. */
export const clauseText = (program: Program, { span }: Clause): string =>
  span ? textOf(program, span).replace(/\s%.*/g, '').replace(/\s+/g, ' ') : '';
