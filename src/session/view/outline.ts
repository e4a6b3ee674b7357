/** A proof tree as rows that fold. Nothing here lists more than the rows that are asked for. */
import type { ProofTree } from '../../tree/proof-tree.js';

/** A tree, and which of its nodes show their children. Its rows are the root and the calls. */
export interface Outline {
  tree: ProofTree;
  isOpen(node: number): boolean;
}

export interface OutlineRow {
  node: number;
  depth: number;
  /** Whether it has calls below it that are not shown. */
  folded: boolean;
}

const depthsOf = new WeakMap<ProofTree, Int32Array>();

export function depthOf(tree: ProofTree, node: number): number {
  let depths = depthsOf.get(tree);
  if (!depths) {
    depths = new Int32Array(tree.size);
    const { parent } = tree.skeleton;
    for (let each = 1; each < tree.size; each++)
      depths[each] = depths[parent[each]] + Number(tree.isCall(each));
    depthsOf.set(tree, depths);
  }
  return depths[node];
}

/** Whether `node` is `above` or lies under it. */
export const contains = (tree: ProofTree, above: number, node: number): boolean =>
  above <= node && node < tree.skeleton.end[above];

function firstCall(tree: ProofTree, from: number, to: number): number | null {
  for (let node = from; node < to; node++) if (tree.isCall(node)) return node;
  return null;
}

export const firstChild = (tree: ProofTree, node: number): number | null =>
  firstCall(tree, node + 1, tree.skeleton.end[node]);

export const rowAfter = ({ tree, isOpen }: Outline, node: number): number | null =>
  firstCall(tree, isOpen(node) ? node + 1 : tree.skeleton.end[node], tree.size);

/** The row above a node that is shown. `tree.size` stands for the place after the last row. */
export function rowBefore({ tree, isOpen }: Outline, node: number): number | null {
  if (node === 0) return null;
  let last = node - 1;
  while (last > 0 && !tree.isCall(last)) last--;
  const chain: number[] = [];
  for (let above = last; above >= 0 && !contains(tree, above, node); above = tree.parent(above))
    chain.push(above);
  return chain.findLast((above) => !isOpen(above)) ?? last;
}

/** The row `by` rows down, or up if negative, stopping at the ends. */
export function moveBy(outline: Outline, node: number, by: number): number {
  let at = node;
  for (let left = Math.abs(by); left > 0; left--) {
    const next = by > 0 ? rowAfter(outline, at) : rowBefore(outline, at);
    if (next === null) break;
    at = next;
  }
  return at;
}

export const lastRow = (outline: Outline): number => rowBefore(outline, outline.tree.size) ?? 0;

/** At most `height` rows, with `cursor` as near the middle as the ends allow. */
export function rowsAround(outline: Outline, cursor: number, height: number): OutlineRow[] {
  const { tree, isOpen } = outline;
  const nodes = [cursor];
  for (let grew = true; grew && nodes.length < height;) {
    const before = rowBefore(outline, nodes[0]);
    if (before !== null) nodes.unshift(before);
    const after = nodes.length < height ? rowAfter(outline, nodes[nodes.length - 1]) : null;
    if (after !== null) nodes.push(after);
    grew = before !== null || after !== null;
  }
  return nodes.map((node) => ({
    node,
    depth: depthOf(tree, node),
    folded: !isOpen(node) && firstChild(tree, node) !== null,
  }));
}
