/** The lines above the keys: what the person can do next, what Whittle has to say, or what it is doing. */
import type { View, Work } from '../../session/state.js';
import { hintOf } from '../../session/view/hints.js';
import { type Line, lineWidth, piece, wrapLine } from '../../session/view/styled.js';
import { soFar } from '../../session/view/work.js';
import type { State } from './state.js';
import { typingLine } from './typing.js';

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const MESSAGE_LINES = 4;

export const progressLine = (work: Work, ticks: number): Line => [
  piece(`${SPINNER[ticks % SPINNER.length]} `, 'key'),
  ...(soFar(work) ? [piece(`${soFar(work)}  `, 'bold')] : []),
  piece(work.doing),
];

/** They stay until a key is pressed. */
export function messageLines({ messages, read, size }: State): Line[] {
  const text = messages.slice(read).join(' ');
  return text ? wrapLine([piece(text, 'warning')], size.width - 2).slice(0, MESSAGE_LINES) : [];
}

/** One line, unless a message needs more. */
export function hintLines(state: State, view: View): Line[] {
  const { work, typing, page, size } = state;
  // At once, not at the next tick: slicing a huge proof keeps the clock from ticking.
  if (work) return [...messageLines(state), progressLine(work, state.ticks)];
  if (typing && view.kind !== 'input') {
    const label = [piece('It should give: ', 'key')];
    return [...messageLines(state), [...label, ...typingLine(typing, size.width - lineWidth(label))]];
  }
  if (page) return [[]];
  const messages = messageLines(state);
  return messages.length > 0 ? messages : [hintOf(state, view, 'with the arrow keys')];
}
