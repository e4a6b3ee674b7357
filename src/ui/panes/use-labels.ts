import { useEffect, useMemo, useReducer } from 'react';
import { indicatorOf } from '../../program/program.js';
import type { Proof } from '../../tree/run.js';

/** The text of the calls at some nodes. Until the engine has sent it, a call shows as its predicate. */
export function useLabels(proof: Proof, nodes: number[], width: number): (node: number) => string {
  const known = useMemo(() => new Map<number, string>(), [proof, width]);
  const [, redraw] = useReducer((times: number) => times + 1, 0);
  const missing = nodes.filter((node) => node > 0 && !known.has(node));

  useEffect(() => {
    if (missing.length === 0) return;
    proof.labels(missing, width).then(
      (labels) => {
        missing.forEach((node, index) => known.set(node, labels[index]));
        redraw();
      },
      // An engine that has stopped is reported by whoever is waiting for it; the predicates will do here.
      () => {},
    );
  }, [known, missing.join()]);

  return (node) => {
    const { head, span } = proof.tree.clause(node);
    if (node > 0) return known.get(node) ?? indicatorOf(head);
    return `?- ${span ? proof.tree.program.files[span.file].text.trim().replace(/\s+/g, ' ') : 'goal'}`;
  };
}
