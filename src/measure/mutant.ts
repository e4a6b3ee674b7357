/** A program with one edit. */
import type { Edit } from '../program/edits/edit.js';

export { applyEdit, EDIT_KINDS, type EditKind } from '../program/edits/edit.js';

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
