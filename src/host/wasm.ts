import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bootOptions, RECORDER, type Wasm } from '../engine/embedding.js';
import type { WasmFiles } from './wasm-files.js';

/** Boots the engine. `print` gets what it writes outside a run. */
export const bootWasm = (print: (line: string) => void): Promise<Wasm & { FS: WasmFiles }> =>
  createRequire(import.meta.url)('swipl-wasm/dist/swipl-node.js')(bootOptions(print));

export function copyRecorder(wasm: Wasm, directory: string, to = RECORDER): void {
  wasm.FS.mkdirTree(to);
  for (const entry of readdirSync(directory, { withFileTypes: true })) {
    const [from, inside] = [join(directory, entry.name), `${to}/${entry.name}`];
    if (entry.isDirectory()) copyRecorder(wasm, from, inside);
    else wasm.FS.writeFile(inside, readFileSync(from));
  }
}
