import { stateUsers } from '../program/state.js';
import type { ProofTree } from '../tree/proof-tree.js';
import { ArgumentWalk } from './argument-walk.js';
import { directionalSlice } from './directional.js';
import type { Criterion, TreeSlice } from './tree-slice.js';

/** Definition 5 and Proposition 1: the criteria's classes under variable sharing, without groundness. */
export function undirectedSlice(tree: ProofTree, criteria: Criterion[], { control = false } = {}): TreeSlice {
  const walk = new ArgumentWalk(tree);
  for (const criterion of criteria) walk.add(criterion);
  // Control and changes of state share no variables, so only the order of the run can show them.
  const { users, mutates } = stateUsers(tree.program);
  const stateful = users.size > 0 || mutates;
  if (control || stateful) walk.include(directionalSlice(tree, criteria, { control }));
  if (stateful) walk.include(directionalSlice(tree, criteria, { forward: true }));
  return walk.finish();
}
