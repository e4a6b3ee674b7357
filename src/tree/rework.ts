/** Work that a run does again and again: calls that it has worked out before, and would not if their answers were kept. */
import { stateUsers } from '../program/state.js';
import { recurrences } from './recurrence.js';
import type { Proof, Run, Tally } from './run.js';

/** A run of fewer calls is not taken to be slow, unless someone says so. */
export const LONG_RUN = 100_000;

/** So many calls are counted: the last before the end of the run, or before `until`. */
const SAMPLE = { calls: 10_000, until: LONG_RUN };

/** The share of those that must be made inside repeats. */
const WASTED = 0.8;
const LEAST_TIMES = 10;

/** A call with more answers than this is a generator, whose answers would take as long to go through if they were kept. */
const MOST_ANSWERS = 8;

export interface Rework extends Tally {
  /** How many calls were counted, and the number of the last. */
  counted: number;
  until: number;
  /** The run up to one of the repeats. */
  proof: Proof;
  /** Its open calls. The last is the repeat, and the one before made it. */
  path: number[];
  /** The place on the path of the first call of the repeat's predicate. */
  root: number;
}

/** Null unless such work is most of what the run does. */
export async function reworkOf(run: Run): Promise<Rework | null> {
  const until = Math.min(run.calls, SAMPLE.until);
  const counted = Math.min(until, SAMPLE.calls);
  const { users, mutates } = stateUsers(run.program);
  const tallies = (mutates || run.endless || until === 0 ? [] : await run.tally(until - counted + 1, until))
    .filter(
      ({ predicate, answers, calls }) =>
        calls[0]?.times >= LEAST_TIMES && answers <= MOST_ANSWERS && !users.has(predicate),
    )
    .sort((a, b) => b.saved - a.saved);
  if (tallies.reduce((sum, { saved, calls }) => sum + saved + calls[0].times, 0) <= WASTED * counted)
    return null;
  const [most] = tallies;
  const proof = await run.proofAfter(most.last);
  const { tree } = proof;
  const path = tree.openPath().filter((node) => node === 0 || tree.isCall(node));
  // A call that is made again inside itself is a loop.
  if (!(await recurrences(proof, path).next()).done) return null;
  const root = path.findIndex((node) => tree.clause(node).predicate === most.predicate);
  return { ...most, counted, until, proof, path, root };
}

/** Whether a run passed its limit, and was all along inside one call that does such work. If not, it may well loop. */
export async function isBoggedDown(run: Run): Promise<boolean> {
  const { outcome, calls } = run;
  // If so few calls used up the time, it is they that are slow, and so would counting them be.
  if (outcome.kind !== 'limit' || (outcome.limit === 'seconds' && calls < LONG_RUN)) return false;
  const rework = await reworkOf(run);
  return rework !== null && (await rework.proof.visit(rework.path[rework.root])).call.id < rework.until / 20;
}
