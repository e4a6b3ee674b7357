/** The files that Whittle is given to work on: a disk under Node, or memory in a browser. */
import { decodeSource } from './decode.js';

export interface Files {
  /** What is at a path; null if there is nothing. */
  kind(path: string): 'file' | 'folder' | 'other' | null;
  /** The names in a folder; none if it cannot be listed. */
  list(folder: string): string[];
  /** Throws a `WhittleError` that names the file and the cause. */
  read(path: string): Uint8Array;
  /** Leaves the file whole, old or new, whatever happens. With `fresh`, refuses to replace one. */
  write(path: string, content: Uint8Array | string, options?: { fresh?: boolean }): void;

  /** An absolute path, from the working folder. */
  resolve(...parts: string[]): string;
  join(...parts: string[]): string;
  dirname(path: string): string;
  /** How a file in `folder` names `path`: with `/`, unless only an absolute path can reach it. */
  relative(folder: string, path: string): string;
  /** With links followed, so that two names of one file are equal. */
  realPath(path: string): string;
  /** How the user knows a file: as they typed it, or from the working folder. */
  display(path: string): string;
}

export const readText = (files: Files, path: string): string => decodeSource(files.read(path), path);

/** What it takes to tell that two paths are one file. */
export type Links = Pick<Files, 'realPath'>;

export const sameFile = (files: Links, a: string, b: string): boolean =>
  a === b || files.realPath(a) === files.realPath(b);

/** The last part of a path. */
export const baseName = (path: string): string => path.replace(/^.*[/\\]/s, '');

/** `.pl` of `sort.pl`; empty if there is none. */
export const extension = (path: string): string => /(?<=.)\.[^.]*$/s.exec(baseName(path))?.[0] ?? '';

/** `sort` of `lib/sort.pl`. */
export const stem = (path: string): string => baseName(path).replace(/(?<=.)\.[^.]*$/s, '');
