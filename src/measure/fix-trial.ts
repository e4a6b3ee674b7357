/** From a mutant's symptom to its first fix, with and without a result that is known at the start. */
import type { LoadedProgram } from '../engine/load.js';
import type { ReferenceOracle } from '../oracle/reference.js';
import { COMPARED } from '../repair/bench.js';
import { writtenOf } from '../repair/evidence.js';
import type { Complaint } from '../repair/fix.js';
import { hasPrior, priorOf } from '../repair/prior.js';
import { askerOf, resultQuestion } from '../repair/questions.js';
import { differ, isTrouble } from '../repair/ranking.js';
import { repair } from '../repair/repair.js';
import { answering, drive } from '../session/drive.js';
import { searchSession } from '../session/search.js';
import type { Call } from '../tree/run.js';
import type { Sketch, Trial, Workshop } from '../tree/workshop.js';
import { mean } from './statistics.js';

export interface FixTrial {
  /** Those that found the clause, and those that chose the fix. */
  questions: number;
  fixQuestions: number;
  /** `right`: the first fix does what the original does on every goal that was held back. */
  fix: 'right' | 'wrong' | 'none' | 'untried';
}

export type FixTrials = Record<'unknown' | 'known', FixTrial>;

/** What is added to a mutant's finding when fixes are searched for. */
export interface WithFixes {
  fixes?: FixTrials;
}

/** A goal that is like one of the subject's, and what the right program does on it. */
export interface HeldBack extends Trial {
  text: string;
  sketch: Sketch;
}

const MOST = { goals: 40, inferences: 100_000 };

/** The goals, the calls that they make, and calls that are one or two changes away from the goals. */
export async function heldBack(right: LoadedProgram, goals: string[]): Promise<HeldBack[]> {
  const workshop = right.workshop();
  const nearby = async (calls: Call[]): Promise<Call[]> => {
    const found: Call[] = [];
    for (const { instance } of calls) {
      const written = await writtenOf(instance);
      found.push(...(written ? await workshop.nearby(written, MOST.goals) : []));
    }
    return found;
  };
  const some = (calls: Call[], most: number): Call[] =>
    calls.filter((_, index) => index % Math.ceil(calls.length / most) === 0);
  try {
    const calls: Call[] = [];
    for (const text of goals) {
      const all = right.program.predicates.map(({ id }) => id);
      const survey = await workshop.survey([], { call: { text }, allowance: 10 * MOST.inferences }, all);
      const near = await nearby([(await workshop.read({ text })) ?? []].flat());
      const made = (survey?.calls ?? []).map(({ call }) => call);
      calls.push(...some(made, 10), ...some(near, 15), ...some(await nearby(some(near, 5)), 15));
    }
    const held: HeldBack[] = [];
    for (const { instance } of some(calls, MOST.goals)) {
      const call = await writtenOf(instance);
      const trial = call && { call, allowance: MOST.inferences };
      const sketch = trial && (await workshop.sketch([[]], [trial], COMPARED))[0]?.[0];
      // Where the right program raises an error or leaves a variable, it was not written for such a call.
      if (trial && sketch && !isTrouble(sketch) && !sketch.open && sketch.ending === 'failed')
        held.push({ ...trial, allowance: 10 * MOST.inferences, text: instance.text, sketch });
    }
    return held;
  } finally {
    await workshop.close();
  }
}

/** Null if the goal has no right answer that could be known at the start. */
export async function fixTrials(
  loaded: LoadedProgram,
  complaint: Complaint,
  oracle: ReferenceOracle,
  held: HeldBack[],
): Promise<FixTrials | null> {
  const workshop = loaded.workshop();
  try {
    const goal = await workshop.read({ text: complaint.run.goal });
    const said = goal && (await oracle.ask(resultQuestion(complaint.run.program, goal)));
    const { symptom } = complaint;
    const stated = symptom.kind === 'missing' ? symptom.expected : undefined;
    const expected = stated ?? (said && 'expected' in said ? said.expected : undefined);
    if (!expected) return null;
    const unknown = await attempt(workshop, complaint, oracle, held);
    return { unknown, known: await attempt(workshop, { ...complaint, expected }, oracle, held) };
  } finally {
    await workshop.close();
  }
}

async function attempt(
  workshop: Workshop,
  complaint: Complaint,
  oracle: ReferenceOracle,
  held: HeldBack[],
): Promise<FixTrial> {
  const suspicion =
    complaint.expected && hasPrior(complaint) ? await priorOf(workshop, complaint) : undefined;
  const search = searchSession(complaint, { suspicion, conflict: false });
  const { verdict, questions: exchanges } = await drive(search, answering(oracle));
  const found =
    verdict && (await repair(workshop, { ...complaint, verdict, exchanges }, { ask: askerOf(oracle) }));
  const counts = { questions: exchanges.length, fixQuestions: found?.questions.length ?? 0 };
  if (!found?.fixes.length) return { ...counts, fix: 'none' };
  const asked = new Set(
    [...exchanges, ...found.questions].map(({ question }) => question.call.instance.text),
  );
  asked.add((await workshop.read({ text: complaint.run.goal }))?.instance.text ?? '');
  const unseen = held.filter(({ text }) => !asked.has(text));
  if (unseen.length === 0) return { ...counts, fix: 'untried' };
  const [sketches] = await workshop.sketch([found.fixes[0].patch], unseen, COMPARED);
  const isRight = sketches?.every((sketch, index) => !differ(sketch, unseen[index].sketch));
  return { ...counts, fix: isRight ? 'right' : 'wrong' };
}

/** How the search for fixes did on the mutants whose goal has a right answer. */
export interface FixRow {
  /** Whether that answer was known at the start, as it is from a failing test. */
  start: keyof FixTrials;
  mutants: number;
  /** Means. */
  questions: number;
  fixQuestions: number;
  firstFix: Record<FixTrial['fix'], number>;
}

export function fixRows(all: FixTrials[]): FixRow[] {
  return (all.length > 0 ? (['unknown', 'known'] as const) : []).map((start) => {
    const trials = all.map((each) => each[start]);
    const firstFix = { right: 0, wrong: 0, none: 0, untried: 0 };
    for (const { fix } of trials) firstFix[fix]++;
    return {
      start,
      mutants: trials.length,
      questions: mean(trials.map(({ questions }) => questions)),
      fixQuestions: mean(trials.map(({ fixQuestions }) => fixQuestions)),
      firstFix,
    };
  });
}
