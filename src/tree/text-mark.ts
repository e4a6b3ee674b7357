/** Places in printed text. */

/** Both count from 1, and a column in code points. */
export interface TextPlace {
  line: number;
  /** Without it, the whole line. */
  column?: number;
}

export const TEXT_FAULTS = ['wrong', 'extra', 'missing'] as const;

/** Text that is wrong or extra there, or is missing somewhere from there to `to`. Without `from`, the place is not known. */
export interface TextMark {
  fault: (typeof TEXT_FAULTS)[number];
  from?: TextPlace;
  /** Just after the last character. Without it, the mark is one character, or one line. */
  to?: Required<TextPlace>;
}

/** The number of an unbound variable differs from run to run, so it is left out. */
export const steady = (text: string): string => text.replace(/(?<![\p{L}\p{N}])_G?\d+/gu, '_');

export function placeAt(text: string, offset: number): Required<TextPlace> {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
}

/** A place that is past the end of its line, or of the text, counts as that end. */
function offsetOf(lines: string[], { line, column = 1 }: TextPlace): number {
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  return line > lines.length ? start - 1 : start + [...lines[line - 1]].slice(0, column - 1).join('').length;
}

/** The offsets between which a mark lies. */
export function rangeOf(text: string, from: TextPlace, to?: TextPlace): [number, number] {
  const lines = text.split('\n');
  const start = offsetOf(lines, from);
  const end = to ?? (from.column ? null : { line: from.line + 1 });
  return [start, Math.max(end ? offsetOf(lines, end) : 0, Math.min(start + 1, text.length))];
}

export const markBetween = (text: string, fault: TextMark['fault'], from: number, to: number): TextMark => ({
  fault,
  from: placeAt(text, from),
  ...(to > from + 1 && { to: placeAt(text, to) }),
});

const isWordAt = (text: string, at: number): boolean => /[\p{L}\p{N}\p{Cs}_]/u.test(text[at] ?? '');

/** Where a text first departs from the right one. The mark is wide enough to hold each reading of the difference. */
export function differenceOf(text: string, right: string): TextMark | null {
  if (text === right) return null;
  let at = 0;
  while (text[at] === right[at]) at++;
  let [word, after] = [at, at];
  while (isWordAt(text, word - 1)) word--;
  while (isWordAt(text, after)) after++;
  after = Math.max(after, at + 1);
  const line = at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1;
  const restOf = (whole: string): string => /^.*\n?/.exec(whole.slice(word))?.[0] ?? '';
  /** How far back a stretch of this length, that only `longer` has, can be moved. */
  const slid = (longer: string, length: number): number => {
    let start = at;
    while (start > 0 && longer[start - 1] === longer[start - 1 + length]) start--;
    return Math.min(start, word);
  };
  const surplus = text.length - right.length;
  if (surplus > 0 && text.endsWith(right.slice(at)))
    return markBetween(text, 'extra', slid(text, surplus), at + surplus);
  if (surplus < 0 && right.endsWith(text.slice(at)))
    return markBetween(text, 'missing', slid(right, -surplus), after);
  if (right.includes(restOf(text), word + 1)) return markBetween(text, 'missing', line, after);
  const resumed = text.indexOf(restOf(right), word + 1);
  return resumed < 0 ? markBetween(text, 'wrong', word, after) : markBetween(text, 'extra', line, resumed);
}
