import type { Host } from '../engine/host.js';
import type { Transport, TransportEvents } from '../engine/transport.js';
import { startWorker } from './engine/start.js';
import { MemoryFiles } from './files.js';

/** The host in a browser. It has the embedded engine only. */
export class PageHost extends MemoryFiles implements Host {
  startEngine(_engine: string, events: TransportEvents): Transport {
    return startWorker(this, events);
  }
}
