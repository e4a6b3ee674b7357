/** Tries candidates from the cheapest up, until none is left that could beat the best that passed. */
import { rewritten } from '../program/edits/rewritten.js';
import { countSingletons, oneLine } from '../program/edits/tokens.js';
import { textOf } from '../program/location.js';
import type { Program } from '../program/program.js';
import type { Bench, Result } from './bench.js';
import { type Candidate, pairsOf } from './candidates/candidate.js';
import { both } from './candidates/index.js';

/** Counted, not timed, so that a replay asks the same questions on every machine. */
const MOST = {
  singles: 3500,
  pairs: 2200,
  batch: 120,
  passing: 30,
  slow: 16,
  firsts: 6,
  seconds: 250,
  blind: 45,
};

/** Where a trial is dear, fewer are made: the inferences allowed to all, and to a batch; but never so few. */
const WORK = { all: 200_000_000, batch: 10_000_000, trials: 150 };

/** Candidates that cost this much more than one that passed are not tried, nor any above the ceiling. */
const MARGIN = 2.5;
const CEILING = 11;

/** What a variable that stands alone adds to the cost, and what one fewer takes off. */
const SINGLETON = { more: 1.5, fewer: 1 };

/** A second mistake is likelier beside a first whose cure is seen to help. */
const TOGETHER = 1;

const MORE_PATIENCE = 40;

export interface Keyed extends Candidate {
  /** The same for all candidates that lead to one text. */
  key: string;
  /** The cost before its singletons were counted. */
  plain: number;
}

/** The candidates that change something, each once, and cheapest first. */
export function pooled(program: Program, candidates: Candidate[]): Keyed[] {
  const pool = new Map<string, Keyed>();
  const originals = new Map<number, { line: string; singletons: number }>();
  for (const candidate of candidates.filter(({ cost }) => cost <= CEILING + 2 * SINGLETON.fewer)) {
    const changes = (rewritten(program, candidate.patch) ?? []).flatMap(({ clauses, text }) => {
      const before = clauses.map(({ id, span }) => {
        const old = textOf(program, span);
        if (!originals.has(id)) originals.set(id, { line: oneLine(old), singletons: countSingletons(old) });
        return originals.get(id)!;
      });
      const line = oneLine(text);
      const singletons = before.reduce((count, each) => count - each.singletons, countSingletons(line));
      return line === before[0].line && before.length === 1
        ? []
        : [{ key: `${clauses[0].id} ${line}`, singletons }];
    });
    if (changes.length === 0) continue;
    const key = changes.map((each) => each.key).join('\n');
    const singletons = changes.reduce((sum, each) => sum + each.singletons, 0);
    const cost =
      candidate.cost +
      (singletons > 0 ? SINGLETON.more * singletons : SINGLETON.fewer * Math.max(-2, singletons));
    if (cost < (pool.get(key)?.cost ?? CEILING + 0.01))
      pool.set(key, { ...candidate, key, cost, plain: candidate.cost });
  }
  return [...pool.values()].sort((a, b) => a.cost - b.cost);
}

export class Search {
  /** Checks are only ever added, so a candidate that has failed one is not tried again. */
  private readonly results = new Map<string, { candidate: Keyed; result: Result }>();
  private readonly spent = { singles: 0, pairs: 0 };

  constructor(
    private readonly program: Program,
    private readonly bench: Bench,
  ) {}

  /** Those that pass, of a few. */
  all(candidates: Keyed[]): Promise<Keyed[]> {
    return this.run(candidates);
  }

  /** Those of a pool that pass. `scoreOf` gives the best score among some that did. */
  async singles(pool: Keyed[], scoreOf: (passed: Keyed[]) => Promise<number>): Promise<Keyed[]> {
    const passed = await this.through(pool, 'singles', scoreOf);
    const best = passed.length > 0 ? await scoreOf(passed) : Infinity;
    const slow = this.having('slow').filter(({ cost }) => cost < Math.min(best - 1, CEILING));
    if (slow.length === 0 || this.bench.patience > 1 || !this.bench.isBlind) return passed;
    // The right program may take far longer than the wrong one did. But most that are slow never end.
    this.bench.patience = MORE_PATIENCE;
    const few = passed.length > 0 || MOST.slow * this.bench.price > 2 * WORK.batch;
    const late = await this.run(slow.slice(0, few ? MOST.slow / 4 : MOST.slow), 'fails');
    if (late.length > 0 && (await scoreOf(late)) < Math.min(best, CEILING)) return [...passed, ...late];
    this.bench.patience = 1;
    for (const candidate of late) this.results.set(candidate.key, { candidate, result: 'fails' });
    return passed;
  }

  /** Two edits at once: one that helps with any other, and the cheapest with each other. */
  async pairs(near: Keyed[], far: Keyed[], scoreOf: (passed: Keyed[]) => Promise<number>): Promise<Keyed[]> {
    const helping = [...this.having('local'), ...this.having('better')].sort((a, b) => a.cost - b.cost);
    const join = (first: Keyed, second: Keyed, less: number): Candidate[] =>
      both(first, second, first.plain + second.plain - less);
    const isSingle = ({ key }: Keyed): boolean => near.some((each) => each.key === key);
    const seconds = [...near.slice(0, MOST.seconds), ...far.slice(0, MOST.seconds)];
    const joined = [
      ...helping
        .filter(isSingle)
        .slice(0, MOST.firsts)
        .flatMap((first) => seconds.flatMap((second) => join(first, second, TOGETHER))),
      ...pairsOf(near.slice(0, MOST.blind)).flatMap(([first, second]) => join(first, second, 0)),
    ];
    const earlier = this.having('passes');
    return this.through([...earlier, ...pooled(this.program, joined)], 'pairs', scoreOf);
  }

  /** Lets those that passed all but the symptom be tried again. */
  reviveLocal(): Keyed[] {
    const local = this.having('local');
    for (const { key } of local) this.results.delete(key);
    return local;
  }

  private having(wanted: Result): Keyed[] {
    const all = [...this.results.values()].flatMap(({ candidate, result }) =>
      result === wanted ? [candidate] : [],
    );
    return all.sort((a, b) => a.cost - b.cost);
  }

  private async through(
    pool: Keyed[],
    budget: 'singles' | 'pairs',
    scoreOf: (passed: Keyed[]) => Promise<number>,
  ): Promise<Keyed[]> {
    const once = [...new Map(pool.toReversed().map((each) => [each.key, each])).values()].sort(
      (a, b) => a.cost - b.cost,
    );
    const isFresh = ({ key }: Keyed): boolean => !this.results.has(key);
    const passed = await this.run(once.filter(({ key }) => this.results.get(key)?.result === 'passes'));
    let fresh = once.filter(isFresh);
    const most = Math.min(MOST[budget], Math.max(WORK.trials, WORK.all / this.bench.price));
    while (this.spent[budget] < most && passed.length < MOST.passing) {
      const best = passed.length > 0 ? await scoreOf(passed) : Infinity;
      const batch = fresh.slice(0, MOST.batch).filter(({ cost }) => cost <= best + MARGIN);
      if (batch.length === 0) break;
      fresh = fresh.slice(batch.length);
      this.spent[budget] += batch.length;
      passed.push(...(await this.run(batch)));
    }
    return passed.sort((a, b) => a.cost - b.cost).slice(0, MOST.passing);
  }

  private async run(candidates: Keyed[], ifSlow: Result = 'slow'): Promise<Keyed[]> {
    const size = Math.ceil(Math.min(MOST.batch, WORK.batch / this.bench.price));
    const results: Result[] = [];
    while (results.length < candidates.length)
      results.push(...(await this.bench.run(candidates.slice(results.length, results.length + size))));
    for (const [index, candidate] of candidates.entries()) {
      // One that passed until the last answer still does some good.
      const helped = this.results.get(candidate.key)?.result === 'passes' && results[index] === 'fails';
      const result = helped ? 'better' : results[index] === 'slow' ? ifSlow : results[index];
      this.results.set(candidate.key, { candidate, result });
    }
    return candidates.filter((_, index) => results[index] === 'passes');
  }
}
