import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { WasmFiles } from './wasm-files.js';

export interface Wasm {
  FS: WasmFiles;
  prolog: { call(goal: string): boolean };
}

/** Where the recorder is, inside the engine. */
export const RECORDER = '/.whittle/recorder';

const STAND_INS = '/.whittle/library';

/** Boots the engine. `print` gets what it writes outside a run. */
export async function bootWasm(print: (line: string) => void): Promise<Wasm> {
  const boot = createRequire(import.meta.url)('swipl-wasm/dist/swipl-node.js') as (
    options: object,
  ) => Promise<Wasm>;
  // The engine imports library(wasm) into `user`, where its predicates and operators would meet the program's.
  const hideLibrary = ({ FS }: Wasm): void => {
    FS.mkdirTree(STAND_INS);
    FS.writeFile(`${STAND_INS}/wasm.pl`, Buffer.from(':- module(wasm, []).'));
  };
  const wasm = await boot({
    arguments: ['-q', '-p', `library=${STAND_INS}`],
    preRun: [hideLibrary],
    print,
    printErr: print,
  });
  wasm.FS.mkdirTree(RECORDER);
  return wasm;
}

export function copyRecorder(wasm: Wasm, directory: string, to = RECORDER): void {
  wasm.FS.mkdirTree(to);
  for (const entry of readdirSync(directory, { withFileTypes: true })) {
    const [from, inside] = [join(directory, entry.name), `${to}/${entry.name}`];
    if (entry.isDirectory()) copyRecorder(wasm, from, inside);
    else wasm.FS.writeFile(inside, readFileSync(from));
  }
}
