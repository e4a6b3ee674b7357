/** The page's first script. It starts an engine while the rest of the page is still being read. */
import { CARGO_ID } from '../project.js';
import { newWorker, sendParts } from './launch.js';

const worker = (globalThis.firstEngine = newWorker());

// The cargo comes after the engine's parts, so with it they are whole.
new MutationObserver((_, observer) => {
  if (!document.getElementById(CARGO_ID)) return;
  observer.disconnect();
  sendParts(worker);
}).observe(document.body, { childList: true });
