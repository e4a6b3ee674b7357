/** Where plain prompts get their lines: inquirer on a terminal, else standard input as it comes. */
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { printable } from '../../session/view/text.js';

export interface Prompter {
  /** The next line; null at the end of the input, or once the signal has aborted. */
  line(prompt: string, signal: AbortSignal): Promise<string | null>;
  /** Picks from a list, if there is a better way to than typing a number. */
  select?(prompt: string, choices: string[], signal: AbortSignal): Promise<number | null>;
  close(): void;
}

/** Echoes each line after its prompt, so that the output reads as a dialogue. */
export function streamPrompter(input: Readable, output: Writable): Prompter {
  let reader: { lines: AsyncIterator<string>; close(): void } | null = null;
  function open() {
    const source = createInterface({ input, crlfDelay: Infinity });
    return { lines: source[Symbol.asyncIterator](), close: () => source.close() };
  }
  const close = () => reader?.close();
  return {
    async line(prompt, signal) {
      // The input is left alone until it is needed: a session may ask nothing.
      reader ??= open();
      signal.addEventListener('abort', close);
      output.write(`${prompt} `);
      const { done, value } = await reader.lines.next();
      signal.removeEventListener('abort', close);
      const line = done ? null : value.replace(/^\ufeff/, '');
      output.write(`${line === null ? '(end of input)' : printable(line)}\n`);
      return line;
    },
    close,
  };
}
