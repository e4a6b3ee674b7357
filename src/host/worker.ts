/** The worker thread of the embedded engine. It blocks while Prolog waits for a request. */
import { existsSync, readFileSync } from 'node:fs';
import { parentPort, receiveMessageOnPort, workerData, type MessagePort } from 'node:worker_threads';
import { bootOptions, type Devices, Inbox, openDevices, serve, type Wasm } from '../engine/embedding.js';
import { restart } from '../engine/image.js';
import { showHostFiles, type WasmFiles } from './wasm-files.js';
import { boot, copyRecorder, engineCode, openServer } from './wasm.js';

export interface WorkerSetup {
  requests: MessagePort;
  /** Counts the requests sent. Its second item is 1 while a run is to stop. */
  sent: Int32Array;
  recorder: string;
  image: string;
}

const { requests, sent, recorder, image } = workerData as WorkerSetup;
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
const print = (line: string): void => void printed.push(line);
const inbox = new Inbox(nextRequest);
let hasYielded = false;
const devices: Devices = {
  inbox,
  send: (bytes) => parentPort?.postMessage(bytes, [bytes.buffer]),
  rung() {
    const state = Atomics.load(sent, 1) === 1 || (!hasYielded && 'wait');
    hasYielded = false;
    return state;
  },
};

async function bootFromSource(): Promise<Wasm> {
  const wasm = await boot(bootOptions(print));
  openDevices(wasm, devices);
  copyRecorder(wasm, recorder);
  openServer(wasm, 'server.pl');
  return wasm;
}

const wasm = await (existsSync(image)
  ? restart({ boot, code: engineCode(), image: readFileSync(image), devices, print })
  : bootFromSource());
showHostFiles(wasm.FS as Wasm['FS'] & WasmFiles);
// V8 optimises the engine while it runs, but only a new call into it gets the new code. So it yields between
// requests, and now and then in a long one.
let serving = serve(wasm);
while (serving.resume) {
  hasYielded = serving.yield === 'poll';
  if (!hasYielded) inbox.add(nextRequest());
  serving = serving.resume('true');
}
throw new Error(printed.slice(-3).join(' '));
