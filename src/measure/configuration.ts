/** The ways of debugging that are compared. */
import type { Weights } from '../diagnose/strategies/weights.js';
import type { Slicing, StrategyName } from '../diagnose/verdict.js';
import type { Marking } from '../script/script.js';

export interface Configuration {
  strategy: StrategyName;
  slice: Slicing;
  marks: Marking;
  /** Other weights for `auto`, to fit them. */
  weights?: Weights;
}

/** Only a slice has a use for marks, so none are given without one. */
export const unsliced = (strategy: StrategyName): Configuration => ({
  strategy,
  slice: 'none',
  marks: 'none',
});

export const sameConfiguration = (a: Configuration, b: Configuration): boolean =>
  a.strategy === b.strategy && a.slice === b.slice && a.marks === b.marks;

export const describeSlicing = ({ slice, marks }: Configuration): string =>
  slice === 'none' ? 'no slice' : `${slice}, ${marks === 'none' ? 'no' : marks} marks`;

/** Every combination, and the baselines: each strategy, top-down, and divide and query, without slicing. */
export function configurationsOf(
  strategies: readonly StrategyName[],
  slices: readonly Slicing[],
  markings: readonly Marking[],
): Configuration[] {
  const sliced = [...new Set(slices)].filter((slice) => slice !== 'none');
  return [...new Set<StrategyName>([...strategies, 'top-down', 'divide'])].flatMap((strategy) => [
    ...(strategies.includes(strategy) ? sliced : []).flatMap((slice) =>
      [...new Set(markings)].map((marks) => ({ strategy, slice, marks })),
    ),
    unsliced(strategy),
  ]);
}
