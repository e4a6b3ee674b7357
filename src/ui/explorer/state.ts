/** What the explorer is looking at. One cursor serves both panes: a term, and a node that uses its clause. */
import { argumentsOf, type Path } from '../../program/program.js';
import { firstChild } from '../../session/view/outline.js';
import type { Criterion } from '../../slice/tree-slice.js';
import type { ProofTree } from '../../tree/proof-tree.js';

/** `tree`: of this instance of the term. `position`: of all its instances. `static`: over all runs. */
export const KINDS = ['tree', 'position', 'static'] as const;
export type Kind = (typeof KINDS)[number];

export interface State {
  pane: 'source' | 'tree';
  /** If the term never ran, the node stays where it was. */
  node: number;
  term: number;
  /** A part of the term's value. Only the first criterion has one. */
  path: Path;
  kind: Kind;
  forward: boolean;
  undirected: boolean;
  control: boolean;
  folded: ReadonlySet<number>;
  help: boolean;
}

export type Start = Partial<Pick<State, 'pane' | 'kind' | 'forward' | 'undirected' | 'control'>> & {
  criterion?: Criterion;
};

export function initialState(tree: ProofTree, start: Start): State {
  const { pane = 'tree', kind = 'tree', forward = false, undirected = false, control = false } = start;
  const { node, term, path = [] } = start.criterion ?? lastArgument(tree, firstChild(tree, 0) ?? 0);
  return { pane, node, term, path, kind, forward, undirected, control, folded: new Set(), help: false };
}

/** Outputs mostly come last. */
function lastArgument(tree: ProofTree, node: number): Criterion {
  const { head } = tree.clause(node);
  return { node, term: (argumentsOf(head).at(-1) ?? head).id };
}
