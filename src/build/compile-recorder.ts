/** A step of the build: compiles the recorder into an image of the embedded engine, which then starts sooner. */
import { renameSync, writeFileSync } from 'node:fs';
import { bootOptions, RECORDER } from '../engine/embedding.js';
import { ENGINE_IMAGE, RECORDER_DIRECTORY } from '../host/paths.js';
import { boot, copyRecorder } from '../host/wasm.js';
import { makeImage } from './make-image.js';

function complain(line: string): void {
  console.error(line);
  process.exitCode = 1;
}

// The compiler has an engine of its own, so that the libraries that it loads are not in the image.
const wasm = await boot(bootOptions(complain));
copyRecorder(wasm, RECORDER_DIRECTORY);
wasm.prolog.call(`qcompile('${RECORDER}/server.pl', [include(user)])`);
if (process.exitCode) process.exit();
const partial = `${ENGINE_IMAGE}.${process.pid}`;
writeFileSync(partial, await makeImage(wasm.FS.readFile(`${RECORDER}/server.qlf`), complain));
renameSync(partial, ENGINE_IMAGE);
