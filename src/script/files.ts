/** Reading and writing files, with the system's errors put in plain words. */
import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { checkSourceSize, decodeSource } from '../program/decode.js';
import { WhittleError } from '../program/errors.js';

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
  ENAMETOOLONG: 'the name is too long',
};

export function fileError(action: 'read' | 'write', file: string, error: unknown): WhittleError {
  if (error instanceof WhittleError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new WhittleError(`Cannot ${action} this file: ${CAUSES[code] ?? message}.`, { file });
}

export function readText(file: string): string {
  try {
    checkSourceSize(statSync(file).size, file);
    return decodeSource(readFileSync(file), file);
  } catch (error) {
    throw fileError('read', file, error);
  }
}

/**
 * Leaves the file whole, old or new, whatever happens. It is synchronous so that a signal, which is handled
 * between tasks, cannot cut it short.
 */
export function writeAtomically(file: string, text: string): void {
  const old = existsSync(file) ? statSync(file) : null;
  if (old && !old.isFile())
    throw new WhittleError('Cannot write here: this is not a regular file.', { file });
  const target = old ? realpathSync(file) : file;
  const temporary = `${target}.${process.pid}.tmp`;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(temporary, 'w', old?.mode);
    try {
      writeFileSync(descriptor, text);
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
