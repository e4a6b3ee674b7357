import { lastAtMost } from '../program/location.js';
import type { TreeSlice } from '../slice/tree-slice.js';
import type { ProofTree } from '../tree/proof-tree.js';
import type { Status } from './question.js';

/** The calls under the lowest wrong one that may still hold the fault, and can be asked about. */
export class Suspects {
  /** In preorder. */
  readonly nodes: Int32Array;
  /** For each clause, its instances in the calls that were answered "right". */
  readonly cleared: Int32Array;
  private readonly live: Uint8Array;

  /**
   * `slice` is null if nothing is pruned. A clause for which `askable` is 0 is passed through, and one for
   * which it is -1 is trusted, with all that it calls.
   */
  constructor(
    readonly tree: ProofTree,
    readonly root: number,
    readonly slice: TreeSlice | null,
    /** The slices of values that came before a marked one, and so are likely to be right. */
    readonly unmarked: TreeSlice[],
    private readonly judged: Map<number, Status>,
    private readonly askable: Int8Array,
  ) {
    const { clause, end } = tree.skeleton;
    const found = new Int32Array(end[root] - root);
    const marked = new Uint8Array(tree.size);
    const inSlice = slice?.nodes;
    this.live = new Uint8Array(tree.size);
    this.cleared = new Int32Array(tree.program.clauses.length);
    for (const [node, status] of judged) {
      marked[node] = status === 'skipped' || status === 'wrong' || status === 'trusted' ? 1 : 2;
      if (status === 'right')
        for (let below = node; below < end[node]; below++) this.cleared[clause[below]]++;
    }
    let count = 0;
    for (let node = root + 1; node < end[root];) {
      if (marked[node] === 2 || askable[clause[node]] < 0) {
        node = end[node];
        continue;
      }
      this.live[node] = 1;
      const isPruned = inSlice && !inSlice[node] && !tree.isOpen(node);
      if (!isPruned && askable[clause[node]] && !marked[node]) found[count++] = node;
      node++;
    }
    this.nodes = found.subarray(0, count);
  }

  /** How many calls of this proof have been judged. */
  get answered(): number {
    return this.judged.size;
  }

  /** The index in `nodes` of the first suspect from this node on. */
  indexFrom(node: number): number {
    return lastAtMost(this.nodes, node - 1) + 1;
  }

  /** The number of suspects in a node's subtree. */
  weight(node: number): number {
    return this.indexFrom(this.tree.skeleton.end[node]) - this.indexFrom(node);
  }

  /** The suspects under a node that have no other between them and it; at most `most`. */
  below(node: number, most = Infinity): number[] {
    const { end } = this.tree.skeleton;
    const found: number[] = [];
    for (let at = this.indexFrom(node + 1); this.nodes[at] < end[node] && found.length < most;) {
      found.push(this.nodes[at]);
      at = this.indexFrom(end[this.nodes[at]]);
    }
    return found;
  }

  status(node: number): Status {
    const { tree, slice } = this;
    const judged = node === this.root ? 'wrong' : this.judged.get(node);
    if (judged) return judged;
    if (this.askable[tree.skeleton.clause[node]] < 0) return 'trusted';
    if (node < this.root && tree.skeleton.end[node] > this.root) return 'wrong';
    if (!this.live[node]) return 'cleared';
    return !slice || slice.hasNode(node) || tree.isOpen(node) ? 'suspect' : 'pruned';
  }
}
