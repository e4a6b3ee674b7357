/** Makes an engine's worker from the parts that the page holds, in base64. */
import type { ToWorker } from './messages.js';

declare global {
  /** The worker that `early.ts` has started. */
  var firstEngine: Worker | undefined;
}

const textOf = (id: string): string => document.getElementById(id)!.textContent;

let url: string | undefined;

/** A page on `file:` can start a worker only from a blob. Its script is ASCII. */
export const newWorker = (): Worker =>
  new Worker((url ??= URL.createObjectURL(new Blob([atob(textOf('worker'))], { type: 'text/javascript' }))));

/** The worker unpacks them, as this thread has the page to draw. */
export function sendParts(worker: Worker): Worker {
  const parts = { wasm: textOf('wasm'), library: textOf('library'), image: textOf('image') };
  worker.postMessage({ parts } satisfies ToWorker);
  return worker;
}
