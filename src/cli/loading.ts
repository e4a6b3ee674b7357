/** What a command gives the core: Node's host, the pipe, and the signals. */
import { buffer } from 'node:stream/consumers';
import { commandNotice } from '../engine/effects.js';
import type { LoadedProgram } from '../engine/load.js';
import { rememberPath } from '../host/files.js';
import { nodeHost } from '../host/node.js';
import { decodeSource } from '../program/decode.js';
import { count } from '../session/view/text.js';
import { openProgram, type Running, STARVED, type Surroundings } from '../session/workspace.js';
import { status } from '../ui/status.js';
import { terminalKeyboard } from './keyboard.js';
import { printWarnings, warn } from './output.js';
import { interrupted } from './signals.js';

let piped: Promise<string> | undefined;

/** Read once, so that a program and its reference get the same input. */
const pipedInput = (): Promise<string> =>
  (piped ??= buffer(process.stdin).then((bytes) => decodeSource(bytes, 'standard input')));

/** A terminal is read to its end only if `--input -` asks for that. */
export const surroundingsOf = ({ input, json }: Running & { json?: boolean }): Surroundings => ({
  host: nodeHost,
  signal: interrupted,
  piped: input === '-' || !process.stdin.isTTY ? pipedInput : undefined,
  ...(process.stdin.isTTY &&
    process.stderr.isTTY &&
    !json && { canType: true, keyboard: terminalKeyboard() }),
});

export async function withProgram<T>(
  file: string,
  options: Running,
  use: (loaded: LoadedProgram) => Promise<T>,
): Promise<T> {
  rememberPath(file);
  const surroundings = surroundingsOf(options);
  const loaded = await openProgram(surroundings, file, options, {
    keyboard: surroundings.keyboard,
    onStarved: () => warn(STARVED),
    takesPipe: true,
    onCommand: (start) => warn(commandNotice(start)),
    signal: interrupted,
    onProgress: (calls) => status(`${count(calls, 'call')}; Ctrl-C cancels.`),
  });
  try {
    printWarnings(loaded.warnings);
    return await use(loaded);
  } finally {
    status(null);
    await loaded.close();
  }
}
