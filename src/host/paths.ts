import { fileURLToPath } from 'node:url';

/** This file is two folders below the package, in `src` and in `dist` alike. */
const inPackage = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const RECORDER_DIRECTORY = inPackage('src/engine/prolog');

/** A worker thread cannot load TypeScript, so it is always the built file. */
export const WORKER_FILE = inPackage('dist/host/worker.js');

/** The embedded engine with the recorder started, as the build has saved it. */
export const ENGINE_IMAGE = inPackage('dist/engine/recorder.image');

export const SCENARIOS_FOLDER = inPackage('scenarios');

/** The page of `whittle web`, with no cargo in it. */
export const PAGE_FILE = inPackage('dist/page.html');
