/** What the source and the tree show, given the view and what the person points at. */
import { useMemo } from 'react';
import type { Excerpt } from '../../session/state.js';
import { excerptOf, verdictExcerpt } from '../../session/view/excerpt.js';
import { contextOf, excerptAt } from '../../session/view/position.js';
import { argumentSlice, proofOf, selectionSlice } from '../../session/view/value-slice.js';
import type { TreeSlice } from '../../slice/tree-slice.js';
import type { Proof } from '../../tree/run.js';
import type { DeskState } from '../desk.js';
import type { Interaction } from './use-interaction.js';

export interface Focus {
  excerpt: (Excerpt & { blamed?: boolean }) | null;
  proof: Proof | null;
  /** The slice of the value that is marked or clicked. It takes the place of the search's. */
  slice: TreeSlice | null;
}

export function useFocus({ ending }: DeskState, { view, position }: Interaction): Focus {
  const { selection, probe, cursor } = position;
  // Once a fix is in the editor, the proof is of a program that has gone.
  const proof = view && contextOf(position, view) !== 'fixed' ? proofOf(view) : null;
  const slice = useMemo(() => {
    if (probe && proof) return argumentSlice(proof, probe.node, probe.path);
    return view && selection && selectionSlice(view, selection);
  }, [view, selection, probe]);
  const excerpt = useMemo(() => {
    if (ending && 'result' in ending && !ending.result.fixed) {
      const { verdict, repair } = ending.result.diagnosis;
      const found = verdictExcerpt(ending.result, verdict, repair?.place);
      return found && { ...found, blamed: true };
    }
    if (!view || !('source' in view)) return null;
    if (slice && probe) return excerptOf(slice.tree.program, slice.tree.clause(probe.node).id, slice.terms());
    if (view.kind === 'verdict') return view.source && { ...view.source, blamed: true };
    const shown = excerptAt(position, view);
    return slice ? { ...shown, slice: slice.terms() } : shown;
  }, [view, ending, slice, cursor]);
  return { excerpt, proof, slice };
}
