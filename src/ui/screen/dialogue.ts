/** The program's own screen, while it waits for a line. */
import type { InputView } from '../../session/state.js';
import { dialogueLines, WAITING } from '../../session/view/dialogue.js';
import { indent, type Line, piece, wrapLine } from '../../session/view/styled.js';
import type { Size } from '../panes/lines.js';
import type { State } from './state.js';
import { typingLine } from './typing.js';

/** The end of the dialogue, with the line that is being typed. */
export function dialogueSheet({ typing }: State, view: InputView, { width, height }: Size): Line[] {
  const heading = [[], ...wrapLine([piece(WAITING, 'key')], width - 2), []];
  const room = Math.max(1, height - heading.length);
  const lines = dialogueLines(view).slice(-room);
  if (typing) lines.push([...(lines.pop() ?? []), ...typingLine(typing, Infinity)]);
  const rows = lines.flatMap((line) => wrapLine(line, Math.max(1, width - 4))).slice(-room);
  return indent([...heading, ...rows.map((row) => [piece('│ ', 'dim'), ...row])], 1).slice(-height);
}
