/** Source text with a slice marked in it. */
import { isAbsolute, relative } from 'node:path';
import { lastAtMost, lineStarts, lineText } from '../program/location.js';
import type { Compound, Program, SourceFile, Span, Term } from '../program/program.js';
import { clamp, clipLine, piece, underline, wrapLine, type Line, type Style } from './styled.js';
import { expandTabs, widthOf } from './text.js';

/** A stretch of a file's text. A `Span` is one. */
export interface Stretch {
  from: number;
  to: number;
}

export interface SourceView {
  file: SourceFile;
  /** What is in the slice. */
  marks: Stretch[];
  cursor?: Stretch | null;
  /** The clause in question. Its lines have a bar beside them, and are wrapped where others are cut. */
  focus?: Stretch | null;
  /** Whether to draw `^` under the marks, for where there is no colour. The cursor then has `▲`. */
  carets: boolean;
  width: number;
}

/** A path as short as it can be written from the current folder without going up. */
export function shortPath(path: string): string {
  const short = isAbsolute(path) ? relative('.', path) : path;
  return short.startsWith('..') ? path : short;
}

function functorSpan(text: string, { name, args }: Compound, span: Span): Span | null {
  const at = (from: number, length: number): Span => ({ file: span.file, from, to: from + length });
  if (name === "'[|]'" || name === '{}') {
    const opens = '[{'.includes(text[span.from]) && args[0].span?.from !== span.from;
    return opens ? at(span.from, 1) : null;
  }
  const bare = name.replace(/^'(.+)'$/, '$1');
  const [first, second] = args.map((arg) => arg.span);
  const gaps = [
    [span.from, first?.from ?? span.to],
    [first?.to ?? span.to, second?.from ?? span.to],
  ];
  for (const [from, to] of gaps) {
    for (const written of [name, bare]) {
      const found = text.slice(from, to).indexOf(written);
      if (found >= 0) return at(from + found, written.length);
    }
  }
  return null;
}

/** Where a term is highlighted: all of a variable or a constant, and only the functor of a compound. */
export function markOf(program: Program, id: number): Span | null {
  const term = program.terms[id];
  if (!term?.span) return null;
  return term.kind === 'compound'
    ? functorSpan(program.files[term.span.file].text, term, term.span)
    : term.span;
}

/** The highlights of some terms in one file. */
export const marksOf = (program: Program, terms: Iterable<number>, file: number): Span[] =>
  [...terms].map((id) => markOf(program, id)).filter((span): span is Span => span?.file === file);

/** As `marksOf`, but for the functors of heads: every clause in a slice has its own, so they only add noise. */
export function sliceMarks(program: Program, terms: Iterable<number>, file: number): Span[] {
  const isHeadFunctor = (term?: Term) =>
    term?.kind === 'compound' && program.clauses[term.clause].head.id === term.id;
  return marksOf(
    program,
    [...terms].filter((id) => !isHeadFunctor(program.terms[id])),
    file,
  );
}

export const lineAt = (file: SourceFile, offset: number): number => lastAtMost(lineStarts(file), offset) + 1;

export const lineCount = (file: SourceFile): number =>
  Math.max(1, lineStarts(file).length - (file.text.endsWith('\n') ? 1 : 0));

/** One line of a file, split where its style changes. */
export function markedLine(
  { file, marks, cursor }: Pick<SourceView, 'file' | 'marks' | 'cursor'>,
  line: number,
): Line {
  const start = lineStarts(file)[line - 1];
  const text = lineText(file, line);
  const styles = new Array<Style>(text.length).fill('plain');
  const fill = ({ from, to }: Stretch, style: Style) =>
    styles.fill(style, Math.max(0, from - start), Math.max(0, to - start));
  for (const mark of marks) fill(mark, 'slice');
  if (cursor) fill(cursor, 'cursor');

  const pieces: Line = [];
  for (let from = 0, to = 1, column = 0; from < text.length; to++) {
    if (styles[to] === styles[from]) continue;
    const shown = expandTabs(text.slice(from, to), column);
    pieces.push(piece(shown, styles[from]));
    column += widthOf(shown);
    from = to;
  }
  return pieces;
}

/** The rows that one line takes, with its number. */
function rowsOf(view: SourceView, line: number): Line[] {
  const { file, focus, cursor, carets, width } = view;
  const holds = (stretch?: Stretch | null) =>
    Boolean(stretch && lineAt(file, stretch.from) <= line && line <= lineAt(file, stretch.to - 1));
  const focused = holds(focus);
  const digits = String(lineCount(file)).length;
  const gutter = (number: string): Line => [
    piece(number.padStart(digits + 1), focused ? 'plain' : 'dim'),
    focused ? piece(' ┃ ', 'key') : piece(' │ ', 'dim'),
  ];
  const text = markedLine(view, line);
  const room = width - digits - 4;
  const rows = focused || holds(cursor) ? wrapLine(text, room, 6) : [clipLine(text, room)];
  return rows.flatMap((row, index) => {
    const below = carets ? [underline(row, 'slice'), underline(row, 'cursor', '▲')] : [];
    return [
      [...gutter(index === 0 ? String(line) : ''), ...row],
      ...below.filter((each) => each !== null).map((each) => [...gutter(''), ...each]),
    ];
  });
}

/** The rows of the lines `first` to `last`. */
export function sourceRows(view: SourceView, first: number, last: number): Line[] {
  const rows: Line[] = [];
  for (let line = first; line <= last; line++) for (const row of rowsOf(view, line)) rows.push(row);
  return rows;
}

/** `height` rows around the cursor, or else the focus; or, given `top`, from that line on. */
export function sourceWindow(view: SourceView, height: number, top?: number | null): Line[] {
  const { file } = view;
  const total = lineCount(file);
  const centre = view.cursor ?? view.focus;
  const first = clamp(top ?? (centre ? lineAt(file, centre.from) : 1), 1, total);
  const last = clamp(
    top || !centre ? first : lineAt(file, centre.to - 1),
    first,
    Math.min(total, first + height),
  );
  const middle = sourceRows(view, first, last);
  const after = sourceRows(view, last + 1, Math.min(total, last + height));
  if (top) return [...middle, ...after].slice(0, height);

  const cursorRow = middle.findIndex((row) => row.some(({ style }) => style === 'cursor'));
  if (cursorRow >= height - 1) return middle.slice(cursorRow - (height >> 1)).slice(0, height);
  const spare = height - middle.length;
  let room = Math.max(spare >> 1, spare - after.length);
  const before: Line[] = [];
  for (let line = first - 1; line >= 1; line--) {
    const rows = rowsOf(view, line);
    room -= rows.length;
    if (room < 0) break;
    before.unshift(...rows);
  }
  return [...before, ...middle, ...after].slice(0, height);
}

/** A clause as it was written, with these terms marked by carets. Empty if it was written nowhere. */
export function clauseRows(program: Program, clause: number, terms: Iterable<number>, width: number): Line[] {
  const span = program.clauses[clause]?.span;
  if (!span) return [];
  const file = program.files[span.file];
  const view = { file, marks: sliceMarks(program, terms, span.file), focus: span, carets: true, width };
  return sourceRows(view, lineAt(file, span.from), lineAt(file, span.to - 1));
}
