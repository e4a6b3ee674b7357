/** What the program and the person have said to each other, as lines. */
import type { InputView } from '../state.js';
import { type Line, piece } from './styled.js';
import { printableLines } from './text.js';

export const WAITING = 'The program is waiting for input. What you type is kept for every later run.';

/** The whole lines of what a program printed, and the rest as a prompt. SWI-Prolog's own stands in for none. */
export function prompted(printed: string): { lines: Line[]; prompt: string } {
  const lines = printableLines(printed);
  const prompt = lines.pop() || '|: ';
  return { lines: lines.map((text) => [piece(text)]), prompt };
}

/** The last line is the prompt of the line that is wanted. */
export function dialogueLines({ turns, printed }: InputView): Line[] {
  return [...turns, { printed, typed: '' }].flatMap(({ printed, typed }) => {
    const { lines, prompt } = prompted(printed);
    return [...lines, [piece(prompt), piece(typed, 'bold')]];
  });
}
