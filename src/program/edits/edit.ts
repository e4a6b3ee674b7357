/** Changes to the text of a source file. */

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
