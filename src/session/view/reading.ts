/** Shows what a call read. A question's own text has only a count of characters, and scripts are keyed by that. */
import type { Question } from '../../diagnose/question.js';
import type { Call } from '../../tree/run.js';
import { count } from './text.js';

const COUNT = /\+characters_read\((\d+)\)/g;
const ALONE = new RegExp(` (changing|leaving|given) \\{${COUNT.source}\\}`, 'g');
const LONGEST = 120;

const countOf = (change: string): number | null => {
  const [match] = change.matchAll(COUNT);
  return match?.[0] === change ? Number(match[1]) : null;
};

const countIn = (changes: string[]): number | null =>
  changes.map(countOf).find((each) => each !== null) ?? null;

/** `read/1` stops at the full stop, and leaves the end of that line to the next term. It is no part of that. */
function quoted(input: string | undefined, from: number, to: number): string {
  // A call that was run to try a fix comes without the text.
  if (input === undefined) return `${count(to - from, 'character')} of the input`;
  const text = [
    ...[...input]
      .slice(from, to)
      .join('')
      .replace(/^\s+(?=.*\.$)/s, ''),
  ];
  const half = LONGEST / 2;
  return JSON.stringify(
    (text.length > LONGEST ? [...text.slice(0, half), '…', ...text.slice(-half)] : text).join(''),
  );
}

const startOf = ({ given }: Call): number => countIn(given) ?? 0;

export const besideReading = (changes: string[]): string[] =>
  changes.filter((each) => countOf(each) === null);

/** What the program had read before the call: one text, or none. */
export const readBefore = (call: Call): string[] =>
  startOf(call) > 0 ? [quoted(call.input, 0, startOf(call))] : [];

/** What the call read in making these changes: one text, or none. */
export function readBy(call: Call, changes: string[]): string[] {
  const end = countIn(changes);
  return end === null ? [] : [quoted(call.input, startOf(call), end)];
}

/**
 * A question's text, or a part of it, with each count of characters as the text that it stands for. Without the
 * question, it can only say that there was some.
 */
export function withReading(text: string, question?: Question): string {
  const read = (digits: string): string => {
    if (question?.call.input === undefined) return 'input';
    const [start, end] = [startOf(question.call), Number(digits)];
    return quoted(question.call.input, end > start ? start : 0, end);
  };
  return text
    .replace(ALONE, (_, word, digits) => ` ${word === 'given' ? 'after' : 'reading'} ${read(digits)}`)
    .replace(COUNT, (_, digits) => `read ${read(digits)}`);
}
