import type { Clause, Goal, Program } from '../program/program.js';
import type { Flow } from './flow.js';
import type { Mode } from './value.js';

/** The shape of a proof, one entry a node. Nodes are numbered in preorder; node 0 is the goal. */
export interface Skeleton {
  size: number;
  clause: Int32Array;
  /** -1 for the root. */
  parent: Int32Array;
  /** The node after the last one below this one. */
  end: Int32Array;
  /** The index of the goal of the parent's clause that made the call; -1 if its head woke the call. */
  site: Int16Array | Int32Array;
  /** A set of `NodeFlag`s. */
  flags: Uint8Array;
  /** Bit `i` is set if argument `i`, from 0, was ground at the call. The last bit serves all later ones. */
  groundAtCall: BitSets;
  groundAtExit: BitSets;
}

/** As narrow as the program allows. */
export type BitSets = Uint8Array | Int32Array;

export const NodeFlag = {
  /** The call had not come back when the run stopped. */
  open: 1,
  /** A library predicate or a woken goal made the call, so its arguments are not those of its site. */
  callback: 2,
  /** Open, and no clause had matched yet. The node has its predicate's first clause. */
  pending: 4,
  /** `Code.modes` follows the node in the log. */
  probed: 8,
  /** Its silent goals are not in the log. */
  lean: 16,
} as const;

export const argumentBit = (index: number): number => 1 << Math.min(index, 30);

/** An annotated proof tree. Its hidden nodes are those of `library` clauses. */
export class ProofTree {
  constructor(
    readonly program: Program,
    readonly skeleton: Skeleton,
    /** How values moved between the tree's positions. */
    readonly flow: Flow,
    /** Whether it is the proof of one call, the only child of a root that stands for the rest of the run. */
    readonly ofOneCall: boolean,
  ) {}

  /** The number of nodes, with the root and the hidden ones. */
  get size(): number {
    return this.skeleton.size;
  }

  clause(node: number): Clause {
    return this.program.clauses[this.skeleton.clause[node]];
  }

  /** Whether the node is a call of one of the program's own predicates. */
  isCall(node: number): boolean {
    return node > 0 && this.clause(node).origin !== 'library';
  }

  isOpen(node: number): boolean {
    return (this.skeleton.flags[node] & NodeFlag.open) !== 0;
  }

  /** The open nodes, from the root down. */
  openPath(): number[] {
    const { parent } = this.skeleton;
    const path: number[] = [];
    let node = this.size - 1;
    while (node > 0 && !this.isOpen(node)) node = parent[node];
    for (; node >= 0; node = parent[node]) path.push(node);
    return path.reverse();
  }

  /** The number of calls of the program's own predicates. */
  countCalls(): number {
    let count = 0;
    for (let node = 1; node < this.size; node++) if (this.isCall(node)) count++;
    return count;
  }

  /** The nearest node above that is not hidden; -1 for the root. */
  parent(node: number): number {
    let above = this.skeleton.parent[node];
    while (above > 0 && !this.isCall(above)) above = this.skeleton.parent[above];
    return above;
  }

  /** The nearest nodes below that are not hidden, in order. */
  children(node: number): number[] {
    const { end } = this.skeleton;
    const found: number[] = [];
    for (let below = node + 1; below < end[node];) {
      if (this.isCall(below)) {
        found.push(below);
        below = end[below];
      } else below++;
    }
    return found;
  }

  /** The goal in the clause of `parent(node)` that led to the call. */
  site(node: number): Goal | null {
    const { parent, site } = this.skeleton;
    let top = node;
    while (parent[top] > 0 && !this.isCall(parent[top])) top = parent[top];
    return top > 0 ? (this.clause(parent[top]).goals[site[top]] ?? null) : null;
  }

  /** The annotation of each argument. */
  modes(node: number): Mode[] {
    const { head } = this.clause(node);
    const { groundAtCall, groundAtExit } = this.skeleton;
    return Array.from({ length: head.kind === 'compound' ? head.args.length : 0 }, (_, index) => {
      if (groundAtCall[node] & argumentBit(index)) return 'inherited';
      return groundAtExit[node] & argumentBit(index) ? 'synthesized' : 'dual';
    });
  }

  /** Whether a goal of the node's clause was run in this proof. A negated goal counts as run. */
  ran(node: number, goal: Goal): boolean {
    return this.flow.ran(this.position(node, goal.term.id));
  }

  /** The tree position of a term of the node's clause. Tree positions count from 0 to `flow.size`. */
  position(node: number, term: number): number {
    return this.flow.base[node] + term - this.clause(node).firstTerm;
  }
}
