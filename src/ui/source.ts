/** Source text with a slice marked in it. */
import { lineStarts, lineText } from '../program/location.js';
import type { Program, SourceFile, Span } from '../program/program.js';
import { lineAt, lineCount, sliceMarks } from '../session/view/source.js';
import {
  clamp,
  clipLine,
  piece,
  underline,
  wrapLine,
  type Line,
  type Style,
} from '../session/view/styled.js';
import { expandTabs, widthOf } from '../session/view/text.js';

/** A stretch of a file's text. A `Span` is one. */
export interface Stretch {
  from: number;
  to: number;
}

export interface SourceView {
  file: SourceFile;
  /** What is in the slice. */
  marks: Stretch[];
  /** What is at fault. Beside it, the slice is marked faintly. */
  place?: Stretch | null;
  cursor?: Stretch | null;
  /** The clause in question. Its lines have a bar beside them, and are wrapped where others are cut. */
  focus?: Stretch | null;
  /** Whether to draw `^` under the marks, for where there is no colour. The cursor then has `▲`. */
  carets: boolean;
  width: number;
}

/** One line of a file, split where its style changes. */
export function markedLine(
  { file, marks, place, cursor }: Pick<SourceView, 'file' | 'marks' | 'place' | 'cursor'>,
  line: number,
): Line {
  const start = lineStarts(file)[line - 1];
  const text = lineText(file, line);
  const styles = new Array<Style>(text.length).fill('plain');
  const fill = ({ from, to }: Stretch, style: Style) =>
    styles.fill(style, Math.max(0, from - start), Math.max(0, to - start));
  for (const mark of marks) fill(mark, place ? 'faint' : 'slice');
  if (place) fill(place, 'slice');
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

/**
 * A clause as it was written, with carets under its place, or without one under these terms. A place in another clause
 * is shown below it. Empty if it was written nowhere.
 */
export function clauseRows(
  program: Program,
  clause: number,
  terms: Iterable<number>,
  width: number,
  place?: Span | null,
): Line[] {
  const span = program.clauses[clause]?.span;
  if (!span) return [];
  const isInside = place?.file === span.file && span.from <= place.from && place.to <= span.to;
  const rows = (shown: Span, marks: Stretch[], pointed?: Span | null): Line[] => {
    const file = program.files[shown.file];
    const view = { file, marks, place: pointed, focus: span, carets: true, width };
    return sourceRows(view, lineAt(file, shown.from), lineAt(file, shown.to - 1));
  };
  const own = rows(span, sliceMarks(program, terms, span.file), isInside ? place : null);
  return place && !isInside ? [...own, ...rows(place, [], place)] : own;
}
