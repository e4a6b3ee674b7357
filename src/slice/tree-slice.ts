import type { Path } from '../program/program.js';
import type { ProofTree } from '../tree/proof-tree.js';

/** A position of a proof tree: a term of a node's clause, and optionally a part of its value. */
export interface Criterion {
  node: number;
  term: number;
  path?: Path;
}

/** A set of positions of a proof tree, and the nodes that hold them. */
export class TreeSlice {
  constructor(
    readonly tree: ProofTree,
    /** Not 0 at each tree position in the slice. */
    readonly positions: Uint8Array,
    /** Not 0 at each node in the slice. */
    readonly nodes: Uint8Array,
  ) {}

  hasNode(node: number): boolean {
    return this.nodes[node] !== 0;
  }

  hasPosition(node: number, term: number): boolean {
    return this.positions[this.tree.position(node, term)] !== 0;
  }

  /** The slice mapped back to the program (the paper's Φ): the ids of its terms. */
  terms(): Set<number> {
    const { tree, positions, nodes } = this;
    const seen = new Uint8Array(tree.program.terms.length);
    for (let node = 0; node < tree.size; node++) {
      if (!nodes[node]) continue;
      const { firstTerm, termCount } = tree.clause(node);
      const base = tree.flow.base[node];
      for (let i = 0; i < termCount; i++) if (positions[base + i]) seen[firstTerm + i] = 1;
    }
    const ids = new Set<number>();
    seen.forEach((present, id) => present && ids.add(id));
    return ids;
  }
}
