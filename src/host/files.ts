/** The disk, with the system's errors put in plain words. */
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { checkSourceSize } from '../program/decode.js';
import { WhittleError } from '../program/errors.js';
import type { Files } from '../program/files.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  EEXIST: 'it exists already, so it is left alone',
  ENAMETOOLONG: 'the name is too long',
};

export function fileError(action: 'read' | 'write', file: string, error: unknown): WhittleError {
  if (error instanceof WhittleError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new WhittleError(`Cannot ${action} this file: ${CAUSES[code] ?? message}.`, { file });
}

const spellings = new Map<string, string>();

/** Has `display` give this path back as the user wrote it. */
export function rememberPath(given: string): void {
  spellings.set(resolve(given), given);
}

export const disk: Files = {
  kind(path) {
    try {
      const stats = statSync(path);
      return stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other';
    } catch (error) {
      // What is behind a closed folder may be there, and reading it says why it cannot be read.
      return (error as NodeJS.ErrnoException).code === 'EACCES' ? 'other' : null;
    }
  },
  list: (folder) => attempt(() => readdirSync(folder), []),
  read(file) {
    try {
      checkSourceSize(statSync(file).size, file);
      return readFileSync(file);
    } catch (error) {
      throw fileError('read', file, error);
    }
  },
  write(file, content, { fresh } = {}) {
    try {
      if (fresh) writeFileSync(file, content, { flag: 'wx' });
      else writeAtomically(file, content);
    } catch (error) {
      throw fileError('write', file, error);
    }
  },
  resolve,
  join,
  dirname,
  relative(folder, path) {
    const near = relative(folder, path);
    return isAbsolute(near) ? near : near.replaceAll(sep, '/');
  },
  realPath: (path) => attempt(() => realpathSync(path), path),
  display: (path) =>
    isAbsolute(path) ? (spellings.get(path) ?? (relative(process.cwd(), path) || '.')) : path,
};

function attempt<T>(action: () => T, otherwise: T): T {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

/** Renaming would replace a file that is read-only, and the system lets root write any. */
function checkWritable(file: string, { mode }: Stats): void {
  accessSync(file, constants.W_OK);
  if ((mode & 0o222) === 0) throw Object.assign(new Error('It is read-only.'), { code: 'EACCES' });
}

/** Only root can give a file away, and it is under root that a new owner would lock the old one out. */
function copyRights(descriptor: number, { uid, gid, mode }: Stats): void {
  attempt(() => fchownSync(descriptor, uid, gid), undefined);
  fchmodSync(descriptor, mode);
}

/**
 * Leaves the file whole, old or new, whatever happens. It is synchronous so that a signal, which is handled
 * between tasks, cannot cut it short.
 */
export function writeAtomically(file: string, content: Uint8Array | string): void {
  const old = existsSync(file) ? statSync(file) : null;
  if (old && !old.isFile())
    throw new WhittleError('Cannot write here: this is not a regular file.', { file });
  const target = old ? realpathSync(file) : file;
  const temporary = `${target}.${process.pid}.tmp`;
  let descriptor: number | undefined;
  try {
    if (old) checkWritable(target, old);
    descriptor = openSync(temporary, 'w', old?.mode);
    try {
      if (old) copyRights(descriptor, old);
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
  } catch (error) {
    if (descriptor !== undefined) rmSync(temporary, { force: true });
    throw fileError('write', file, error);
  }
}
