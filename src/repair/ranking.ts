/** Orders the candidates that pass every check, by their cost and by what they do on other calls. */
import type { Sketch, Written } from '../tree/workshop.js';
import { type Bench, COMPARED } from './bench.js';
import { isReal, type Probe, Probing } from './probes.js';
import type { Scene } from './scene.js';
import type { Keyed } from './search.js';
import { isOpen } from './values.js';

export interface Ranked extends Keyed {
  /** The cost, with what counts for and against it. */
  score: number;
  /** What it does on each probe. */
  sketches: Sketch[];
  /** How many more of the failing tests pass with it. */
  cured: number;
}

export const isTrouble = ({ ending }: Sketch): boolean => ending === 'error' || ending === 'limit';

export const differ = (a: Sketch, b: Sketch): boolean =>
  a.digest !== b.digest || isTrouble(a) !== isTrouble(b);

export const behaveAlike = (a: Ranked, b: Ranked): boolean =>
  a.sketches.every((sketch, index) => !differ(sketch, b.sketches[index]));

/** Whether an answer that a call gave is gone. */
export const loses = (after: Sketch, before: Sketch): boolean =>
  after.ending === 'failed' && before.answers.some((answer) => !after.answers.includes(answer));

export const repeats = ({ count, answers }: Sketch): boolean => count > answers.length;

/** Signs of an edit that only fits the example, each with its cost in bits. */
const FLAWS: [cost: number, shows: (after: Sketch, probe: Probe, scene: Scene) => boolean][] = [
  [3, (after, probe) => isReal(probe) && isTrouble(after)],
  [1, (after, { before, origin }) => origin !== 'opened' && isTrouble(after) && !isTrouble(before)],
  [0.5, repeats],
  [1, (after, { before }) => repeats(after) && !repeats(before)],
  [1.5, (after, probe) => isReal(probe) && after.open && !probe.before.open],
  [
    1,
    (after, { before, origin }) =>
      origin !== 'opened' && after.answers.length > 1 && before.answers.length === 1,
  ],
  [1.5, (after, { before }, { verdict }) => verdict.kind === 'missing-case' && loses(after, before)],
  [
    2,
    (after, { before, origin, call }) =>
      origin === 'goal' &&
      isOpen(call.instance.value) &&
      after.count === 0 &&
      (before.count > 0 || isTrouble(before)),
  ],
];

/** Only the remedy of a cause costs so little. */
export const REMEDY = 2.5;

const NEVER_SUCCEEDS = 4;
const CURED_TEST = 1.5;

function scoreOf({ cost }: Keyed, sketches: Sketch[], cured: number, probes: Probe[], scene: Scene): number {
  const flaws = FLAWS.filter(([, shows]) => probes.some((probe, at) => shows(sketches[at], probe, scene)));
  const isBarren = probes.length > 3 && sketches.every(({ count }) => count === 0);
  const against = flaws.reduce((sum, [bits]) => sum + bits, isBarren ? NEVER_SUCCEEDS : 0);
  return cost + against - CURED_TEST * Math.min(3, cured);
}

export const oddsOf = ({ score }: Ranked): number => 2 ** -score;

/** The best of each group that behaves alike. */
export const kindsOf = (ranked: Ranked[]): Ranked[] =>
  ranked.filter((each, index) => ranked.findIndex((other) => behaveAlike(each, other)) === index);

/** No fix is offered unless the first has this share of the odds. */
export const LEAST_SHARE = 0.5;

/** The chance that the first is right, or as good as right, if one of them is. */
export const shareOfFirst = (ranked: Ranked[]): number =>
  oddsOf(ranked[0]) / kindsOf(ranked).reduce((sum, each) => sum + oddsOf(each), 0);

/**
 * Whether a candidate edits a rule so that it is never seen to give an answer again. Any edit that breaks the rule
 * does as well, so nothing speaks for this one.
 */
export const onlyBreaks = (candidate: Ranked, all: Ranked[]): boolean =>
  candidate.cost > REMEDY &&
  candidate.disables !== 'rule' &&
  all.some((other) => other.disables === 'rule' && behaveAlike(candidate, other));

/** Ranks candidates. Each is run once on each probe. */
export class Ranking {
  probes: Probe[] = [];
  private readonly probing: Probing;
  private readonly seen = new Map<string, { sketches: Map<string, Sketch>; cured: number }>();
  /** The candidate whose run gave the probes. */
  private probed: string | null = null;

  constructor(
    private readonly bench: Bench,
    private readonly scene: Scene,
    goal: Written,
  ) {
    this.probing = new Probing(bench, goal, scene);
  }

  readonly bestScore = async (passed: Keyed[]): Promise<number> =>
    (await this.sorted(passed))[0]?.score ?? Infinity;

  /** Best first, on the calls that are made with the best. */
  async final(passed: Keyed[]): Promise<Ranked[]> {
    const [best] = await this.sorted(passed);
    if (best && best.key !== this.probed) await this.probe(best);
    return this.sorted(passed);
  }

  private async sorted(passed: Keyed[]): Promise<Ranked[]> {
    if (this.probed === null && passed.length > 0) await this.probe(passed[0]);
    const { probes, seen, scene } = this;
    const fresh = passed.filter(({ key }) => !seen.has(key));
    for (const [index, cured] of (await this.bench.cured(fresh)).entries())
      seen.set(fresh[index].key, { sketches: new Map(), cured });
    await this.sketch(fresh);
    await this.sketch(passed);
    const texts = probes.map(textOf);
    const ranked = passed.flatMap((each) => {
      const { sketches: known, cured } = seen.get(each.key)!;
      const sketches = texts.flatMap((text) => known.get(text) ?? []);
      if (sketches.length < probes.length) return [];
      return { ...each, sketches, cured, score: scoreOf(each, sketches, cured, probes, scene) };
    });
    return ranked.map((each) => noLikelierThanDrop(each, ranked)).sort((a, b) => a.score - b.score);
  }

  /** Runs some candidates on the probes that one of them has not met. */
  private async sketch(candidates: Keyed[]): Promise<void> {
    const { bench, seen } = this;
    const lacks = ({ key }: Keyed, probe: Probe): boolean => !seen.get(key)!.sketches.has(textOf(probe));
    const probes = this.probes.filter((probe) => candidates.some((each) => lacks(each, probe)));
    const behind = candidates.filter((each) => probes.some((probe) => lacks(each, probe)));
    const trials = probes.map(({ written }) => bench.trial(written));
    for (const { key, patch } of behind) {
      const [sketches] = await bench.workshop.sketch([patch], trials, COMPARED);
      sketches?.forEach((sketch, at) => seen.get(key)!.sketches.set(textOf(probes[at]), sketch));
    }
  }

  private async probe({ key, patch }: Keyed): Promise<void> {
    const { lexicon, convicted } = this.scene;
    const edited = lexicon.clauses.filter(({ span }) =>
      patch.some(({ file, from, to }) => file === span.file && from <= span.to && span.from <= to),
    );
    const predicates = [...new Set([convicted.clause, ...edited].map(({ predicate }) => predicate!))];
    [this.probes, this.probed] = [await this.probing.with(predicates, patch), key];
  }
}

const textOf = ({ written }: Probe): string => ('source' in written ? written.source : written.text);

/** An edit that does the same as dropping a goal is hardly likelier than that. */
function noLikelierThanDrop(candidate: Ranked, all: Ranked[]): Ranked {
  const drops = all.filter((other) => other.disables && behaveAlike(candidate, other));
  if (candidate.cost <= REMEDY || candidate.disables || drops.length === 0) return candidate;
  return {
    ...candidate,
    score: Math.max(candidate.score, Math.min(...drops.map(({ score }) => score)) - 0.5),
  };
}

/** The highest score of a fix: with nothing but a "no" behind it, and for each unit of support. The first counts 1 more. */
const BEARABLE = { bare: 2.5, more: 1.5 };

/** How many bits a candidate has to spare, before it is too far-fetched for the evidence. */
export function slackOf({ score, cured }: Ranked, bench: Bench): number {
  const support = bench.support + 2 * Math.min(cured, 3) + Math.min(bench.tests.passing.length / 2, 2);
  return BEARABLE.bare + Math.min(support, 1) + BEARABLE.more * support - score;
}
