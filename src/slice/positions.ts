/** Between tree positions and program positions. */
import type { ProofTree } from '../tree/proof-tree.js';
import { goalHolding, HEAD } from './clause-shape.js';
import type { Criterion, TreeSlice } from './tree-slice.js';

/** The inverse of `ProofTree.position`. */
export function locatePosition(tree: ProofTree, position: number): Criterion {
  const { base } = tree.flow;
  const node = tree.flow.nodeOf(position);
  return { node, term: tree.clause(node).firstTerm + position - base[node] };
}

/** The paper's Φ⁻¹: the instances of a program position, leaving out those in branches that were not taken. */
export function instancesOf(tree: ProofTree, term: number): Criterion[] {
  const clause = tree.program.clauses[tree.program.terms[term].clause];
  const goal = clause.goals[goalHolding(clause, term) ?? HEAD];
  const found: Criterion[] = [];
  for (let node = 0; node < tree.size; node++)
    if (tree.skeleton.clause[node] === clause.id && (!goal || tree.ran(node, goal)))
      found.push({ node, term });
  return found;
}

export function* positionsOf(slice: TreeSlice): Generator<Criterion> {
  const { tree } = slice;
  for (let node = 0; node < tree.size; node++) {
    if (!slice.hasNode(node)) continue;
    const { firstTerm, termCount } = tree.clause(node);
    for (let term = firstTerm; term < firstTerm + termCount; term++)
      if (slice.hasPosition(node, term)) yield { node, term };
  }
}
