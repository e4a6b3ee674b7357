/** Calls that nobody has judged, on which candidates show what else they change. */
import type { Patch } from '../program/edits/edit.js';
import type { Call } from '../tree/run.js';
import type { Sketch, Written } from '../tree/workshop.js';
import type { Bench } from './bench.js';
import { writtenOf } from './evidence.js';
import type { Scene } from './scene.js';
import { isInstance, isOpen, partsOf, writeValue } from './values.js';

export interface Probe {
  call: Call;
  written: Written;
  /** The goal; a call that it makes; or one that is made up and may make no sense, by another input or a variable. */
  origin: 'goal' | 'run' | 'nearby' | 'opened';
  /** What the program as it is does. */
  before: Sketch;
}

export const isReal = ({ origin }: Probe): boolean => origin === 'goal' || origin === 'run';

const unknowns = ({ instance }: Call): number =>
  partsOf(instance.value).filter(({ kind }) => kind === 'var').length;

const MOST = { run: 12, nearby: 70 };

/** Where a call is dear there are fewer nearby: this many inferences for all, but no fewer than `least`. */
const WORK = { all: 600_000, least: 8 };

/** `size` items, spread evenly over all. */
const spread = <Item>(items: Item[], size: number): Item[] =>
  items.length <= size
    ? items
    : Array.from({ length: size }, (_, at) => items[Math.floor((at * items.length) / size)]);

/** Finds probes. The calls that are made up stay the same throughout, so that what is known of them can be kept. */
export class Probing {
  private madeUp: Probe[] | null = null;

  constructor(
    private readonly bench: Bench,
    private readonly goal: Written,
    private readonly scene: Pick<Scene, 'call' | 'wrong' | 'expected'>,
  ) {}

  /** The calls of some predicates that the goal makes with a patch, and calls near the first and the convicted one. */
  async with(predicates: number[], patch: Patch): Promise<Probe[]> {
    const { bench, goal } = this;
    const convicted = this.scene.call;
    const trial = bench.trial(goal);
    const survey = await bench.workshop.survey(
      patch,
      { ...trial, allowance: 5 * trial.allowance },
      predicates,
    );
    // In a loop, all but the first calls are already astray.
    const made = (survey?.calls ?? []).slice(0, survey?.ended ? undefined : 2).map(({ call }) => call);
    const solved = await this.solved();
    const calls = solved.length > 0 ? solved : [convicted, ...spread(made, MOST.run)];
    this.madeUp ??= await this.near(solved.length > 0 ? solved : [made[0] ?? convicted, convicted]);
    const whole = await bench.workshop.read(goal);
    return distinct([
      ...(await this.probes(whole ? [whole] : [], 'goal')),
      ...(await this.probes(calls, 'run')),
      ...this.madeUp,
    ]);
  }

  /**
   * A convicted call on constrained variables, with values for them. One constraint can be written in many ways, and
   * is hard to judge in any, so edits of a model are compared on its solutions.
   */
  private async solved(): Promise<Call[]> {
    const { call, wrong, expected } = this.scene;
    const answers =
      call.instance.constraints.length > 0 && call.given.length === 0 ? [wrong ?? [], expected].flat() : [];
    const calls: Call[] = [];
    for (const answer of answers.filter((each) => !isOpen(each) && isInstance(each, call.instance.value)))
      calls.push(...[(await this.bench.workshop.read({ text: writeValue(answer) })) ?? []].flat());
    return calls.filter(({ predicate }) => predicate === call.predicate);
  }

  private async near(calls: Call[]): Promise<Probe[]> {
    const { bench } = this;
    const seeds = distinct(await this.probes(calls, 'run'));
    const probes: Probe[] = [];
    for (const { call, written } of seeds) {
      const most = Math.max(
        WORK.least,
        Math.min(MOST.nearby, Math.floor(WORK.all / bench.trial(written).allowance)),
      );
      const others = await bench.workshop.nearby(written, most);
      const isOpened = (other: Call): boolean => unknowns(other) > unknowns(call);
      const isModel = this.scene.call.instance.constraints.length > 0;
      const opened = await this.probes(isModel ? [] : others.filter(isOpened), 'opened');
      probes.push(
        ...(await this.probes(
          others.filter((other) => !isOpened(other)),
          'nearby',
        )),
        // Otherwise the predicate needs that argument as an input.
        ...opened.filter(({ before }) => !before.open && before.ending !== 'limit'),
      );
    }
    return probes;
  }

  private async probes(calls: Call[], origin: Probe['origin']): Promise<Probe[]> {
    const { bench, goal } = this;
    const texts = await Promise.all(
      calls.map(({ instance }) => (origin === 'goal' ? goal : writtenOf(instance))),
    );
    const found = calls.flatMap((call, index) =>
      texts[index] ? [{ call, written: texts[index], origin }] : [],
    );
    const sketches = await bench.original(
      found.map(({ written }) => written),
      bench.trial(goal).allowance,
    );
    return found.map((probe, index) => ({ ...probe, before: sketches[index] }));
  }
}

function distinct(probes: Probe[]): Probe[] {
  const seen = new Set<string>();
  return probes.filter(
    ({ call: { instance, given } }) =>
      seen.size < seen.add([instance.text, ...instance.constraints, ...given].join()).size,
  );
}
