/** Changes to the text of a source file. */
import type { Program } from '../program.js';

export const EDIT_KINDS = [
  'constant',
  'operator',
  'variable',
  'argument-order',
  'drop-goal',
  'drop-clause',
  'cut',
] as const;
export type EditKind = (typeof EDIT_KINDS)[number];

/** Text to put in place of a stretch of a file, in UTF-16 units; `to` is exclusive. */
export interface Splice {
  from: number;
  to: number;
  after: string;
}

/** A slip of the pen, or the undoing of one. */
export interface Edit extends Splice {
  kind: EditKind;
}

export const applyEdit = (text: string, { from, to, after }: Splice): string =>
  text.slice(0, from) + after + text.slice(to);

/** Splices of `Program.files`, which do not overlap and all refer to the text as it was. */
export type Patch = (Splice & { file: number })[];

/** Of two insertions at one place, the earlier in the list comes first. */
export const applyEdits = (text: string, splices: Splice[]): string =>
  splices.toSorted((a, b) => a.from - b.from || a.to - b.to).reduceRight(applyEdit, text);

/** The text of each file that a patch changes, by path. */
export function patchedSources({ files }: Program, patch: Patch): Record<string, string> {
  const edited = (index: number): string =>
    applyEdits(
      files[index].text,
      patch.filter(({ file }) => file === index),
    );
  return Object.fromEntries(
    [...new Set(patch.map(({ file }) => file))].map((i) => [files[i].path, edited(i)]),
  );
}

export const overlap = (a: Patch, b: Patch): boolean =>
  a.some((x) => b.some((y) => x.file === y.file && ((x.from < y.to && y.from < x.to) || x.from === y.from)));
