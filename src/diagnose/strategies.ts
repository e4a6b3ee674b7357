/** Which suspect to ask about next, and why. */
import { byClause } from './by-clause.js';
import type { Reason } from './question.js';
import type { Suspects } from './suspects.js';
import type { StrategyName } from './verdict.js';

export interface Choice {
  node: number;
  reason: Reason;
}

/** There is at least one suspect. `suspicion` says how likely each clause is to be at fault, all else equal. */
export type Strategy = (suspects: Suspects, suspicion: (clause: number) => number) => Choice;

const topDown: Strategy = ({ nodes }) => ({ node: nodes[0], reason: { kind: 'top-down' } });

const heaviestFirst: Strategy = (suspects) => {
  const heavier = (a: number, b: number): number => (suspects.weight(b) > suspects.weight(a) ? b : a);
  return { node: suspects.below(suspects.root).reduce(heavier), reason: { kind: 'heaviest' } };
};

/** Shapiro's divide and query, with Hirunkitti's refinement: the subtree nearest to half, from either side. */
const divide: Strategy = ({ nodes, tree }) => {
  const { end } = tree.skeleton;
  const half = (nodes.length + 1) / 2;
  const above: number[] = [];
  let best = { index: 0, below: 0, distance: Infinity };
  for (let index = 0; index <= nodes.length; index++) {
    while (above.length > 0 && !(nodes[index] < end[nodes[above[above.length - 1]]])) {
      const top = above.pop() as number;
      const distance = Math.abs(index - top - half);
      if (distance < best.distance) best = { index: top, below: index - top, distance };
    }
    above.push(index);
  }
  return { node: nodes[best.index], reason: { kind: 'divide', below: best.below, suspects: nodes.length } };
};

const singleStep: Strategy = ({ nodes, tree }) => {
  let index = 0;
  while (nodes[index + 1] < tree.skeleton.end[nodes[index]]) index++;
  return { node: nodes[index], reason: { kind: 'single-step' } };
};

/** After this many answers, the suppositions of `byClause` are in doubt. */
const PATIENCE = 8;

/** In a long search every other question halves the suspects, so that their number bounds it. */
const auto: Strategy = (suspects, suspicion) => {
  const { answered, nodes } = suspects;
  const halves = answered >= PATIENCE && answered % 2 === 0 && nodes.length > PATIENCE;
  return (halves ? divide : byClause)(suspects, suspicion);
};

export const strategies: Record<StrategyName, Strategy> = {
  auto,
  'top-down': topDown,
  'heaviest-first': heaviestFirst,
  divide,
  'single-step': singleStep,
};
