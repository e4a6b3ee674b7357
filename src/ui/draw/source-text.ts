/** A program with a slice marked in it by carets, which survive a pipe. */
import { GOAL_FILE, type Program, type Span } from '../../program/program.js';
import { lineAt, lineCount, markOf } from '../../session/view/source.js';
import { type Line, piece } from '../../session/view/styled.js';
import { argumentsOfTerm } from '../../slice/clause-shape.js';
import { isAtom } from '../../slice/criteria.js';
import { sourceRows } from '../source.js';

/** Of a longer file, only the clauses in the slice are shown. */
const SHORT_FILE = 120;
const UNCUT = 1_000_000;

/** Where a slice shows in the source, in order. A predicate's name shows only if none of its arguments does. */
export function spansOfSlice(program: Program, terms: ReadonlySet<number>): Span[] {
  const spans = new Map<string, Span>();
  for (const id of terms) {
    const span = markOf(program, id);
    if (!span || program.files[span.file].path === GOAL_FILE || isRedundantName(program, id, terms)) continue;
    spans.set(`${span.file}:${span.from}:${span.to}`, span);
  }
  return [...spans.values()].sort((a, b) => a.file - b.file || a.from - b.from || a.to - b.to);
}

function isRedundantName(program: Program, id: number, terms: ReadonlySet<number>): boolean {
  const term = program.terms[id];
  const clause = program.clauses[term.clause];
  if (!isAtom(program, term) || clause.goals.some((goal) => goal.term === term && goal.role !== 'call'))
    return false;
  return argumentsOfTerm(clause, id).some(({ term: first, end }) => {
    for (let inner = first.id; inner < end; inner++)
      if (terms.has(inner) && program.terms[inner].span) return true;
    return false;
  });
}

export function sourceLines(program: Program, spans: Span[], nameOf: (path: string) => string): Line[] {
  return program.files.flatMap((file, index) => {
    const marks = new Map<number, Span[]>();
    for (const span of spans) {
      if (span.file !== index) continue;
      for (let line = lineAt(file, span.from); line <= lineAt(file, span.to - 1); line++) {
        if (!marks.has(line)) marks.set(line, []);
        marks.get(line)!.push(span);
      }
    }
    if (marks.size === 0) return [];
    const lines: Line[] = [[], [piece(nameOf(file.path), 'bold')]];
    let previous = 0;
    for (const line of shownLines(program, index, marks)) {
      if (line > previous + 1)
        lines.push([piece(`${'…'.padStart(String(lineCount(file)).length + 1)} │`, 'dim')]);
      lines.push(
        ...sourceRows({ file, marks: marks.get(line) ?? [], carets: true, width: UNCUT }, line, line),
      );
      previous = line;
    }
    return lines;
  });
}

function shownLines(program: Program, index: number, marked: Map<number, unknown>): number[] {
  const file = program.files[index];
  const range = (first: number, last: number) =>
    Array.from({ length: last - first + 1 }, (_, i) => first + i);
  if (lineCount(file) <= SHORT_FILE) return range(1, lineCount(file));
  const clauses = program.clauses
    .flatMap(({ span }) =>
      span?.file === index ? [range(lineAt(file, span.from), lineAt(file, span.to - 1))] : [],
    )
    .filter((lines) => lines.some((line) => marked.has(line)));
  return [...new Set(clauses.flat())].sort((a, b) => a - b);
}
