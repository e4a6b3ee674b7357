/** The slice of a value that the person points at. */
import type { Path } from '../../program/program.js';
import { argumentCriteria, goalVariable } from '../../slice/criteria.js';
import { proofTreeSlice } from '../../slice/dynamic.js';
import type { TreeSlice } from '../../slice/tree-slice.js';
import type { Proof } from '../../tree/run.js';
import type { View } from '../state.js';
import type { Selection } from './card.js';
import { pathOf } from './term.js';

/** The proof that goes with a view. */
export function proofOf(view: View): Proof | null {
  if (view.kind === 'question') return view.situation.proof;
  return 'run' in view ? view.run.proof : null;
}

/** `path` starts with the number of an argument of the call at `node`. */
export const argumentSlice = ({ tree }: Proof, node: number, path: Path): TreeSlice =>
  proofTreeSlice(tree, argumentCriteria(tree, node, path));

/** Null if the marked value is in no proof. */
export function selectionSlice(view: View, { row, steps, spot }: Selection): TreeSlice | null {
  const proof = proofOf(view);
  if (!proof || spot || !('card' in view)) return null;
  const { value, role } = view.card.rows[row];
  const path = pathOf(value, steps);
  if (view.kind === 'symptom') {
    const { id } = goalVariable(view.run.program, view.run.bindings[row].name);
    return proofTreeSlice(proof.tree, [{ node: 0, term: id, path }]);
  }
  const { node } = view.situation;
  return node && role !== 'answer' ? argumentSlice(proof, node, [row + 1, ...path]) : null;
}
