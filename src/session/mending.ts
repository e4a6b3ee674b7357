/** The search for a verdict's cause and fixes, as a session runs it. */
import type { DiagnoseOptions } from '../diagnose/diagnose.js';
import type { Answer, Exchange, Question } from '../diagnose/question.js';
import type { Diagnosis } from '../diagnose/verdict.js';
import type { TestCase } from '../engine/tests.js';
import { Cancelled, WhittleError } from '../program/errors.js';
import { type Asker, NO_REPAIR, type Repair, type Saved, type Tests } from '../repair/fix.js';
import { hasPrior, priorOf } from '../repair/prior.js';
import { repair } from '../repair/repair.js';
import type { Complaint } from './complaint.js';
import type { Stage } from './stage.js';
import type { Workspace } from './workspace.js';

export interface Mending {
  workspace: Workspace;
  complaint: Complaint;
  /** The failing test that gave the symptom. */
  test?: TestCase;
  exchanges: readonly Exchange[];
  saved?: readonly Saved[];
}

export interface Watching {
  ask: Asker;
  onUpdate?(repair: Repair): void;
  /** Aborting throws `Cancelled`. */
  signal?: AbortSignal;
  /** Is told if the search breaks down. */
  tell(message: string): void;
}

export function testsOf({ suite }: Workspace, symptom?: TestCase): Tests {
  const passing = (suite?.results ?? []).filter(({ result }) => result.status === 'passed');
  const [passed, failed] = [passing, suite?.failing ?? []].map((tests) => tests.map(({ test }) => test.id));
  return { passing: passed, failing: failed, symptom: symptom?.id ?? null };
}

/** The odds of each clause: lower for the tests that pass, and higher for an edit that gives a known result. */
export async function suspicionFor(
  { workspace, complaint, test }: Omit<Mending, 'exchanges'>,
  stage: Pick<Stage, 'busy'>,
): Promise<DiagnoseOptions['suspicion']> {
  const { suspicion } = workspace.evidence;
  const known = { run: complaint.run, symptom: complaint.symptom, tests: testsOf(workspace, test) };
  if (!hasPrior(known)) return suspicion;
  stage.busy('Trying edits, to choose the first question');
  const workshop = workspace.loaded.workshop();
  try {
    const prior = await priorOf(workshop, known);
    return (clause) => prior(clause) * (suspicion?.(clause) ?? 1);
  } catch (error) {
    // The search does as well without it, but for the number of questions.
    if (error instanceof WhittleError && !(error instanceof Cancelled)) return suspicion;
    throw error;
  } finally {
    await workshop.close();
  }
}

/** Whatever goes wrong here, the verdict stands. */
export async function mend(
  { workspace, complaint, test, exchanges, saved }: Mending,
  { verdict }: Diagnosis,
  { signal, tell, ...options }: Watching,
): Promise<Repair> {
  if (!verdict) return NO_REPAIR;
  const workshop = workspace.loaded.workshop();
  const stop = (): void => void workshop.close();
  signal?.addEventListener('abort', stop);
  try {
    const { run, symptom } = complaint;
    const conviction = { run, symptom, verdict, exchanges, saved, tests: testsOf(workspace, test) };
    return await repair(workshop, conviction, options);
  } catch (error) {
    if (error instanceof Cancelled || signal?.aborted) throw new Cancelled();
    tell(`No fix could be looked for: ${error instanceof Error ? error.message : error}`);
    return NO_REPAIR;
  } finally {
    signal?.removeEventListener('abort', stop);
    await workshop.close();
  }
}

/** Puts to `fallback` what the script does not answer, and tells `keep` of all that it has said. */
export function savedFirst(
  known: (question: Question) => Answer | undefined,
  fallback?: Asker,
  keep?: (answers: Exchange[]) => void,
): Asker {
  let answers: Exchange[] = [];
  return async (question) => {
    const saved = known(question);
    if (saved) return saved;
    const answer = (await fallback?.(question)) ?? null;
    if (answer) keep?.((answers = [...answers, { question, answer }]));
    return answer;
  };
}
