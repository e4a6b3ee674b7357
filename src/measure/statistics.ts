/** Averages, and confidence intervals for their ratios. */
import type { Random } from './random.js';

const RESAMPLES = 1000;

export interface Spread {
  mean: number;
  median: number;
  worst: number;
}

/** A ratio of two means, with its 95% confidence interval. Below 1 is a saving. */
export interface Ratio {
  ratio: number;
  low: number;
  high: number;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: number[]): number => sum(values) / values.length;

function quantile(sorted: Float64Array, share: number): number {
  const at = (sorted.length - 1) * share;
  const below = sorted[Math.floor(at)];
  return below + (sorted[Math.ceil(at)] - below) * (at % 1);
}

export function spreadOf(values: number[]): Spread {
  const sorted = Float64Array.from(values).sort();
  return { mean: mean(values), median: quantile(sorted, 0.5), worst: sorted[sorted.length - 1] };
}

/** A paired percentile bootstrap: each resample draws the same cases from every column. */
export class Bootstrap {
  private readonly totals: number[];
  private readonly resampled: Float64Array[];

  constructor(columns: number[][], random: Random) {
    const cases = columns[0].length;
    this.totals = columns.map(sum);
    this.resampled = columns.map(() => new Float64Array(RESAMPLES));
    for (let round = 0; round < RESAMPLES; round++) {
      const drawn = Int32Array.from({ length: cases }, () => random(cases));
      columns.forEach((column, index) => {
        let total = 0;
        for (let i = 0; i < cases; i++) total += column[drawn[i]];
        this.resampled[index][round] = total;
      });
    }
  }

  /** Null if the baseline is all zeros. */
  ratio(column: number, baseline: number): Ratio | null {
    if (this.totals[baseline] === 0) return null;
    const ratios = this.resampled[column]
      .map((total, round) => total / this.resampled[baseline][round])
      .filter(Number.isFinite)
      .sort();
    return {
      ratio: this.totals[column] / this.totals[baseline],
      low: quantile(ratios, 0.025),
      high: quantile(ratios, 0.975),
    };
  }
}
