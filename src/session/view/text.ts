/** Text that is safe to write to a terminal, and its width there. */
import stringWidth, { NARROW } from './width.js';

const TAB_STOP = 8;
const NAMED: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\x1b': '\\e' };
/** Control characters, line separators, lone surrogates, and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff]/gu;
let segmenter: Intl.Segmenter | undefined;

/** One line of text, with everything that a terminal would act on written as a Prolog escape. */
export const printable = (text: string): string =>
  text.replace(UNSAFE, (char) => NAMED[char] ?? `\\x${char.charCodeAt(0).toString(16).toUpperCase()}\\`);

/** The lines of a text, each printable, with tabs expanded. */
export const printableLines = (text: string): string[] => text.split(/\r?\n/).map((line) => expandTabs(line));

/** A printable line with its tabs as spaces, for text that starts `column` cells from the margin. */
export function expandTabs(line: string, column = 0): string {
  const [first, ...rest] = line.split('\t').map(printable);
  let expanded = first;
  let at = rest.length > 0 ? column + widthOf(first) : 0;
  for (const part of rest) {
    const gap = TAB_STOP - (at % TAB_STOP);
    expanded += ' '.repeat(gap) + part;
    at += gap + widthOf(part);
  }
  return expanded;
}

/** How many cells printable text takes. */
export const widthOf = (text: string): number => stringWidth(text);

/** The longest start of printable text that fits in `width` cells. It never splits a character. */
export function take(text: string, width: number): string {
  if (width <= 0) return '';
  if (NARROW.test(text.slice(0, width + 1))) return text.slice(0, width);
  let used = 0;
  // The segmenter copies its input at each step, so it gets no more than could ever fit.
  const start = text.slice(0, width * 16);
  segmenter ??= new Intl.Segmenter();
  for (const { segment, index } of segmenter.segment(start)) {
    used += widthOf(segment);
    if (used > width) return text.slice(0, index);
  }
  return start;
}

/** Any text as one printable line of at most `width` cells, ending in `…` if it was cut. */
export function clip(text: string, width: number): string {
  const line = expandTabs(text);
  if (take(line, width).length === line.length) return line;
  return width > 0 ? `${take(line, width - 1)}…` : '';
}

/** Any text as one printable line of exactly `width` cells. */
export function pad(text: string, width: number): string {
  const line = clip(text, width);
  return line + ' '.repeat(Math.max(0, width - widthOf(line)));
}

export { plural as count } from '../../diagnose/sentences.js';
