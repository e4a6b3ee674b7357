/** The part of a proof tree that is printed or drawn, with its labels. */
import { type Location, startOf } from '../../program/location.js';
import { indicatorOf } from '../../program/program.js';
import { shapeOf } from '../../slice/clause-shape.js';
import { holdsArgument } from '../../slice/size.js';
import type { TreeSlice } from '../../slice/tree-slice.js';
import type { Proof } from '../../tree/run.js';
import type { Mode } from '../../tree/value.js';

export interface SketchNode {
  node: number;
  depth: number;
  /** The call with its final values; for the root, the goal. */
  label: string;
  predicate: string | null;
  modes: Mode[];
  /** Where its clause starts. */
  place: Location | null;
  /** The call had not come back when the run stopped. */
  open: boolean;
  inSlice: boolean;
  /** For each argument, whether it is in the slice. */
  marked: boolean[];
  children: SketchNode[];
  /** How many calls below it are left out, not counting those below its children. */
  omitted: number;
}

export interface Sketch {
  root: SketchNode;
  /** In preorder. */
  nodes: SketchNode[];
  sliced: boolean;
  /** How many calls are left out. */
  omitted: number;
}

export interface SketchOptions {
  depth: number;
  /** The most calls to take. The nearest to the root go first, and only those that lead to the slice. */
  most: number;
  /** About how long a label may be. */
  width: number;
  slice?: TreeSlice;
}

export async function sketchTree(proof: Proof, goal: string, options: SketchOptions): Promise<Sketch> {
  const { tree } = proof;
  const { depth: deepest, most, width, slice } = options;
  const { end } = tree.skeleton;
  const calls = runningTotals(tree.size, (node) => tree.isCall(node));
  const wanted =
    slice && calls[tree.size] > most ? runningTotals(tree.size, (node) => slice.hasNode(node)) : calls;

  const make = (node: number, depth: number): SketchNode => {
    const clause = tree.clause(node);
    return {
      node,
      depth,
      label: goal
        .trim()
        .replace(/^\?-\s*/, '')
        .replace(/\s*\n\s*/g, ' '),
      predicate:
        node > 0 ? (tree.program.predicates[clause.predicate!]?.indicator ?? indicatorOf(clause.head)) : null,
      modes: node > 0 ? tree.modes(node) : [],
      place: node > 0 ? startOf(tree.program, clause) : null,
      open: tree.isOpen(node),
      inSlice: slice?.hasNode(node) ?? false,
      marked: slice && node > 0 ? shapeOf(clause).head.map((each) => holdsArgument(slice, node, each)) : [],
      children: [],
      omitted: calls[end[node]] - calls[node + 1],
    };
  };

  const nodes = [make(0, 0)];
  for (const parent of nodes) {
    if (parent.depth >= deepest || nodes.length > most) break;
    for (const child of tree.children(parent.node)) {
      if (nodes.length > most) break;
      if (wanted[end[child]] === wanted[child]) continue;
      const made = make(child, parent.depth + 1);
      parent.children.push(made);
      parent.omitted -= made.omitted + 1;
      nodes.push(made);
    }
  }
  nodes.sort((a, b) => a.node - b.node);
  const [root, ...below] = nodes;
  const labels = await proof.labels(
    below.map(({ node }) => node),
    width,
  );
  below.forEach((each, index) => (each.label = labels[index]));
  return { root, nodes, sliced: slice !== undefined, omitted: calls[tree.size] - below.length };
}

/** At index `n`, how many of the nodes before `n` count. */
function runningTotals(size: number, counts: (node: number) => boolean): Int32Array {
  const totals = new Int32Array(size + 1);
  for (let node = 0; node < size; node++) totals[node + 1] = totals[node] + Number(counts(node));
  return totals;
}
