/** The program's side of the terminal, for commands that have no screen or prompts of their own. */
import { createInterface } from 'node:readline';
import type { Keyboard } from '../engine/keyboard.js';
import { Cancelled } from '../program/errors.js';
import { prompted, WAITING } from '../session/view/dialogue.js';
import { plainText } from '../session/view/styled.js';
import { warn } from './output.js';

export function terminalKeyboard(): Keyboard {
  let told = false;
  return (printed) => {
    if (!told) warn(`${WAITING} Ctrl-D ends it.`);
    told = true;
    const { lines, prompt } = prompted(printed);
    for (const line of lines) warn(plainText(line));
    const reader = createInterface({ input: process.stdin, output: process.stderr });
    return new Promise<string | null>((resolve, reject) => {
      reader.once('SIGINT', () => reject(new Cancelled()));
      reader.once('close', () => resolve(null));
      reader.question(prompt, resolve);
    }).finally(() => reader.close());
  };
}
