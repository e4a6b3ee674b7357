import type { Clause } from '../program/program.js';
import type { ProofTree } from '../tree/proof-tree.js';
import { BackwardWalk, DATA } from './backward.js';
import { addControl } from './control.js';
import { forwardCells } from './forward.js';
import { TreeSlice, type Criterion } from './tree-slice.js';

export interface DirectionalOptions {
  /** Add control dependence: the relevant slice. */
  control?: boolean;
  /** What the criteria affect, instead of what they depend on. */
  forward?: boolean;
  /** Slice only this node's subtree, with values as they were when it succeeded. Backward only. */
  within?: number;
}

/** Set in `TreeSlice.positions` where a position is in the data slice, and not there for control alone. */
export { DATA };

/** The directional slice of a proof tree (Definition 7, repaired: see `BackwardWalk`). */
export function directionalSlice(
  tree: ProofTree,
  criteria: Criterion[],
  options: DirectionalOptions = {},
): TreeSlice {
  const { flow } = tree;
  const seeds = criteria.map(({ node, term, path = [] }) => ({ position: tree.position(node, term), path }));
  const scope = options.forward ? 0 : (options.within ?? 0);
  if (options.forward) {
    const cells = forwardCells(tree, seeds, options.control ?? false);
    dropGoalsNotRun(tree, cells);
    return finished(tree, cells, nodesOf(tree, cells, scope), scope);
  }
  const walk = new BackwardWalk(flow, Math.max(1, flow.start[scope]), flow.finish[scope]);
  for (const { position, path } of seeds) walk.addPart(position, path);
  walk.sweep();
  const { nodes } = walk;
  nodes.fill(0, 0, scope).fill(0, tree.skeleton.end[scope]);
  if (options.control) addControl(tree, walk, nodes, scope);
  return finished(tree, walk.cells, nodes, scope);
}

/** The nodes that hold the positions marked so far, which become `DATA`. */
function nodesOf(tree: ProofTree, cells: Uint8Array, scope: number): Uint8Array {
  const { flow } = tree;
  const { base } = flow;
  const nodes = new Uint8Array(tree.size);
  for (let node = scope, last = tree.skeleton.end[scope]; node < last; node++) {
    for (let cell = base[node], end = base[node + 1]; cell < end; cell++) {
      if (cells[cell] === 0 || flow.isVariable(cell)) continue;
      cells[cell] |= DATA;
      nodes[node] = 1;
    }
  }
  return nodes;
}

function dropGoalsNotRun(tree: ProofTree, cells: Uint8Array): void {
  for (let node = 0; node < tree.size; node++) {
    for (const goal of tree.clause(node).goals) {
      const at = tree.position(node, goal.term.id);
      if (cells[at] && !tree.flow.ran(at))
        cells.fill(0, at, at + tree.flow.layout.size[tree.flow.placeOf(at)]);
    }
  }
}

/** Adds the names of the calls: each node's head, and the goal that called it. */
function finished(tree: ProofTree, cells: Uint8Array, nodes: Uint8Array, scope: number): TreeSlice {
  const { parent, site, end, clause } = tree.skeleton;
  const { base } = tree.flow;
  const goals: (number[] | undefined)[] = Array.from(tree.program.clauses, () => undefined);
  for (let node = scope; node < end[scope]; node++) {
    if (!nodes[node]) continue;
    cells[base[node]] ||= 1;
    const caller = parent[node];
    if (node === scope || site[node] < 0 || !nodes[caller]) continue;
    const offsets = (goals[clause[caller]] ??= goalOffsets(tree.clause(caller)));
    cells[base[caller] + offsets[site[node]]] ||= 1;
  }
  return new TreeSlice(tree, cells, nodes);
}

const goalOffsets = ({ goals, firstTerm }: Clause): number[] => goals.map(({ term }) => term.id - firstTerm);
