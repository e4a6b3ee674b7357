/** Starts engines in Web Workers. */
import { SCRATCH } from '../../engine/embedding.js';
import type { Transport, TransportEvents } from '../../engine/transport.js';
import type { MemoryFiles } from '../files.js';
import { newWorker, sendParts } from './launch.js';
import type { FromWorker, ToWorker } from './messages.js';

let spare = globalThis.firstEngine ?? null;

const boot = (): Worker => sendParts(newWorker());

/** Starts the next engine once the page is drawn, to boot while the person reads or types. */
export function bootAhead(): void {
  requestAnimationFrame(() => setTimeout(() => (spare ??= boot())));
}

/** An engine that is slower than this to start is not waited for. */
const HEAD_START_MS = 100;

export const firstReply = (): Promise<unknown> =>
  new Promise((resolve) => {
    globalThis.firstEngine?.addEventListener('message', resolve, { once: true });
    setTimeout(resolve, HEAD_START_MS);
  });

export function startWorker(files: MemoryFiles, events: TransportEvents): Transport {
  const worker = spare ?? boot();
  spare = null;
  const post = (message: ToWorker): void => worker.postMessage(message);
  worker.onmessage = ({ data }: MessageEvent<FromWorker>) =>
    data instanceof Uint8Array ? events.data(data) : events.died(data.died);
  worker.onerror = ({ message }) => events.died(message);
  let sent: MemoryFiles['texts'] | null = null;
  return {
    scratch: SCRATCH,
    write(text) {
      if (sent !== files.texts) post({ files: files.contents() });
      sent = files.texts;
      post({ text });
    },
    hold() {},
    interrupt: (interrupt) => post({ interrupt }),
    stop: async () => worker.terminate(),
  };
}
