import { isAbsolute, relative } from 'node:path';

/** A path as short as it can be written from the current folder without going up. */
export function shortPath(path: string): string {
  const short = isAbsolute(path) ? relative('.', path) : path;
  return short.startsWith('..') ? path : short;
}
