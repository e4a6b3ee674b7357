/** Changes to the text of a source file. */
import type { Program, SourceFile } from '../program.js';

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

export const splicesByFile = ({ files }: Program, patch: Patch): [SourceFile, Splice[]][] =>
  [...new Set(patch.map(({ file }) => file))].map((index) => [
    files[index],
    patch.filter(({ file }) => file === index),
  ]);

/** The text of each file that a patch changes, by path. */
export const patchedSources = (program: Program, patch: Patch): Record<string, string> =>
  Object.fromEntries(
    splicesByFile(program, patch).map(([{ path, text }, splices]) => [path, applyEdits(text, splices)]),
  );

export const overlap = (a: Patch, b: Patch): boolean =>
  a.some((x) => b.some((y) => x.file === y.file && ((x.from < y.to && y.from < x.to) || x.from === y.from)));

/** The same change, without the words at either end of a splice that stay as they were. */
export const tightened = ({ files }: Program, patch: Patch): Patch =>
  patch
    .map(({ file, from, to, after }) => {
      const [old, put] = [files[file].text.slice(from, to), after].map(
        (text) => text.match(/[\p{L}\p{N}_]+|[-+*/\\^<>=~:?@#&$]+|[^]/gu) ?? [],
      );
      const shorter = Math.min(old.length, put.length);
      let [start, end] = [0, 0];
      while (start < shorter && old[start] === put[start]) start++;
      while (start + end < shorter && old.at(-1 - end) === put.at(-1 - end)) end++;
      const [head, tail] = [old.slice(0, start), old.slice(old.length - end)].map(
        (words) => words.join('').length,
      );
      return { file, from: from + head, to: to - tail, after: after.slice(head, after.length - tail) };
    })
    .filter(({ from, to, after }) => from < to || after !== '')
    .sort((a, b) => a.file - b.file || a.from - b.from || a.to - b.to);
