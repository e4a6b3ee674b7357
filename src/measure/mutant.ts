/** A program with one edit. */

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
export interface Edit {
  kind: EditKind;
  from: number;
  to: number;
  after: string;
}

/** Every clause of a mutant starts on the same line as in the original. */
export interface Mutant extends Edit {
  before: string;
  file: string;
  /** The line on which the edited clause starts. */
  line: number;
  predicate: string;
  /** Where the edit starts. */
  at: { line: number; column: number };
}

export const applyEdit = (text: string, { from, to, after }: Edit): string =>
  text.slice(0, from) + after + text.slice(to);
