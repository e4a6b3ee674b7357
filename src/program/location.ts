import type { Clause, Program, SourceFile, Span } from './program.js';

/** Lines and columns count from 1; a column counts code points. */
export interface Location {
  file: string;
  line: number;
  column: number;
}

/** `endColumn` is the column just after the last character. */
export interface Range extends Location {
  endLine: number;
  endColumn: number;
}

const lineStartsOf = new WeakMap<SourceFile, number[]>();

/** The offset at which each line starts. */
export function lineStarts(file: SourceFile): number[] {
  let starts = lineStartsOf.get(file);
  if (!starts) {
    starts = [0];
    for (let at = file.text.indexOf('\n'); at >= 0; at = file.text.indexOf('\n', at + 1)) starts.push(at + 1);
    lineStartsOf.set(file, starts);
  }
  return starts;
}

/** The index of the last of the ascending `values` that is at most `value`, or -1. */
export function lastAtMost(values: ArrayLike<number>, value: number): number {
  let low = -1;
  let high = values.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function locate(file: SourceFile, offset: number): Location {
  const starts = lineStarts(file);
  const index = lastAtMost(starts, offset);
  return { file: file.path, line: index + 1, column: [...file.text.slice(starts[index], offset)].length + 1 };
}

export function rangeOf(program: Program, span: Span): Range {
  const file = program.files[span.file];
  const end = locate(file, span.to);
  return { ...locate(file, span.from), endLine: end.line, endColumn: end.column };
}

/** The text of a line, without its line end; empty past the end of the file. */
export function lineText(file: SourceFile, line: number): string {
  const starts = lineStarts(file);
  if (line < 1 || line > starts.length) return '';
  return file.text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : undefined);
}

export const textOf = (program: Program, span: Span): string =>
  program.files[span.file].text.slice(span.from, span.to);

/** Where a clause starts, if it was written anywhere. */
export const startOf = (program: Program, clause: Clause): Location | null =>
  clause.span && locate(program.files[clause.span.file], clause.span.from);
