/** The line above the keys: what the user can do next, or what Whittle is doing. */
import { answerText, meaningOf } from '../exchange.js';
import { lineWidth, piece, type Line } from '../styled.js';
import { count } from '../text.js';
import { SIGNS } from './calls.js';
import type { Progress, QuestionView, State, SymptomView, View } from './state.js';
import { typingLine } from './typing.js';

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';

export const progressLine = ({ doing, calls, ticks }: Progress): Line => [
  piece(`${SPINNER[ticks % SPINNER.length]} `, 'key'),
  ...(calls > 0 ? [piece(`${count(calls, 'call')}  `, 'bold')] : []),
  piece(doing),
];

function cardHint({ selection }: State, view: SymptomView | QuestionView): string {
  const { rows } = view.card;
  const kind = view.kind === 'question' ? view.question.kind : 'answer';
  if (selection) {
    const { role } = rows[selection.row];
    const bad = role === 'input' || (kind !== 'answer' && kind !== 'complete');
    return `${bad ? 'b: the call should not have «this»' : 'n: «this» is wrong'}.  ←→ moves to its parts, Esc unmarks.`;
  }
  if (kind === 'succeed') return 'e types the answer that it should give, if you know it.';
  if (kind === 'complete') return '↓ picks an answer that is wrong; e types one that is missing.';
  const markable = kind === 'answer' && rows.some(({ role }) => role === 'output');
  return markable ? 'Mark the wrong part with the arrow keys before n, for fewer questions.' : '';
}

function viewHint(state: State, view: View): Line {
  if (view.kind !== 'question' && view.kind !== 'symptom') return [];
  if (view.kind === 'question' && view.played) {
    const [meaning, style] = meaningOf(view.question, view.played);
    return [
      piece('The script answers '),
      piece(answerText(view.played), 'bold'),
      piece(`  (${meaning})`, style),
    ];
  }
  if (view.kind === 'question' && state.focus === 'tree') {
    const { help } = SIGNS[view.situation.status(state.cursor)];
    return [piece(`Answers go to the call at ›, which is ${help}.`, 'dim')];
  }
  return state.focus === 'card' ? [piece(cardHint(state, view), state.selection ? 'plain' : 'dim')] : [];
}

export function hintLine(state: State, view: View): Line {
  const { progress, typing, message, page, size } = state;
  // At once, not at the next tick: slicing a huge proof keeps the clock from ticking.
  if (progress) return progressLine(progress);
  if (typing) {
    const label = [piece('It should give: ', 'key')];
    return [...label, ...typingLine(typing, size.width - lineWidth(label))];
  }
  if (page) return [];
  return message ? [piece(message, 'warning')] : viewHint(state, view);
}
