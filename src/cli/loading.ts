/** Loads a program for a command. */
import { buffer } from 'node:stream/consumers';
import type { LoadedProgram } from '../engine/load.js';
import { load } from '../host/node.js';
import { decodeSource } from '../program/decode.js';
import { disk } from '../host/files.js';
import { readText } from '../program/files.js';
import { limitsOf, type RunOptions } from './options.js';
import { describeDiagnostic, rememberPath, warn } from './output.js';
import { interrupted } from './signals.js';

export interface Loading {
  /** Leave piped standard input alone, as it holds the answers. */
  keepStdin?: boolean;
  /** Do not print the load warnings. */
  quiet?: boolean;
  /** More files to load. */
  also?: string[];
  /** The program that this one stands in for, if those files load it. */
  replaces?: string;
  onProgress?: (calls: number) => void;
  signal?: AbortSignal;
}

let piped: Promise<string> | undefined;

/** Read once, so that a program and its reference get the same input. */
const pipedInput = (): Promise<string> =>
  (piped ??= buffer(process.stdin).then((bytes) => decodeSource(bytes, 'standard input')));

/** The caller closes the program. */
export async function loadProgram(
  file: string,
  options: RunOptions,
  { keepStdin, quiet, also, replaces, onProgress, signal = interrupted }: Loading = {},
): Promise<LoadedProgram> {
  rememberPath(file);
  const fromFile =
    options.input !== undefined && options.input !== '-' ? readText(disk, options.input) : undefined;
  const loaded = await load(file, {
    engine: options.engine,
    limits: limitsOf(options),
    input: options.input === '-' ? await pipedInput() : fromFile,
    also,
    replaces,
    onProgress,
    signal,
  });
  if (!quiet) printWarnings(loaded);
  if (options.input === undefined && !keepStdin && loaded.readsInput && !process.stdin.isTTY)
    loaded.input = await pipedInput();
  return loaded;
}

export function printWarnings(loaded: LoadedProgram): void {
  for (const warning of loaded.warnings) warn(describeDiagnostic(warning));
}

export async function withProgram<T>(
  file: string,
  options: RunOptions,
  use: (loaded: LoadedProgram) => Promise<T>,
  loading: Loading = {},
): Promise<T> {
  const loaded = await loadProgram(file, options, loading);
  try {
    return await use(loaded);
  } finally {
    await loaded.close();
  }
}
