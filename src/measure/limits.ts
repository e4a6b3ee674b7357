/** Limits that stop a looping mutant soon, and at the same point on every machine. */
import type { LoadedProgram } from '../engine/load.js';
import { WhittleError } from '../program/errors.js';
import type { Limits, Run } from '../tree/run.js';
import type { Subject } from './subject.js';

/** A mutant may do this many times the work of the right program. */
const HEADROOM = 10;
const LEAST_CALLS = 2000;
/** Loading a library on first use takes inferences too, and must not look like a loop. */
const LEAST_INFERENCES = 2_000_000;
/** Only for work that neither count sees, such as arithmetic on huge numbers. */
const SECONDS = 20;
/** A mutant's answers are compared with the right ones, so the work of backtracking counts. */
const ANSWERS = 20;

export async function limitsFor(reference: LoadedProgram, { file, goals }: Subject): Promise<Limits> {
  if (goals.length === 0)
    throw new WhittleError('Give at least one goal to run this program with.', { file });
  const limits = { calls: LEAST_CALLS, inferences: LEAST_INFERENCES, seconds: SECONDS };
  for (const goal of goals) {
    const first = await reference.run(goal);
    const fault = faultOf(first);
    if (fault) throw new WhittleError(`A program to measure must be right, but ${goal} ${fault}`, { file });

    const calls = Math.max(LEAST_CALLS, first.calls * HEADROOM);
    const all = await reference.run(goal, { answer: ANSWERS, limits: { calls } });
    const run = faultOf(all) ? first : all;
    limits.calls = Math.max(limits.calls, run.calls * HEADROOM);

    const fitsIn = async (inferences: number) => {
      const { outcome } = await reference.run(goal, { answer: run.answer, limits: { inferences } });
      return outcome.kind !== 'limit' || outcome.limit !== 'inferences';
    };
    while (!(await fitsIn(limits.inferences / HEADROOM))) limits.inferences *= 2;
  }
  return limits;
}

function faultOf({ outcome, output }: Run): string | null {
  if (outcome.kind === 'error') return `raises an error: ${outcome.error.message}`;
  if (outcome.kind === 'limit') return `passes the limit on ${outcome.limit}.`;
  return outcome.kind === 'halt' && output === '' ? 'halts.' : null;
}
