/** The host under Node: the disk, and either engine. */
import type { Host } from '../engine/host.js';
import { type LoadedProgram, loadOn, type LoadOptions } from '../engine/load.js';
import { startEmbedded } from './embedded.js';
import { disk } from './files.js';
import { startNative } from './native.js';

export const nodeHost: Host = {
  ...disk,
  startEngine: (engine, events) => (engine === 'native' ? startNative : startEmbedded)(events),
};

/** Boots an engine and loads a program. Close it when done. */
export const load = (file: string, options?: LoadOptions): Promise<LoadedProgram> =>
  loadOn(nodeHost, file, options);
