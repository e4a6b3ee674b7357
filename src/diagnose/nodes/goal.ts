/** A goal that is one call stands or falls with that call, which is then not asked about. */
import type { Body } from '../../program/program.js';
import { NodeFlag, type ProofTree } from '../../tree/proof-tree.js';

export const isOneCall = (body: Body): boolean =>
  body.kind === 'goal' &&
  (body.role === 'call' || (body.term.kind === 'compound' && body.term.name === 'phrase'));

/** The call under the root that stands for all of the goal, or else the root. */
export function symptomNode(tree: ProofTree): number {
  if (tree.ofOneCall) return 1;
  const children = isOneCall(tree.clause(0).body) ? tree.children(0) : [];
  return children.length === 1 && !(tree.skeleton.flags[children[0]] & NodeFlag.callback) ? children[0] : 0;
}
