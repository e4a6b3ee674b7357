import { setFlagsFromString } from 'node:v8';
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import { SCRATCH } from '../engine/embedding.js';
import type { Transport, TransportEvents } from '../engine/transport.js';
import { ENGINE_IMAGE, RECORDER_DIRECTORY, WORKER_FILE } from './paths.js';
import type { WorkerSetup } from './worker.js';

interface Booting {
  worker: Worker;
  requests: MessagePort;
  sent: Int32Array;
}

let spare: Booting | null = null;

/**
 * How much of the engine's code runs before V8 optimises it. By default the boot alone is enough, and on two cores that
 * work holds up the first question.
 */
const WARM_UP = '--wasm-tiering-budget=60000000';

function boot(): Booting {
  setFlagsFromString(WARM_UP);
  const { port1: requests, port2 } = new MessageChannel();
  const sent = new Int32Array(new SharedArrayBuffer(8));
  const setup: WorkerSetup = {
    requests: port2,
    sent,
    recorder: RECORDER_DIRECTORY,
    image: ENGINE_IMAGE,
  };
  const worker = new Worker(WORKER_FILE, {
    workerData: setup,
    transferList: [port2],
    execArgv: [],
    resourceLimits: { stackSizeMb: 16 },
  });
  return { worker, requests, sent };
}

/** Starts the next engine now, to boot while the caller does something else. Unused, it holds nothing up. */
export function bootAhead(): void {
  const booting = (spare ??= boot());
  const drop = (): void => void (spare === booting && (spare = null));
  booting.worker.once('error', drop).once('exit', drop).unref();
}

/** SWI-Prolog compiled to WebAssembly, in a worker thread. */
export function startEmbedded(events: TransportEvents): Transport {
  const { worker, requests, sent } = spare ?? boot();
  spare = null;
  worker.on('message', events.data);
  worker.on('error', (error) => events.died(error.message));
  worker.on('exit', () => events.died('it ended'));
  return {
    scratch: SCRATCH,
    write(text) {
      requests.postMessage(text);
      Atomics.add(sent, 0, 1);
      Atomics.notify(sent, 0);
    },
    interrupt: (on) => void Atomics.store(sent, 1, Number(on)),
    hold: (busy) => (busy ? worker.ref() : worker.unref()),
    async stop() {
      worker.ref();
      requests.close();
      await worker.terminate();
    },
  };
}
