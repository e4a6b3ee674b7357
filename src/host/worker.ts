/** The worker thread of the embedded engine. It blocks while Prolog waits for a request. */
import { existsSync, readFileSync } from 'node:fs';
import { parentPort, receiveMessageOnPort, workerData, type MessagePort } from 'node:worker_threads';
import { CHANNEL, Inbox, loadRecorder, openBell, openChannel, RECORDER } from '../engine/embedding.js';
import { showHostFiles } from './wasm-files.js';
import { bootWasm, copyRecorder } from './wasm.js';

export interface WorkerSetup {
  requests: MessagePort;
  /** Counts the requests sent. Its second item is 1 while a run is to stop. */
  sent: Int32Array;
  recorder: string;
  compiled: string;
}

const { requests, sent, recorder, compiled } = workerData as WorkerSetup;
let received = 0;

function nextRequest(): string {
  for (;;) {
    Atomics.wait(sent, 0, received);
    const request = receiveMessageOnPort(requests);
    if (!request) continue;
    received++;
    return request.message as string;
  }
}

const printed: string[] = [];
const wasm = await bootWasm((line) => printed.push(line));
const inbox = new Inbox(nextRequest);
openChannel(wasm, inbox, (bytes) => parentPort?.postMessage(bytes, [bytes.buffer]));
let hasYielded = false;
openBell(wasm, () => {
  const state = Atomics.load(sent, 1) === 1 || (!hasYielded && 'wait');
  hasYielded = false;
  return state;
});
if (existsSync(compiled)) loadRecorder(wasm, readFileSync(compiled));
else {
  copyRecorder(wasm, recorder);
  wasm.prolog.call(`load_files('${RECORDER}/server.pl')`);
}
showHostFiles(wasm.FS);
// V8 optimises the engine while it runs, but only a new call into it gets the new code. So it yields between
// requests, and now and then in a long one.
let serving = wasm.prolog.call(`whittle_server:serve_yielding('${CHANNEL}')`, { async: true });
while (serving.resume) {
  hasYielded = serving.yield === 'poll';
  if (!hasYielded) inbox.add(nextRequest());
  serving = serving.resume('true');
}
throw new Error(printed.slice(-3).join(' '));
