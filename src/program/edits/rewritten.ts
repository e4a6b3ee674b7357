/** A patch, seen clause by clause. */
import type { Clause, Program, Span } from '../program.js';
import { applyEdits, type Patch } from './edit.js';

export type WrittenClause = Clause & { span: Span };

const ordered = new WeakMap<Program, WrittenClause[]>();

/** The clauses that the files spell out, in the order of the text. */
export function sourceClauses(program: Program): WrittenClause[] {
  let clauses = ordered.get(program);
  if (!clauses) {
    clauses = program.clauses
      .filter((clause): clause is WrittenClause => clause.origin === 'source' && clause.span !== null)
      .sort((a, b) => a.span.file - b.span.file || a.span.from - b.span.from);
    ordered.set(program, clauses);
  }
  return clauses;
}

export interface Rewritten {
  /** One clause, or several in a row. */
  clauses: WrittenClause[];
  /** What stands in their place: any number of clauses. */
  text: string;
}

/** Null if the patch changes text that is in no clause and beside none. */
export function rewritten(program: Program, patch: Patch): Rewritten[] | null {
  const groups: { clauses: WrittenClause[]; splices: Patch }[] = [];
  for (const splice of patch.toSorted((a, b) => a.file - b.file || a.from - b.from)) {
    const touched = sourceClauses(program).filter(
      ({ span }) => span.file === splice.file && span.from <= splice.to && splice.from <= span.to,
    );
    const entered = touched.filter(({ span }) => span.from < splice.to && splice.from < span.to);
    const clauses = entered.length > 0 ? entered : touched.slice(0, 1);
    if (clauses.length === 0) return null;
    const last = groups.at(-1);
    if (last?.clauses.includes(clauses[0])) {
      last.clauses = [...new Set([...last.clauses, ...clauses])];
      last.splices.push(splice);
    } else groups.push({ clauses, splices: [splice] });
  }
  return groups.map(({ clauses, splices }) => {
    const spans = [...clauses.map(({ span }) => span), ...splices];
    const start = Math.min(...spans.map(({ from }) => from));
    const text = program.files[splices[0].file].text.slice(start, Math.max(...spans.map(({ to }) => to)));
    const moved = splices.map(({ from, to, after }) => ({ from: from - start, to: to - start, after }));
    return { clauses, text: applyEdits(text, moved) };
  });
}
