import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { type Boot, CHANNEL, RECORDER, type Wasm } from '../engine/embedding.js';

const require = createRequire(import.meta.url);

export const boot: Boot = (options) => require('swipl-wasm/dist/swipl-node.js')(options);

export const engineCode = (): Uint8Array<ArrayBuffer> =>
  readFileSync(require.resolve('swipl-wasm/dist/swipl/swipl-web.wasm'));

/** Loads the recorder from a file in `RECORDER`, and has it open the devices. */
export function openServer({ prolog }: Wasm, file: string): void {
  prolog.call(`load_files('${RECORDER}/${file}'), whittle_server:open_devices('${CHANNEL}')`);
}

export function copyRecorder(wasm: Wasm, directory: string, to = RECORDER): void {
  wasm.FS.mkdirTree(to);
  for (const entry of readdirSync(directory, { withFileTypes: true })) {
    const [from, inside] = [join(directory, entry.name), `${to}/${entry.name}`];
    if (entry.isDirectory()) copyRecorder(wasm, from, inside);
    else wasm.FS.writeFile(inside, readFileSync(from));
  }
}
