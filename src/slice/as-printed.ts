import type { ProofTree } from '../tree/proof-tree.js';
import { ArgumentWalk, type EdgeFilter } from './argument-walk.js';
import { type Argument, HEAD } from './clause-shape.js';
import { transitionInto } from './transition.js';
import type { Criterion, TreeSlice } from './tree-slice.js';

export type Polarity = 'input' | 'output' | 'dual';

/**
 * Definition 7 and Proposition 3 as the paper prints them, on whole arguments, as its prototype had them.
 *
 * For comparison only. It is unsound: an argument that is ground at success counts as synthesized even if it
 * was constrained, partly bound or aliased at the call, and what did that is then left out.
 */
export function printedDirectionalSlice(tree: ProofTree, criteria: Iterable<Criterion>): TreeSlice {
  const follows: EdgeFilter = (edge, fromNode, from, toNode, to) => {
    // The walk goes against the arrows, so it may not start at the tail of a one-way edge.
    const [tail, head] = edge === 'transition' ? ['output', 'input'] : ['input', 'output'];
    return polarityOf(tree, fromNode, from) !== tail || polarityOf(tree, toNode, to) !== head;
  };
  const walk = new ArgumentWalk(tree, follows);
  for (const criterion of criteria) walk.add(criterion);
  return walk.finish();
}

/** Section 5.1. The positions of constraints carry no annotation, so they are dual. */
export function polarityOf(tree: ProofTree, node: number, { goal, index }: Argument): Polarity {
  const callee = goal === HEAD ? node : calleeOf(tree, node, goal);
  const mode = callee > 0 ? tree.modes(callee)[index] : 'dual';
  if (mode === 'dual') return 'dual';
  return (mode === 'inherited') === (goal === HEAD) ? 'input' : 'output';
}

function calleeOf(tree: ProofTree, node: number, goal: number): number {
  const { end, site } = tree.skeleton;
  for (let child = node + 1; child < end[node]; child = end[child])
    if (site[child] === goal && transitionInto(tree, child) === 'arguments') return child;
  return -1;
}
