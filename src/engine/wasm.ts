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

/** Boots the engine. `print` gets what it writes outside a run. */
export async function bootWasm(print: (line: string) => void): Promise<Wasm> {
  const boot = createRequire(import.meta.url)('swipl-wasm/dist/swipl-node.js') as (
    options: object,
  ) => Promise<Wasm>;
  const wasm = await boot({ arguments: ['-q'], print, printErr: print });
  wasm.FS.mkdirTree(RECORDER);
  return wasm;
}

export function copyRecorder({ FS }: Wasm, directory: string): void {
  for (const name of readdirSync(directory))
    FS.writeFile(`${RECORDER}/${name}`, readFileSync(join(directory, name)));
}
