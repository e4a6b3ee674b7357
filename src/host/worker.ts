/** The worker thread of the embedded engine. It blocks while Prolog waits for a request. */
import { existsSync, readFileSync } from 'node:fs';
import { parentPort, receiveMessageOnPort, workerData, type MessagePort } from 'node:worker_threads';
import { showHostFiles, type Transfer } from './wasm-files.js';
import { bootWasm, copyRecorder, RECORDER } from './wasm.js';

export interface WorkerSetup {
  requests: MessagePort;
  /** Counts the requests sent. */
  sent: Int32Array;
  recorder: string;
  compiled: string;
  scratch: string;
}

const { requests, sent, recorder, compiled, scratch } = workerData as WorkerSetup;
let received = 0;
let unread = new Uint8Array(0);

const read: Transfer = (_, heap, offset, length) => {
  while (unread.length === 0) {
    Atomics.wait(sent, 0, received);
    const request = receiveMessageOnPort(requests);
    if (!request) continue;
    received++;
    unread = Buffer.from(request.message as string);
  }
  const bytes = unread.subarray(0, length);
  heap.set(bytes, offset);
  unread = unread.subarray(bytes.length);
  return bytes.length;
};

const write: Transfer = (_, heap, offset, length) => {
  const { buffer } = heap.slice(offset, offset + length);
  parentPort?.postMessage(new Uint8Array(buffer), [buffer]);
  return length;
};

const printed: string[] = [];
const wasm = await bootWasm((line) => printed.push(line));
const { FS, prolog } = wasm;
const device = FS.makedev(64, 64);
FS.registerDevice(device, { read, write });
FS.mkdev('/dev/whittle', device);
FS.mkdirTree(scratch);
if (existsSync(compiled)) FS.writeFile(`${RECORDER}/whole.qlf`, readFileSync(compiled));
else copyRecorder(wasm, recorder);
prolog.call(`load_files('${RECORDER}/${existsSync(compiled) ? 'whole.qlf' : 'server.pl'}')`);
showHostFiles(FS);
prolog.call("whittle_server:serve_device('/dev/whittle')");
throw new Error(printed.slice(-3).join(' '));
