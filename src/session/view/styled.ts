/** Lines of styled text: what every screen and report is made of. */
import { printable, take, widthOf } from './text.js';

/** What a piece of text is. Each front end gives every style its own look. */
export type Style =
  | 'plain'
  | 'dim'
  | 'bold'
  | 'key'
  | 'input'
  | 'output'
  | 'good'
  | 'bad'
  | 'removed'
  | 'warning'
  | 'slice'
  | 'faint'
  | 'cursor';

/** Make these with `piece`, so that the text is printable. */
export interface Piece {
  text: string;
  style: Style;
  /** In a written value: the steps to the part that it belongs to. */
  at?: number[];
}

export type Line = Piece[];

export const piece = (text: string, style: Style = 'plain'): Piece => ({ text: printable(text), style });

export const spaces = (width: number): Piece => piece(' '.repeat(Math.max(0, width)));

export const plainText = (line: Line): string => line.map(({ text }) => text).join('');

export const lineWidth = (line: Line): number => widthOf(plainText(line));

export const indent = (lines: Line[], width: number): Line[] => lines.map((line) => [spaces(width), ...line]);

/** The part of a line between two offsets of its plain text. */
export function sliceLine(line: Line, from: number, to = Infinity): Line {
  const part: Line = [];
  let at = 0;
  for (const each of line) {
    const { text } = each;
    if (at + text.length > from && at < to)
      part.push({ ...each, text: text.slice(Math.max(0, from - at), to - at) });
    at += text.length;
  }
  return part;
}

export function clipLine(line: Line, width: number): Line {
  const text = plainText(line);
  if (take(text, width).length === text.length) return line;
  return width > 0 ? [...sliceLine(line, 0, take(text, width - 1).length), piece('…', 'dim')] : [];
}

export function padLine(line: Line, width: number): Line {
  const clipped = clipLine(line, width);
  return [...clipped, spaces(width - lineWidth(clipped))];
}

/** `left` and `right` at the two ends of a line. `left` is cut if they do not fit. */
export const spread = (left: Line, right: Line, width: number): Line =>
  clipLine([...padLine(left, width - lineWidth(right) - 1), spaces(1), ...right], width);

/** Breaks a line after spaces or commas where it can. Lines after the first are indented by `hang`. */
export function wrapLine(line: Line, width: number, hang = 0): Line[] {
  const text = plainText(line);
  const margin = hang < width / 2 ? hang : 0;
  const lines: Line[] = [];
  let from = 0;
  do {
    const room = Math.max(2, width - (from > 0 ? margin : 0));
    const fits = take(text.slice(from), room);
    let length = Math.max(1, fits.length);
    if (from + length < text.length && text[from + length] !== ' ') {
      const breaks = [fits.lastIndexOf(' ') + 1, fits.lastIndexOf(',') + 1];
      length = breaks.find((at) => at > length / 2) ?? length;
    }
    lines.push([spaces(from > 0 ? margin : 0), ...sliceLine(line, from, from + length)]);
    from += length;
    while (text[from] === ' ') from++;
  } while (from < text.length);
  return lines;
}

/** `head`, then `body` wrapped in a column beside it. */
export const hanging = (head: Line, body: Line, width: number): Line[] =>
  wrapLine([...head, ...body], width, lineWidth(head));

/** A line of `mark` under the pieces of one style, so that they show without colour. Null if there are none. */
export function underline(line: Line, style: Style, mark = '^'): Line | null {
  const last = line.findLastIndex((each) => each.style === style && each.text !== '');
  if (last < 0) return null;
  return line
    .slice(0, last + 1)
    .map((each) =>
      each.style === style ? piece(mark.repeat(widthOf(each.text)), 'warning') : spaces(widthOf(each.text)),
    );
}

/** A horizontal rule with a title in it. */
export function rule(title: Line, width: number): Line {
  const start = [piece('─ ', 'dim'), ...clipLine(title, width - 4), spaces(1)];
  return [...start, piece('─'.repeat(Math.max(0, width - lineWidth(start))), 'dim')];
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(value, high));
