/** Printed text on a card: its lines and words, and moving the mark over them. */
import type { TextMark } from '../../tree/text-mark.js';
import type { Stroke } from './keys.js';
import { clamp, type Line, piece } from './styled.js';
import { count, expandTabs, widthOf } from './text.js';

export interface Printout {
  title: string;
  lines: string[];
  /** The line to keep in view while nothing is marked, from 0. */
  focus: number;
  markable: boolean;
}

/** A line from 0, or one of its words. The line after the last stands for the end of the text. */
export interface Spot {
  line: number;
  word?: number;
}

/** `focus` counts from 1. Without it, the end is in view. */
export function printoutOf(text: string, markable: boolean, focus?: number): Printout {
  const lines = text === '' ? [] : text.replace(/\n$/, '').split('\n');
  const title = lines.length === 0 ? 'It printed nothing' : 'It printed';
  return { title, lines, focus: Math.min(focus ?? Infinity, lines.length) - 1, markable };
}

const wordsOf = (line = ''): RegExpExecArray[] => [
  ...line.matchAll(/[\p{L}\p{M}\p{N}_]+(?:\.\d+)?|[^\s\p{L}\p{M}\p{N}_]+/gu),
];

export function moveSpot({ lines }: Printout, { line, word }: Spot, { action, by }: Stroke): Spot {
  const last = wordsOf(lines[line]).length - 1;
  if (action === 'edge' && word === undefined) return { line: by < 0 ? 0 : lines.length };
  if (action === 'move') return { line: clamp(line + by, 0, lines.length) };
  const next = action === 'edge' ? (by < 0 ? 0 : last) : Math.min((word ?? -1) + by, last);
  return next < 0 ? { line } : { line, word: next };
}

export function markAt({ lines }: Printout, { line, word }: Spot, fault: TextMark['fault']): TextMark {
  if (line === lines.length) return { fault: 'missing', from: { line: line + 1 } };
  const found = wordsOf(lines[line])[word ?? -1];
  if (!found) return { fault, from: { line: line + 1 } };
  const column = [...lines[line].slice(0, found.index)].length + 1;
  return {
    fault,
    from: { line: line + 1, column },
    to: { line: line + 1, column: column + [...found[0]].length },
  };
}

/** The line or the word in which a mark starts. */
export function spotOf({ lines }: Printout, { from, to }: TextMark): Spot | null {
  if (!from) return null;
  const line = Math.min(from.line - 1, lines.length);
  if (!from.column || (to && to.line > from.line)) return { line };
  const offset = [...(lines[line] ?? '')].slice(0, from.column - 1).join('').length;
  const word = wordsOf(lines[line]).findIndex((each) => each.index + each[0].length > offset);
  return word < 0 ? { line } : { line, word };
}

/** The piece of a word has its number in `at`. */
function lineOf({ lines }: Printout, line: number, spot: Spot | null): Line {
  const text = (lines[line] ?? '').replace(/\r$/, '');
  const parts: { text: string; at?: number[] }[] = [];
  let end = 0;
  for (const [word, found] of wordsOf(text).entries()) {
    parts.push({ text: text.slice(end, found.index) }, { text: found[0], at: [word] });
    end = found.index + found[0].length;
  }
  let column = 0;
  const pieces: Line = [...parts, { text: text.slice(end) }].map((part) => {
    const shown = expandTabs(part.text, column);
    column += widthOf(shown);
    return { ...part, text: shown, style: 'plain' };
  });
  if (line === lines.length) pieces.push(piece('the end', 'dim'));
  if (spot?.line !== line) return pieces;
  const mark = (inner: Line): Line =>
    [piece('«'), ...inner, piece('»')].map((each) => ({ ...each, at: inner[0].at, style: 'cursor' }));
  if (spot.word === undefined)
    return [
      piece('«', 'cursor'),
      ...pieces.map((each) => ({ ...each, style: 'cursor' as const })),
      piece('»', 'cursor'),
    ];
  return pieces.flatMap((each) => (each.at?.[0] === spot.word ? mark([each]) : [each]));
}

/** At most `most` lines around the mark, each with its number from 0, and a title that counts those left out. */
export function windowOf(printout: Printout, spot: Spot | null, most: number, withEnd = false) {
  const { title, lines, focus } = printout;
  const total = lines.length + Number(withEnd || spot?.line === lines.length);
  const top = clamp((spot?.line ?? focus) - (most >> 1), 0, Math.max(0, total - most));
  const shown = Array.from({ length: Math.min(most, total) }, (_, at) => top + at);
  const isCut = lines.length > most;
  return {
    title: isCut ? `${title} ${count(lines.length, 'line')}` : title,
    isCut,
    rows: shown.map((line) => ({ line, pieces: lineOf(printout, line, spot) })),
  };
}
