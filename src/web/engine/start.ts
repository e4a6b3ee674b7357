/** Starts engines in Web Workers, from the parts that the page holds. */
import { SCRATCH } from '../../engine/embedding.js';
import type { Transport, TransportEvents } from '../../engine/transport.js';
import type { MemoryFiles } from '../files.js';
import type { FromWorker, Parts, ToWorker } from './messages.js';

const textOf = (id: string): string => document.getElementById(id)!.textContent;

function bytesOf(id: string): Uint8Array<ArrayBuffer> {
  const binary = atob(textOf(id));
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

let kit: { url: string; parts: Parts } | undefined;
let spare: Worker | null = null;

function boot(): Worker {
  kit ??= {
    // A page on `file:` can start a worker only from a blob.
    url: URL.createObjectURL(new Blob([bytesOf('worker')], { type: 'text/javascript' })),
    parts: { wasm: bytesOf('wasm'), library: bytesOf('library'), image: bytesOf('image') },
  };
  const worker = new Worker(kit.url);
  worker.postMessage({ parts: kit.parts } satisfies ToWorker);
  return worker;
}

/** Starts the next engine now, to boot while the person reads or types. */
export function bootAhead(): void {
  spare ??= boot();
}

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
