/** How big a slice is, in the units of the paper's Table 1. */
import type { Program } from '../program/program.js';
import { type Argument, shapeOf } from './clause-shape.js';
import type { TreeSlice } from './tree-slice.js';

export interface Share {
  total: number;
  inSlice: number;
}

export interface SliceSize {
  nodes: Share;
  positions: Share;
}

/** Whether the slice holds any part of an argument of a node. */
export function holdsArgument(slice: TreeSlice, node: number, { term, end }: Argument): boolean {
  const first = slice.tree.position(node, term.id);
  for (let i = 0; i < end - term.id; i++) if (slice.positions[first + i]) return true;
  return false;
}

/** Counts the calls of the program's own predicates, and the arguments of their heads. */
export function sizeOfSlice(slice: TreeSlice): SliceSize {
  const { tree } = slice;
  const size = emptySize();
  const heads: Argument[][] = [];
  for (let node = 1; node < tree.size; node++) {
    if (!tree.isCall(node)) continue;
    const head = (heads[tree.skeleton.clause[node]] ??= shapeOf(tree.clause(node)).head);
    size.nodes.total++;
    size.positions.total += head.length;
    if (!slice.hasNode(node)) continue;
    size.nodes.inSlice++;
    for (const argument of head) if (holdsArgument(slice, node, argument)) size.positions.inSlice++;
  }
  return size;
}

/** For a slice that has no one tree: counts the clauses of the source, and the arguments of their heads. */
export function sizeInProgram(program: Program, terms: ReadonlySet<number>): SliceSize {
  const holds = (from: number, to: number) => {
    for (let id = from; id < to; id++) if (terms.has(id)) return true;
    return false;
  };
  const size = emptySize();
  for (const clause of program.clauses) {
    if (clause.origin !== 'source') continue;
    const { head } = shapeOf(clause);
    size.nodes.total++;
    size.positions.total += head.length;
    if (holds(clause.firstTerm, clause.firstTerm + clause.termCount)) size.nodes.inSlice++;
    size.positions.inSlice += head.filter(({ term, end }) => holds(term.id, end)).length;
  }
  return size;
}

const emptySize = (): SliceSize => ({ nodes: { total: 0, inSlice: 0 }, positions: { total: 0, inSlice: 0 } });
