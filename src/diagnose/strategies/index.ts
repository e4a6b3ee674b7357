/** Which suspect to ask about next, and why. */
import type { Inquiry } from '../node.js';
import type { Reason } from '../question.js';
import type { StrategyName } from '../verdict.js';
import { byClause, candidates } from './by-clause.js';
import type { Suspects } from './suspects.js';

/** There is at least one suspect. */
type Choose = (suspects: Suspects, inquiry: Inquiry) => { suspect: number; reason: Reason };

const topDown: Choose = () => ({ suspect: 0, reason: { kind: 'top-down' } });

const heaviestFirst: Choose = (suspects) => {
  const heavier = (a: number, b: number): number => (suspects.end[b] - b > suspects.end[a] - a ? b : a);
  return { suspect: suspects.below(-1).reduce(heavier), reason: { kind: 'heaviest' } };
};

/** Shapiro's divide and query, with Hirunkitti's refinement: the subtree nearest to half, from either side. */
function divide({ end, count }: Suspects): ReturnType<Choose> {
  const distance = (suspect: number): number => Math.abs(end[suspect] - suspect - (count + 1) / 2);
  let best = 0;
  // Of two that are as near, the one that finished first.
  for (let suspect = 1; suspect < count; suspect++) {
    const nearer = distance(best) - distance(suspect);
    if (nearer > 0 || (nearer === 0 && suspect < end[best])) best = suspect;
  }
  return { suspect: best, reason: { kind: 'divide', below: end[best] - best, suspects: count } };
}

const singleStep: Choose = ({ end }) => ({
  suspect: end.findIndex((after, suspect) => after === suspect + 1),
  reason: { kind: 'single-step' },
});

/** After this many answers, the suppositions of `byClause` are in doubt. */
const PATIENCE = 8;

/** In a long search every other question halves the suspects, so that their number bounds it. */
const auto: Choose = (suspects, inquiry) => {
  const { answered, count } = suspects;
  return answered >= PATIENCE && answered % 2 === 0 && count > PATIENCE
    ? divide(suspects)
    : byClause(suspects, inquiry);
};

/** `looksAhead`: it has a use for what is under a suspect, even if that takes another run. */
export const strategies: Record<StrategyName, { choose: Choose; looksAhead: boolean }> = {
  auto: { choose: auto, looksAhead: true },
  'top-down': { choose: topDown, looksAhead: false },
  'heaviest-first': { choose: heaviestFirst, looksAhead: true },
  divide: { choose: divide, looksAhead: true },
  'single-step': { choose: singleStep, looksAhead: true },
};

/** The suspects that some strategy is likely to choose. */
export const landmarks = (suspects: Suspects): number[] => [
  divide(suspects).suspect,
  ...candidates(suspects),
];
