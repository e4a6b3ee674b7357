/** How the arguments of a node's head correspond to those of the goal that made the node. */
import { NodeFlag, type ProofTree } from '../tree/proof-tree.js';
import { HEAD } from './clause-shape.js';

/**
 * - `arguments`: one to one.
 * - `closure`: the extra arguments of `call/N` are the last of the head, and the closure holds the others.
 * - `unknown`: a library predicate or a woken goal made the call, so any may correspond to any.
 */
export type Transition = 'arguments' | 'closure' | 'unknown';

export function transitionInto(tree: ProofTree, node: number): Transition {
  const { parent, site, flags } = tree.skeleton;
  if (site[node] === HEAD || flags[node] & NodeFlag.callback) return 'unknown';
  const { role } = tree.clause(parent[node]).goals[site[node]];
  if (role === 'closure') return 'closure';
  return role === 'call' || tree.clause(node).origin === 'library' ? 'arguments' : 'unknown';
}

/** The index of the goal's argument that holds argument `index` of the head; `unknown` has none. */
export function goalArgumentFor(
  transition: Exclude<Transition, 'unknown'>,
  index: number,
  goalArity: number,
  headArity: number,
): number {
  return transition === 'arguments' ? index : Math.max(0, index + goalArity - headArity);
}
