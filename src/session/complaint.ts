/** Where a session's symptom comes from when the person is not asked, and what is said when there is none. */
import { say } from '../diagnose/sentences.js';
import type { Diagnosis, Symptom } from '../diagnose/verdict.js';
import type { ReferenceOracle } from '../oracle/reference.js';
import { WhittleError } from '../program/errors.js';
import { checkMark } from '../script/check-mark.js';
import { describeOutcome, misfit } from '../script/symptom.js';
import { checkTextMark, readTextMark } from '../tree/text-mark-syntax.js';
import { seekRepeat } from '../tree/repeats.js';
import type { Run } from '../tree/run.js';
import { steady } from '../tree/text-mark.js';
import type { Plan } from './plan.js';
import type { Stage } from './stage.js';

/** A symptom, and the run that shows it: that can be a later answer than the first one run. */
export interface Complaint {
  run: Run;
  symptom: Symptom;
  /** Why a reference that found no symptom could not compare everything. */
  unchecked?: string;
}

/** The symptom that the options or the script give, if the run shows it. */
export async function statedComplaint(
  stage: Stage,
  { stated, script, options }: Plan,
  run: Run,
): Promise<Complaint | null> {
  if (options.answer && run.outcome.kind === 'failure' && run.answers > 0 && stated?.kind !== 'missing')
    throw new WhittleError(`The goal ${describeOutcome(run)}, so there is no answer ${options.answer}.`);
  const symptom = stated ?? script.symptom;
  if (!symptom || symptom.kind === 'none') return null;
  const change = await misfit(run, symptom, stated ? undefined : script.gave);
  if (symptom.kind === 'wrong' && symptom.mark && (stated || !change)) checkMark(run, symptom.mark);
  if (!change && symptom.kind === 'duplicate') {
    const repeat = await seekRepeat(run);
    if (!repeat) stage.tell(say({ kind: 'no-repeat' }));
    return repeat && { run: repeat, symptom };
  }
  if (!change && symptom.kind === 'output') {
    const { printed } = options;
    const mark = typeof printed === 'string' ? readTextMark(printed, steady(run.output)) : symptom.mark;
    if (mark) checkTextMark(steady(run.output), mark);
    return { run, symptom: mark ? { ...symptom, mark } : symptom };
  }
  if (!change) return { run, symptom };
  const flag = stated?.kind === 'output' ? 'printed' : stated?.kind;
  stage.tell(stated ? `The goal ${describeOutcome(run)}, so --${flag} does not apply.` : change);
  return null;
}

export async function referenceComplaint(
  stage: Stage,
  { options }: Plan,
  run: Run,
  reference: ReferenceOracle,
): Promise<Complaint> {
  const found = await reference.findSymptom(run);
  if (!options.answer || found.run.answer === run.answer) return found;
  // To call this answer wrong when the reference does not would blame an innocent clause.
  if (found.symptom.kind !== 'none')
    stage.tell(
      `The reference agrees with answer ${run.answer}, but differs elsewhere. Leave out --answer to see where.`,
    );
  return { run, symptom: { kind: 'none' } };
}

export const noDiagnosis = (symptom: Diagnosis['symptom'], ...notes: string[]): Diagnosis => ({
  symptom,
  questions: [],
  verdict: null,
  notes,
  suspects: [],
});

/** A run that ends badly can still have no symptom, and the user is told why. */
export function withoutSymptom({ run, unchecked }: Complaint, compared: boolean): Diagnosis {
  const did = `The goal ${describeOutcome(run)}`;
  const { kind } = run.outcome;
  if (kind === 'halt')
    return noDiagnosis('none', `${did} before it has an answer, so there is no proof to search.`);
  if (unchecked) return noDiagnosis('none', unchecked);
  if (!compared) return noDiagnosis('none', 'The goal does what it should.');
  if (kind === 'answer' || kind === 'failure')
    return noDiagnosis('none', 'Its answers agree with the reference.');
  return noDiagnosis('none', `${did}, and the reference gets no further.`);
}
