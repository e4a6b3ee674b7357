/** A step of the build: compiles the recorder for the embedded engine, which then starts sooner. */
import { renameSync, writeFileSync } from 'node:fs';
import { RECORDER } from '../engine/embedding.js';
import { COMPILED_RECORDER, RECORDER_DIRECTORY } from '../host/paths.js';
import { bootWasm, copyRecorder } from '../host/wasm.js';

const complaints: string[] = [];
const wasm = await bootWasm((line) => complaints.push(line));
copyRecorder(wasm, RECORDER_DIRECTORY);
wasm.prolog.call(`qcompile('${RECORDER}/server.pl', [include(user)])`);
if (complaints.length > 0) {
  console.error(complaints.join('\n'));
  process.exit(1);
}
const partial = `${COMPILED_RECORDER}.${process.pid}`;
writeFileSync(partial, wasm.FS.readFile(`${RECORDER}/server.qlf`));
renameSync(partial, COMPILED_RECORDER);
