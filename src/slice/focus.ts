/** Where the slice of a fault starts, and what is to be said of the calls beside it. */
import { argumentsOf, variablesOf, type Path } from '../program/program.js';
import type { ProofTree } from '../tree/proof-tree.js';
import { directionalSlice } from './directional.js';
import type { Criterion, TreeSlice } from './tree-slice.js';

/** What is wrong in a proof. With `whole`, what chose to do it is at fault too, in any kind of slice. */
export interface Focus {
  criteria: Criterion[];
  within: number;
  whole: boolean;
}

/** The marked part of a call's answer; else all that it gave; else, for a test, whatever made it succeed. */
export function outputsOf(tree: ProofTree, node: number, mark?: Path): Focus {
  const { head } = tree.clause(node);
  const modes = tree.modes(node);
  const [index, ...path] = mark ?? [];
  // A constrained value is settled later, by all its neighbours: a mark on it does not single out its maker.
  const isLoose = modes[index - 1] === 'dual' && tree.flow.joined.size > 0;
  if (index <= modes.length && modes[index - 1] !== 'inherited' && !isLoose)
    return { criteria: [{ node, term: argumentsOf(head)[index - 1].id, path }], within: node, whole: false };
  const outputs = argumentsOf(head).filter((_, i) => modes[i] !== 'inherited');
  const terms = outputs.length > 0 ? outputs : [head];
  return { criteria: terms.map(({ id }) => ({ node, term: id })), within: node, whole: outputs.length === 0 };
}

/** What made a call's inputs, or chose to make the call. */
export function inputsOf(tree: ProofTree, node: number, mark?: Path): Focus {
  const { parent, site } = tree.skeleton;
  const head = argumentsOf(tree.clause(node).head)[(mark?.[0] ?? 0) - 1];
  const goal = tree.clause(parent[node]).goals[site[node]];
  let criterion: Criterion = { node: parent[node], term: (goal?.term ?? tree.clause(parent[node]).head).id };
  if (mark && head)
    criterion =
      goal?.role === 'call' ? { ...criterion, path: mark } : { node, term: head.id, path: mark.slice(1) };
  return { criteria: [criterion], within: 0, whole: true };
}

export const isMarked = ({ criteria }: Focus): boolean => criteria.some(({ path }) => path !== undefined);

/** The slice of the outputs that are written before a mark; null if there are none. */
export function sliceBeforeMark(tree: ProofTree, focus: Focus): TreeSlice | null {
  if (!isMarked(focus) || focus.whole) return null;
  const [{ node, term, path = [] }] = focus.criteria;
  const modes = tree.modes(node);
  const earlier = argumentsOf(tree.clause(node).head).filter(
    ({ id }, i) => id < term && modes[i] === 'synthesized',
  );
  const inside = path
    .slice(0, 200)
    .flatMap((index, depth) =>
      Array.from({ length: index - 1 }, (_, i) => ({ node, term, path: [...path.slice(0, depth), i + 1] })),
    );
  const before = [...earlier.map(({ id }) => ({ node, term: id })), ...inside];
  return before.length > 0 ? directionalSlice(tree, before, { within: focus.within }) : null;
}

/** A node's calls that left a variable unbound that another of its goals has. Bound, it might have stopped that goal. */
export function leftUnbound(tree: ProofTree, root: number): number[] {
  const { goals } = tree.clause(root);
  const isLoose = (node: number): boolean => {
    const site = tree.site(node);
    if (site?.role !== 'call') return false;
    const modes = tree.modes(node);
    const left = argumentsOf(site.term).flatMap((term, i) => (modes[i] === 'dual' ? variablesOf(term) : []));
    const others = goals
      .filter((goal) => goal !== site && tree.ran(root, goal))
      .flatMap(({ term }) => variablesOf(term));
    return others.some(({ index }) => left.some((each) => each.index === index));
  };
  return tree.flow.joined.size > 0 ? [] : tree.children(root).filter(isLoose);
}
