/** Letting the program talk to the person. */
import type { Keyboard } from '../../engine/keyboard.js';
import { Cancelled } from '../../program/errors.js';
import type { Stage } from '../stage.js';
import type { InputView, Turn } from '../state.js';

export function keyboardOn(stage: Stage): Keyboard {
  let turns: Turn[] = [];
  return async (printed) => {
    const view: InputView = { kind: 'input', turns, printed, actions: ['type', 'end-input', 'quit'] };
    const command = await stage.present(view, (command) => command);
    if (command.action === 'quit') throw new Cancelled();
    if (command.action !== 'type') return null;
    turns = [...turns, { printed, typed: command.line }];
    return command.line;
  };
}
