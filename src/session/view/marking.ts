/** Moving the mark over a card's values, and what a mark says. */
import type { Answer, Question } from '../../diagnose/question.js';
import { readValue } from '../../script/values.js';
import { differenceOf, type TextMark } from '../../tree/text-mark.js';
import type { QuestionView } from '../state.js';
import type { Card, Row, Selection } from './card.js';
import type { Stroke } from './keys.js';
import { markAt, moveSpot, type Spot, spotOf } from './printed.js';
import { clamp } from './styled.js';
import { partAt, partsOf, pathOf, stepsOf, type Steps } from './term.js';

/** The parts that can be marked. What was left out of a huge term can only come last, and cannot. */
function partCount(row: Row, steps: Steps): number {
  const parts = partsOf(partAt(row.value, steps));
  return parts.length - (parts.at(-1)?.kind === 'more' ? 1 : 0);
}

/** The next part after all of the one at `steps`. */
function following(row: Row, steps: Steps): Steps | null {
  for (let depth = steps.length - 1; depth >= 0; depth--) {
    const above = steps.slice(0, depth);
    if (steps[depth] + 1 < partCount(row, above)) return [...above, steps[depth] + 1];
  }
  return null;
}

function preceding(row: Row, steps: Steps, inside: boolean): Steps {
  const above = steps.slice(0, -1);
  if (!steps.at(-1)) return above;
  const found = [...above, steps[steps.length - 1] - 1];
  while (inside && partCount(row, found) > 0) found.push(partCount(row, found) - 1);
  return found;
}

function moveWithin(row: Row, steps: Steps, { action, by }: Stroke): Steps {
  if (action === 'edge') {
    const above = steps.slice(0, -1);
    const parts = partCount(row, above);
    return parts > 0 ? [...above, by < 0 ? 0 : parts - 1] : steps;
  }
  if (by < 0) return preceding(row, steps, action === 'across');
  const enters = action === 'across' || steps.length === 0;
  return enters && partCount(row, steps) > 0 ? [...steps, 0] : (following(row, steps) ?? steps);
}

export const selectSpot = (spot: Spot | null): Selection | null => spot && { row: -1, steps: [], spot };

export const isMarkable = ({ rows, printout }: Card): boolean =>
  rows.length > 0 || Boolean(printout?.markable);

const firstOutput = (rows: Row[]): number =>
  rows.findIndex(({ role, value }) => role !== 'input' && value.kind !== 'var');

/** A text of up to this many lines is marked from its top. */
const FEW_LINES = 8;

/** The mark after a key. It starts on an output, as that is what is usually wrong. The text comes under the rows. */
export function moveMark(card: Card, selection: Selection | null, stroke: Stroke): Selection | null {
  const { rows } = card;
  const text = card.printout?.markable ? card.printout : null;
  if (!isMarkable(card)) return null;
  if (!selection) {
    const output = firstOutput(rows);
    if (output >= 0 || !text) return { row: Math.max(0, output), steps: [] };
    return selectSpot({ line: text.lines.length > FEW_LINES ? text.focus : 0 });
  }
  const { row, steps, spot } = selection;
  const step = stroke.action === 'move' ? stroke.by : 0;
  if (spot && spot.line + step < 0 && rows.length > 0) return { row: rows.length - 1, steps: [] };
  if (spot && text) return selectSpot(moveSpot(text, spot, stroke));
  if (text && row + step === rows.length) return selectSpot({ line: 0 });
  if (stroke.action === 'move') return { row: clamp(row + stroke.by, 0, rows.length - 1), steps: [] };
  return { row, steps: moveWithin(rows[row], steps, stroke) };
}

/** Whether its card shows answers, whose parts can be wrong. Other cards show only the call. */
export const isJudged = ({ kind }: Question): boolean =>
  kind === 'answer' || kind === 'complete' || kind === 'print';

/** What it says of a call that this part of its card is at fault. */
export const blames = ({ card, question }: QuestionView, { row, spot }: Selection): 'no' | 'bad-call' =>
  spot || (isJudged(question) && card.rows[row].role !== 'input') ? 'no' : 'bad-call';

/** An answer with the mark, where the mark fits it: "no" takes an output, and "bad call" an input. */
export function withMark(answer: 'no' | 'bad-call', rows: Row[], selection: Selection | null): Answer {
  if (!selection || selection.spot) return { answer };
  const { role, value } = rows[selection.row];
  const path = pathOf(value, selection.steps);
  if (answer === 'bad-call' ? role !== 'input' : role === 'input') return { answer };
  if (role !== 'answer') return { answer, mark: [selection.row + 1, ...path] };
  return { answer, wrong: selection.row + 1, ...(path.length > 0 ? { mark: path } : {}) };
}

/** Whether "no" is said of the card's text: the mark is there, or there is no mark and no value to be wrong. */
export const blamesText = ({ rows, printout }: Card, selection: Selection | null): boolean =>
  Boolean(printout?.markable) &&
  (selection ? selection.spot !== undefined : rows.every(({ role }) => role === 'input'));

export const onText = (
  { printout }: Card,
  selection: Selection | null | undefined,
  fault: TextMark['fault'],
) =>
  ({
    answer: 'no',
    printed: printout && selection?.spot ? markAt(printout, selection.spot, fault) : ({ fault } as TextMark),
  }) as const;

/** The answer that a call should have printed what was typed, which may be a string with escapes. Null if it did. */
export function withText(text: string, typed: string): Answer | null {
  const expectedText = readValue('prose', typed);
  const printed = differenceOf(text, expectedText);
  return printed && { answer: 'no', printed, expectedText };
}

/** Where an answer's mark is on the card; the inverse of `withMark`. */
export function selectionOf({ rows, printout }: Card, answer: Answer): Selection | null {
  if (answer.answer === 'trust') return null;
  if (answer.printed && printout) return selectSpot(spotOf(printout, answer.printed));
  const listed = rows[0]?.role === 'answer';
  const [row, ...path] = [...(listed ? [answer.wrong ?? 0] : []), ...(answer.mark ?? [])];
  const steps = rows[row - 1] && stepsOf(rows[row - 1].value, path);
  return steps ? { row: row - 1, steps } : null;
}
