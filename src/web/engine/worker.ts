/** The engine's Web Worker. Prolog yields to it between requests, and now and then in a run. */
import boot from 'swipl-wasm/dist/swipl/swipl-web.js';
import { Inbox, serve, type Wasm, type Yield } from '../../engine/embedding.js';
import { restart } from '../../engine/image.js';
import { Attempts } from './attempts.js';
import type { FromWorker, Parts, ToWorker } from './messages.js';
import { unpack } from './unpack.js';

const post = (message: FromWorker, transfer: Transferable[] = []): void =>
  self.postMessage(message, { transfer });

const printed: string[] = [];
const inbox = new Inbox();
const attempts = new Attempts((text) => inbox.add(text));
let wasm: Wasm;
let serving: Yield;
let interrupted = false;
let written: string[] = [];

async function start(parts: Parts): Promise<void> {
  const [code, library, image] = await Promise.all([parts.wasm, parts.library, parts.image].map(unpack));
  wasm = await restart({
    boot: (options) => boot({ ...options, getPreloadedPackage: () => library.buffer }) as Promise<Wasm>,
    code,
    image,
    print: (line) => printed.push(line),
    devices: {
      inbox,
      send: (bytes) => attempts.passes(bytes) && post(bytes, [bytes.buffer]),
      rung: () => interrupted || 'wait',
    },
  });
  serving = serve(wasm);
}

function writeFiles(files: Map<string, Uint8Array>): void {
  const { FS } = wasm;
  for (const path of written) FS.unlink(path);
  written = [...files.keys()];
  for (const [path, bytes] of files) {
    FS.mkdirTree(path.slice(0, path.lastIndexOf('/')));
    FS.writeFile(path, bytes);
  }
}

async function handle(message: Exclude<ToWorker, { interrupt: boolean }>): Promise<void> {
  if ('parts' in message) await start(message.parts);
  else if ('files' in message) writeFiles(message.files);
  else {
    attempts.receive(message.text);
    serving = serving.resume!('true');
    while (serving.yield === 'poll') {
      await new Promise((resolve) => setTimeout(resolve));
      serving = serving.resume!('true');
    }
  }
  if (!serving.resume) throw new Error(printed.slice(-3).join(' ') || 'it ended');
}

let queue = Promise.resolve();
self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if ('interrupt' in data) return void (interrupted = data.interrupt);
  queue = queue.then(() => handle(data)).catch((error) => post({ died: error.message ?? String(error) }));
};
