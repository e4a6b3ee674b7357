/** The engine's Web Worker. Prolog yields to it between requests, and now and then in a run. */
import boot from 'swipl-wasm/dist/swipl/swipl-web.js';
import {
  bootOptions,
  CHANNEL,
  Inbox,
  loadRecorder,
  openBell,
  openChannel,
  type Wasm,
  type Yield,
} from '../../engine/embedding.js';
import { Attempts } from './attempts.js';
import type { FromWorker, Parts, ToWorker } from './messages.js';

const post = (message: FromWorker, transfer: Transferable[] = []): void =>
  self.postMessage(message, { transfer });

const printed: string[] = [];
const inbox = new Inbox();
const attempts = new Attempts((text) => inbox.add(text));
let wasm: Wasm;
let serving: Yield;
let interrupted = false;
let written: string[] = [];

async function start({ wasm: code, library, recorder }: Parts): Promise<void> {
  const compiled = await WebAssembly.compile(code);
  wasm = (await boot({
    ...bootOptions((line) => printed.push(line)),
    getPreloadedPackage: () => library.buffer,
    instantiateWasm: async (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) =>
      done(await WebAssembly.instantiate(compiled, imports)),
  })) as Wasm;
  openChannel(wasm, inbox, (bytes) => attempts.passes(bytes) && post(bytes, [bytes.buffer]));
  openBell(wasm, () => interrupted || 'wait');
  loadRecorder(wasm, recorder);
  serving = wasm.prolog.call(`whittle_server:serve_yielding('${CHANNEL}')`, { async: true });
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
