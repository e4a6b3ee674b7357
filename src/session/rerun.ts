/** Running the goal and the tests again, after the program has been changed. */
import type { Symptom } from '../diagnose/verdict.js';
import type { TestComplaint } from '../oracle/tests.js';
import type { Diagnostic } from '../program/errors.js';
import { describeOutcome } from '../script/symptom.js';
import { seekRepeat } from '../tree/repeats.js';
import type { Run } from '../tree/run.js';
import { isUserError } from './errors.js';
import { afterEdit, describeFailure } from './steps/tests.js';
import { count } from './view/text.js';
import type { Workspace } from './workspace.js';

/** `next` is what is left to judge: a run, or a test that fails. A sentence says that nothing is. */
export interface Rerun {
  workspace: Workspace;
  next: Run | TestComplaint | string;
}

export interface Before {
  workspace: Workspace;
  run: Run;
  symptom: Symptom;
  test: TestComplaint | null;
  /** What changed the program, as in `the fix`. */
  change: string;
}

/** Uses a new engine, so that a change that does not load loses nothing: its faults are returned instead. */
export async function rerun(open: () => Promise<Workspace>, before: Before): Promise<Rerun | Diagnostic[]> {
  let workspace: Workspace | undefined;
  try {
    workspace = await open();
    const { program, warnings } = workspace.loaded;
    if (program.skipped.length <= before.workspace.loaded.program.skipped.length)
      return { workspace, next: await nextOf(workspace, before) };
    await workspace.close();
    return warnings;
  } catch (error) {
    await workspace?.close();
    if (isUserError(error)) return [{ severity: 'error', message: error.message, place: error.place }];
    throw error;
  }
}

async function nextOf(workspace: Workspace, { run, symptom, test, change }: Before): Promise<Rerun['next']> {
  if (workspace.suite && test) return afterEdit(workspace.suite, test, change);
  if (symptom.kind === 'duplicate') {
    const first = await workspace.run(1);
    if (first.outcome.kind !== 'answer') return first;
    return (await seekRepeat(first)) ?? `After ${change}, no answer of the goal comes twice.`;
  }
  const again = await workspace.run(run.outcome.kind === 'answer' ? run.answer : 1);
  if (again.outcome.kind !== 'failure') return again;
  if (again.answers > 0) return workspace.run(1);
  const shouldFail = symptom.kind === 'wrong' && run.bindings.length === 0;
  return shouldFail ? `After ${change}, the goal fails, as it should.` : again;
}

export function describeRerun({ workspace: { suite }, next }: Rerun): string[] {
  if (typeof next === 'string') return [next];
  if ('test' in next) return [describeFailure(next)];
  const failing = suite?.failing.length ?? 0;
  const tests = suite ? [failing > 0 ? `${count(failing, 'test')} still failing.` : 'No test fails.'] : [];
  return [`The goal now ${describeOutcome(next)}.`, ...tests];
}
