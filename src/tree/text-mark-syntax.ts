/** Marks on printed text, such as `wrong 2:6-11`. */
import { WhittleError } from '../program/errors.js';
import { markBetween, TEXT_FAULTS, type TextMark } from './text-mark.js';

const NUMBER = '([1-9]\\d{0,8})';
const PLACE = new RegExp(`^${NUMBER}(?::${NUMBER}(?:-(?:${NUMBER}:)?${NUMBER})?)?$`);

export const TEXT_MARK_FORM = 'wrong, extra or missing, and then a place such as 2, 2:6 or 2:6-11';

function split(input: string): [TextMark['fault'], string] {
  const [, word, rest] = /^(\S*)\s*(.*)$/s.exec(input.trim())!;
  const fault = TEXT_FAULTS.find((each) => each === word);
  return fault ? [fault, rest] : ['wrong', input.trim()];
}

/** Null if it is not written as `formatTextMark` writes it. The fault can be left out. */
export function parseTextMark(input: string): TextMark | null {
  const [fault, place] = split(input);
  if (place === '') return { fault };
  const [, line, column, endLine, end] = PLACE.exec(place)?.map((each) => Number(each)) ?? [];
  if (!line) return null;
  return {
    fault,
    from: { line, ...(column && { column }) },
    ...(end && { to: { line: endLine || line, column: end } }),
  };
}

export function formatTextMark({ fault, from, to }: TextMark): string {
  if (!from) return fault;
  const end = to ? `-${to.line === from.line ? '' : `${to.line}:`}${to.column}` : '';
  return `${fault} ${from.line}${from.column || to ? `:${from.column ?? 1}` : ''}${end}`;
}

/** Throws unless the text has the place. Text can be missing just after the end. */
export function checkTextMark(text: string, { fault, from }: TextMark): void {
  if (!from) return;
  const lines = text === '' ? [] : text.replace(/\n$/, '').split('\n');
  const spare = Number(fault === 'missing');
  if (from.line > lines.length + spare)
    throw new WhittleError(`The printed text has no line ${from.line}: it has ${lines.length}.`);
  const { length } = [...(lines[from.line - 1] ?? '')];
  if ((from.column ?? 1) > length + 1)
    throw new WhittleError(
      `Line ${from.line} of the printed text has no column ${from.column}: it has ${length}.`,
    );
}

/** A mark as a person types it. In the place of numbers, it can quote the text. */
export function readTextMark(input: string, text: string): TextMark {
  const mark = parseTextMark(input);
  const [fault, place] = split(input);
  // Numbers that are no place in the text may be a part of it, such as a time.
  const isQuoted = mark?.from && mark.from.line > text.split('\n').length && text.includes(place);
  if (mark && !isQuoted) return (checkTextMark(text, mark), mark);
  const quoted = place.replace(/^"(.+)"$/s, '$1');
  const at = text.indexOf(quoted);
  if (at >= 0) return markBetween(text, fault, at, at + quoted.length);
  throw new WhittleError(
    `"${quoted}" was not printed. Give some of the text, or a place such as 2, 2:6 or 2:6-11.`,
  );
}
