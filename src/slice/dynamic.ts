/** Slices of runs: the paper's three dynamic kinds, and slices over several answers or goals. */
import type { Program } from '../program/program.js';
import type { ProofTree } from '../tree/proof-tree.js';
import type { Run } from '../tree/run.js';
import { shapeOf } from './clause-shape.js';
import { directionalSlice } from './directional.js';
import { instancesOf } from './positions.js';
import type { Criterion, TreeSlice } from './tree-slice.js';
import { undirectedSlice } from './undirected.js';

export interface SliceOptions {
  /** Variable sharing alone, without groundness. It has no direction, so `forward` changes nothing. */
  undirected?: boolean;
  /** Add the tests and head matches that chose each clause. */
  control?: boolean;
  /** What the criteria affect, instead of what affects them. */
  forward?: boolean;
}

/** The proof tree slice: the positions of the tree that the criteria depend on. */
export function proofTreeSlice(
  tree: ProofTree,
  criteria: Criterion[],
  options: SliceOptions = {},
): TreeSlice {
  const { undirected, control, forward } = options;
  return undirected
    ? undirectedSlice(tree, criteria, { control })
    : directionalSlice(tree, criteria, { control, forward });
}

/** The dynamic slice: the proof tree slice mapped back to the program, as the ids of its terms. */
export const dynamicSlice = (tree: ProofTree, criteria: Criterion[], options?: SliceOptions): Set<number> =>
  proofTreeSlice(tree, criteria, options).terms();

/** The program position slice: the union of the slices of all the instances of a term. */
export const programPositionSlice = (tree: ProofTree, term: number, options?: SliceOptions): TreeSlice =>
  proofTreeSlice(tree, instancesOf(tree, term), options);

export interface Branches {
  terms: Set<number>;
  /** How many answers were sliced. */
  answers: number;
  /** Whether those are all the goal's answers. */
  complete: boolean;
}

/** The union of the dynamic slices of the success branches, from the run's own on, up to `most` of them. */
export async function sliceAllAnswers(
  first: Run,
  criteriaOf: (run: Run, tree: ProofTree) => Criterion[],
  most: number,
  options?: SliceOptions,
): Promise<Branches> {
  const terms = new Set<number>();
  let answers = 0;
  let run = first;
  for (; run.outcome.kind === 'answer' && run.proof && answers < most; answers++) {
    const { tree } = run.proof;
    for (const id of dynamicSlice(tree, criteriaOf(run, tree), options)) terms.add(id);
    run = await first.seek(run.answer + 1);
  }
  return { terms, answers, complete: run.outcome.kind === 'failure' };
}

/** The terms of the source that are in every one of some slices of one loaded program. */
export function intersectSlices(program: Program, [first, ...others]: ReadonlySet<number>[]): Set<number> {
  // Each run gives the same ids to the terms of its own goal.
  const inSource = (id: number) => program.clauses[program.terms[id]?.clause]?.origin === 'source';
  return new Set([...first].filter((id) => inSource(id) && others.every((other) => other.has(id))));
}

/** In the proof of an error: the goal that raised it, which is the last to be run in the innermost open call. */
export function errorCriteria(tree: ProofTree): Criterion[] {
  let node = tree.size - 1;
  while (node > 0 && !tree.isOpen(node)) node--;
  const goal = tree.clause(node).goals.findLast((each) => tree.ran(node, each));
  return goal
    ? shapeOf(tree.clause(node)).goals[goal.index].map(({ term }) => ({ node, term: term.id }))
    : [];
}
