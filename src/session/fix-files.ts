/** Writing a fix to the program's files, and taking it back. Nothing else in Whittle changes a program. */
import { editBytes, unifiedDiff } from '../program/edits/bytes.js';
import { splicesByFile } from '../program/edits/edit.js';
import { WhittleError } from '../program/errors.js';
import type { Files } from '../program/files.js';
import type { Program } from '../program/program.js';
import type { Fix } from '../repair/fix.js';

export interface Rewrite {
  path: string;
  before: Uint8Array;
  after: Uint8Array;
}

const sameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, at) => byte === b[at]);

/** Throws, with no file changed, if one of them is not as it was loaded or cannot be written. */
export function writeFix(files: Files, program: Program, { patch }: Fix): Rewrite[] {
  const rewrites = splicesByFile(program, patch).map(([file, splices]) => {
    const before = files.read(file.path);
    return { path: file.path, before, after: editBytes(before, file, splices) };
  });
  replace(files, rewrites);
  return rewrites;
}

export function undoFix(files: Files, rewrites: Rewrite[]): void {
  for (const { path, after } of rewrites)
    if (!sameBytes(files.read(path), after))
      throw new WhittleError('This file has changed since the fix was written, so it is left alone.', {
        file: path,
      });
  replace(
    files,
    rewrites.map(({ path, before, after }) => ({ path, before: after, after: before })),
  );
}

function replace(files: Files, rewrites: Rewrite[]): void {
  for (const [index, { path, after }] of rewrites.entries()) {
    try {
      files.write(path, after);
    } catch (error) {
      for (const done of rewrites.slice(0, index)) files.write(done.path, done.before);
      throw error;
    }
  }
}

/** A diff for each file, with paths from the working folder. */
export const patchOf = (files: Files, program: Program, { patch }: Fix): Uint8Array[] =>
  splicesByFile(program, patch).map(([file, splices]) =>
    unifiedDiff(files.read(file.path), file, splices, files.relative(files.resolve(), file.path)),
  );
