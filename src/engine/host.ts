import type { Files } from '../program/files.js';
import type { Transport, TransportEvents } from './transport.js';

export const ENGINES = ['embedded', 'native'] as const;
export type EngineName = (typeof ENGINES)[number];

/** All that the core needs of the place where it runs. */
export interface Host extends Files {
  startEngine(engine: EngineName, events: TransportEvents): Transport;
}
