import type { ProofTree } from '../tree/proof-tree.js';
import { ArgumentWalk } from './argument-walk.js';
import type { Criterion, TreeSlice } from './tree-slice.js';

/** Definition 5 and Proposition 1: the criteria's classes under variable sharing, without groundness. */
export function undirectedSlice(tree: ProofTree, criteria: Iterable<Criterion>): TreeSlice {
  const walk = new ArgumentWalk(tree);
  for (const criterion of criteria) walk.add(criterion);
  return walk.finish();
}
