/** Calls that nobody has judged, on which candidates show what else they change. */
import type { Patch } from '../program/edits/edit.js';
import type { Call } from '../tree/run.js';
import type { Sketch, Written } from '../tree/workshop.js';
import type { Bench } from './bench.js';
import { writtenOf } from './evidence.js';
import { partsOf } from './values.js';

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

const MOST = { run: 12, nearby: 30 };

/** `size` items, spread evenly over all. */
const spread = <Item>(items: Item[], size: number): Item[] =>
  items.length <= size
    ? items
    : Array.from({ length: size }, (_, at) => items[Math.floor((at * items.length) / size)]);

/** The calls of some predicates that the goal makes with a patch, and calls near those and the convicted one. */
export async function findProbes(
  bench: Bench,
  goal: Written,
  convicted: Call,
  predicates: number[],
  patch: Patch,
): Promise<Probe[]> {
  const { workshop } = bench;
  const seen = new Set<string>();
  const isNew = ({ instance, given }: Call): boolean =>
    seen.size < seen.add([instance.text, ...instance.constraints, ...given].join()).size;
  const whole = [(await workshop.read(goal)) ?? []].flat().filter(isNew);
  const trial = bench.trial(goal);
  const survey = await workshop.survey(patch, { ...trial, allowance: 5 * trial.allowance }, predicates);
  // In a loop, all but the first calls are already astray.
  const made = (survey?.calls ?? []).slice(0, survey?.ended ? undefined : 2).map(({ call }) => call);
  const real = [...[convicted].filter(isNew), ...spread(made.filter(isNew), MOST.run)];
  const near: Call[] = [];
  const opened: Call[] = [];
  for (const call of new Set([made[0] ?? convicted, convicted])) {
    const written = await writtenOf(call.instance);
    for (const other of written ? await workshop.nearby(written) : [])
      if (isNew(other)) (unknowns(other) > unknowns(call) ? opened : near).push(other);
  }
  const groups = { goal: whole, run: real, nearby: spread(near, MOST.nearby), opened };
  const probes: Probe[] = [];
  for (const origin of ['goal', 'run', 'nearby', 'opened'] as const) {
    for (const call of groups[origin]) {
      const written = origin === 'goal' ? goal : await writtenOf(call.instance);
      if (!written) continue;
      const [before] = await bench.original([written], bench.trial(goal).allowance);
      // The predicate needs that argument as an input.
      if (origin === 'opened' && (before.open || before.ending === 'limit')) continue;
      probes.push({ call, written, origin, before });
    }
  }
  return probes;
}
