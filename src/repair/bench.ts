/** Runs candidates against all that is known: the answers, the symptom and the tests. */
import type { Run } from '../tree/run.js';
import type { Check, Sketch, Trial, Workshop, Written } from '../tree/workshop.js';
import type { Candidate } from './candidates/candidate.js';
import type { Claim } from './evidence.js';
import type { Tests } from './fix.js';

const NO_TESTS: Tests = { passing: [], failing: [], symptom: null };

/** A call may take `least` inferences, and `factor` times those that it took before the edit. */
const ALLOWANCE = { least: 4000, constrained: 60_000, factor: 6, original: 150_000, test: 100_000 };

/** How many answers of a call are compared. */
export const COMPARED = 8;

interface Known extends Check {
  weight: number;
  ofSymptom: boolean;
  isOwn: boolean;
  /** The program as it is fails it. */
  broken: boolean;
}

/**
 * - `passes`: all.
 * - `local`: all the answers, but the symptom stays.
 * - `better`: something that the program as it is fails.
 * - `slow`: it ran out of inferences.
 */
export type Result = 'passes' | 'local' | 'better' | 'slow' | 'fails';

export class Bench {
  /** Multiplies every allowance. */
  patience = 1;
  /** The symptom need not go, as there is more than one bug. */
  lenient = false;
  private known: Known[] = [];
  private readonly originals = new Map<string, Sketch>();
  private readonly least: number;
  private readonly most: number;

  constructor(
    readonly workshop: Workshop,
    { program, outcome, calls }: Run,
    readonly tests = NO_TESTS,
  ) {
    const isConstrained = program.clauses.some(({ goals }) =>
      goals.some(({ role }) => role === 'constraint'),
    );
    this.least = isConstrained ? ALLOWANCE.constrained : ALLOWANCE.least;
    const ended = outcome.kind !== 'limit';
    this.most = ended
      ? Math.min(20_000_000, 500 * this.least + 50 * calls)
      : Math.max(ALLOWANCE.original, 5 * this.least);
  }

  /**
   * How much is known of what the program should do, in the weights of claims. What it did right already counts for
   * little. So does a row of failures, which any edit that breaks the clause agrees with.
   */
  get support(): number {
    const total = (checks: Known[]): number => {
      const byCall = new Map<string, number>();
      for (const { call, weight } of checks) {
        const key = JSON.stringify(call);
        byCall.set(key, Math.max(byCall.get(key) ?? 0, weight));
      }
      return [...byCall.values()].reduce((sum, weight) => sum + weight, 0);
    };
    const isFailure = ({ kind }: Known): boolean => kind === 'fails' || kind === 'wrong';
    const told = this.checks.filter(({ ofSymptom }) => !ofSymptom);
    const mended = total(told.filter((each) => each.broken && !isFailure(each)));
    const kept = total(told.filter((each) => each.isOwn && !each.broken && !isFailure(each)));
    const refused = total(this.checks.filter((each) => each.broken && isFailure(each)));
    // The symptom mostly follows from the answers below it.
    const symptom = total(this.checks.filter((each) => each.ofSymptom && !isFailure(each)));
    return (
      mended +
      (mended > 0 ? symptom / 2 : symptom) +
      Math.min(refused, 0.5 + mended + kept) +
      Math.min(kept / 4, 1)
    );
  }

  /** The inferences that a candidate may take before it has passed a check. */
  get price(): number {
    return this.checks.length > 0 ? this.trial(this.checks[0].call).allowance : this.least;
  }

  /** Whether a call that is known to go wrong gives no answer, so that there is no telling how long one takes. */
  get isBlind(): boolean {
    return this.checks.some(({ call, broken }) => broken && !this.originals.get(JSON.stringify(call))?.count);
  }

  /** Whether two calls of the convicted predicate that succeeded are known to have to fail. */
  get knowsFailure(): boolean {
    const refused = this.checks.filter(
      ({ kind, broken, weight, isOwn }) =>
        isOwn && broken && weight > 0 && (kind === 'fails' || kind === 'wrong'),
    );
    return refused.length > 1;
  }

  private get checks(): Known[] {
    return this.known.filter(({ ofSymptom }) => !(ofSymptom && this.lenient));
  }

  /** What the program as it is does on some calls. */
  async original(calls: Written[], allowance = this.most): Promise<Sketch[]> {
    const fresh = calls.filter((call) => !this.originals.has(JSON.stringify(call)));
    const trials = fresh.map((call) => ({ call, allowance }));
    const [sketches] = trials.length > 0 ? await this.workshop.sketch([[]], trials, COMPARED) : [[]];
    fresh.forEach((call, index) => this.originals.set(JSON.stringify(call), sketches?.[index] ?? UNKNOWN));
    return calls.map((call) => this.originals.get(JSON.stringify(call))!);
  }

  trial(call: Written): Trial {
    const { ending, inferences } = this.originals.get(JSON.stringify(call)) ?? UNKNOWN;
    return {
      call,
      allowance: this.patience * (this.least + (ending === 'limit' ? 0 : ALLOWANCE.factor * inferences)),
    };
  }

  /** The claims are about the convicted predicate, another, or the goal. */
  async add(claims: Claim[], about: 'own' | 'other' | 'symptom'): Promise<void> {
    const [ofSymptom, isOwn] = [about === 'symptom', about === 'own'];
    await this.original(claims.map(({ call }) => call));
    for (const claim of claims) {
      const check = { ...claim, ...this.trial(claim.call) };
      const [result] = await this.workshop.sift([[]], [check]);
      this.known.push({ ...check, ofSymptom, isOwn, broken: result?.held !== 1 });
    }
    // Most candidates change nothing that matters, and the first check should show that at the least cost.
    const rank = ({ ofSymptom, broken, weight }: Known): number =>
      ofSymptom ? 3 : !broken ? 2 : weight > 0 ? 0 : 1;
    this.known = this.known.toSorted((a, b) => rank(a) - rank(b) || a.allowance - b.allowance);
  }

  /** Adds those that the program as it is bears out. */
  async keep(claims: Claim[]): Promise<void> {
    const sketches = await this.original(
      claims.map(({ call }) => call),
      this.least * ALLOWANCE.factor,
    );
    await this.add(
      claims.filter((_, index) => sketches[index].count > 0),
      'other',
    );
  }

  async run(candidates: Candidate[]): Promise<Result[]> {
    const checks = this.checks.map((check) => ({ ...check, ...this.trial(check.call) }));
    const answers = checks.filter(({ ofSymptom }) => !ofSymptom).length;
    const sifted = await this.workshop.sift(
      candidates.map(({ patch }) => patch),
      checks,
    );
    const results = sifted.map((each): Result => {
      if (!each) return 'fails';
      if (each.held === checks.length) return 'passes';
      if (each.slow) return 'slow';
      return each.held === 0 || !checks[0].broken ? 'fails' : each.held >= answers ? 'local' : 'better';
    });
    const { passing, symptom } = this.tests;
    const tests = [...(symptom === null || this.lenient ? [] : [symptom]), ...passing];
    const left = [...results.keys()].filter((index) => results[index] === 'passes');
    if (tests.length === 0 || left.length === 0) return results;
    const passed = await this.workshop.test(
      left.map((index) => candidates[index].patch),
      tests,
      this.testAllowance,
    );
    for (const [at, index] of left.entries())
      if (passed[at] !== tests.length)
        results[index] = passed[at] === 0 && tests[0] === symptom ? 'local' : 'better';
    return results;
  }

  /** How many of the other failing tests pass with each candidate. */
  async cured(candidates: Candidate[]): Promise<number[]> {
    if (candidates.length === 0) return [];
    const patches = candidates.map(({ patch }) => patch);
    let counts = patches.map(() => 0);
    for (const id of this.tests.failing.filter((each) => each !== this.tests.symptom).slice(0, 10)) {
      const passed = await this.workshop.test(patches, [id], this.testAllowance);
      counts = counts.map((count, index) => count + (passed[index] ?? 0));
    }
    return counts;
  }

  private get testAllowance(): number {
    return Math.max(
      ALLOWANCE.test * this.patience,
      ...this.known.map(({ call }) => this.trial(call).allowance),
      this.tests.passing.length > 0 ? 2_000_000 : 0,
    );
  }
}

const UNKNOWN: Sketch = { ending: 'limit', count: 0, answers: [], open: false, digest: '', inferences: 0 };
