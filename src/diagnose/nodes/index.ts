/** The kinds of node, and the one that each symptom starts from. */
import { WhittleError } from '../../program/errors.js';
import { argumentsOf } from '../../program/program.js';
import type { Run } from '../../tree/run.js';
import { noVerdict } from '../finding.js';
import { leaf, type Inquiry, type Inside, type Leads, type Opener, type Refinement } from '../node.js';
import type { Symptom } from '../verdict.js';
import { insideAnswer } from './answer.js';
import { insideAnswers } from './answers.js';
import { insideChoice } from './choice.js';
import { withDirectives } from './directive.js';
import { insideEndless } from './endless.js';
import { describeError, insideError } from './error.js';
import { symptomNode } from './goal.js';
import { withHiddenState } from './hidden.js';
import { capturedAnswer, insidePrint, insidePrintedGoal } from './print.js';
import { insideRepeat, insideRepeatedGoal } from './repeat.js';
import { quotedAnswer, quotedAnswers } from './quoted.js';
import { withRules } from './rules.js';
import { insideSlow } from './slow.js';
import { tabledAnswer, tabledAnswers } from './tabled.js';

const refined = <Kind extends keyof Leads>(
  plain: Opener<Kind>,
  ...refinements: Refinement<Kind>[]
): Opener<Kind> =>
  refinements.reduce<Opener<Kind>>(
    (inside, refine) => (inquiry, lead) => refine(inquiry, lead, inside),
    plain,
  );

const KINDS: { [Kind in keyof Leads]: Opener<Kind> } = {
  answer: refined<'answer'>(insideAnswer, tabledAnswer, quotedAnswer, capturedAnswer),
  answers: refined<'answers'>(insideAnswers, tabledAnswers, quotedAnswers),
  error: insideError,
  repeat: insideRepeat,
  print: insidePrint,
};

export async function openLead<Kind extends keyof Leads>(
  inquiry: Inquiry,
  kind: Kind,
  lead: Leads[Kind],
): Promise<Inside> {
  const inside = await KINDS[kind](inquiry, lead);
  const { run } = lead;
  return withHiddenState(inquiry, run, withDirectives(inquiry, run, withRules(run.program, inside)));
}

/** The symptom, if the outcome shows it; null if the goal gave an answer, which only an oracle can judge. */
export function symptomOf({ outcome }: Run): Symptom | null {
  if (outcome.kind === 'answer') return null;
  return {
    kind: ({ failure: 'missing', error: 'error', limit: 'loop', halt: 'none' } as const)[outcome.kind],
  };
}

/** A goal that has given answers may go on giving them for ever, so it is asked for only so many. */
export const MOST_ANSWERS = 100;

/** The run in which a missing answer is sought. */
export const pastItsAnswers = async (run: Run): Promise<Run> =>
  run.outcome.kind === 'answer' ? run.seek(Math.max(MOST_ANSWERS, run.answer)) : run;

const DID = {
  answer: 'gives an answer',
  failure: 'fails',
  error: 'raises an error',
  limit: 'passes its limit',
  halt: 'calls halt/1',
};

export async function openSymptom(inquiry: Inquiry, run: Run, symptom: Symptom): Promise<Inside> {
  const { outcome, proof } = run;
  if (symptom.kind === 'none')
    return leaf(
      noVerdict([outcome.kind === 'halt' ? { kind: 'halted', status: outcome.status } : { kind: 'fine' }]),
    );
  if (symptom.kind === 'missing' && outcome.kind !== 'halt') {
    const all = await pastItsAnswers(run);
    const ended = all.outcome.kind === 'failure';
    if (!ended && all.answers === 0) return openSymptom(inquiry, all, symptomOf(all) ?? { kind: 'none' });
    const inspect = (most?: number): ReturnType<Run['inspect']> =>
      all.inspect(0, { answers: ended ? undefined : all.answers, most });
    return inquiry.open('answers', {
      run: all,
      call: 0,
      inspect,
      ordered: !ended,
      expected: symptom.expected,
    });
  }
  if (symptom.kind === 'output') return insidePrintedGoal(inquiry, run, symptom.mark);
  if (symptom.kind === 'duplicate') return insideRepeatedGoal(inquiry, run);
  if (symptom.kind === 'choice' && outcome.kind === 'answer' && proof) return insideChoice(run, proof);
  if (symptom.kind === 'slow') return insideSlow(inquiry, run);
  if (symptom.kind === 'loop' && outcome.kind === 'limit') return insideEndless(inquiry, run);
  if (symptom.kind === 'error' && outcome.kind === 'error' && proof) {
    const inside = await inquiry.open('error', { run, proof, node: symptomNode(proof.tree) });
    return { ...inside, notes: describeError(proof, outcome.error) };
  }
  if (symptom.kind !== 'wrong' || outcome.kind !== 'answer' || !proof)
    throw new WhittleError(`The goal ${DID[outcome.kind]}, so its symptom is not "${symptom.kind}".`);
  proof.prepare?.();
  const { mark } = symptom;
  const variable = argumentsOf(proof.tree.clause(0).head).find(
    (term) => term.kind === 'var' && term.name === mark?.variable,
  );
  if (mark && !variable) throw new WhittleError(`The goal has no variable ${mark.variable}.`);
  const criteria = variable && [{ node: 0, term: variable.id, path: mark?.path }];
  return inquiry.open('answer', { run, proof, node: symptomNode(proof.tree), criteria });
}
