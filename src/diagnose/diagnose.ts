/** The one diagnosis loop, for a person, a replay and a measurement alike. */
import { WhittleError } from '../program/errors.js';
import { argumentsOf, type Clause, type Program } from '../program/program.js';
import type { Run } from '../tree/run.js';
import { minimalConflict } from './conflict.js';
import { describeError, errorLead, symptomNode } from './errors.js';
import { Interruption, Interview } from './interview.js';
import { noVerdict, type Finding, type Inquiry, type Lead } from './leads.js';
import { followLoop } from './loop.js';
import { followMissing } from './missing.js';
import type { Answer, Exchange, Oracle, Question } from './question.js';
import { verdictOn } from './remarks.js';
import { suspicionOf } from './suspicion.js';
import type { Diagnosis, Slicing, StrategyName, Symptom } from './verdict.js';
import { followWrong } from './wrong.js';

export interface DiagnoseOptions {
  /** `auto` by default. */
  strategy?: StrategyName;
  /** `relevant` by default. */
  slice?: Slicing;
  /** Check the calls that the slice left out before giving a verdict. */
  confirm?: boolean;
  /** With `confirm`: check all that each call did, and give no verdict that rests on a skipped question. */
  certain?: boolean;
  /** Answers that need no asking. */
  known?: (question: Question) => Answer | undefined;
  /** Called after each answer, and after each undo. */
  onAnswer?: (history: readonly Exchange[]) => void;
  /** Multiplies the odds that `auto` gives a clause. */
  suspicion?: (clause: Clause) => number;
  /** Whether a failing constraint model is searched for a minimal conflict; it is by default. */
  conflict?: boolean;
}

/** The symptom, if the outcome shows it; null if the goal gave an answer, which only an oracle can judge. */
export function symptomOf({ outcome }: Run): Symptom | null {
  if (outcome.kind === 'answer') return null;
  return {
    kind: ({ failure: 'missing', error: 'error', limit: 'loop', halt: 'none' } as const)[outcome.kind],
  };
}

/** Finds the clause behind a symptom of a run, by putting questions to an oracle. */
export async function diagnose(
  run: Run,
  symptom: Symptom,
  oracle: Oracle,
  options: DiagnoseOptions = {},
): Promise<Diagnosis> {
  const interview = new Interview(oracle, options.known, options.onAnswer);
  const confirm = options.confirm ?? false;
  const slice = options.slice ?? 'relevant';
  const inquiry: Inquiry = {
    interview,
    strategy: options.strategy ?? 'auto',
    slice,
    confirm,
    certain: confirm && (options.certain ?? false),
    asked: new Map(),
    suspicion: suspicionOf(run.program, options.suspicion),
  };
  const diagnosisOf = ({ verdict, notes, suspects }: Finding): Diagnosis => ({
    symptom: symptom.kind,
    questions: [...interview.history],
    verdict,
    notes,
    suspects,
  });
  /** Each rejected clause, with the number of answers given by then. */
  let rejections: { clause: number; answers: number }[] = [];
  const undo = (): void => {
    if (rejections.at(-1)?.answers === interview.history.length) rejections.pop();
    else interview.undo();
    rejections = rejections.filter(({ answers }) => answers <= interview.history.length);
    interview.dismissed.clear();
    inquiry.confirm = confirm || rejections.length > 0;
  };

  for (;;) {
    let finding: Finding | null;
    try {
      finding = pastRejections(run.program, await find(inquiry, run, symptom), rejections, interview);
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      if (error.command === 'quit') return diagnosisOf(noVerdict(['Stopped before a verdict.']));
      undo();
      continue;
    }
    if (!finding) continue;
    await addSymptom(finding, run, symptom, interview.notes, options.conflict ?? true);
    const diagnosis = diagnosisOf(finding);
    const review = (await oracle.review?.(diagnosis)) ?? 'accept';
    if (review === 'undo') undo();
    else if (review === 'accept' || !finding.verdict) return diagnosis;
    else {
      inquiry.confirm = true;
      if (review === 'reject')
        rejections.push({ clause: finding.verdict.clause, answers: interview.history.length });
    }
  }
}

async function find(inquiry: Inquiry, run: Run, symptom: Symptom): Promise<Finding> {
  let lead = await firstLead(inquiry, run, symptom);
  while (lead.lead !== 'finding') {
    lead = lead.lead === 'wrong' ? await followWrong(inquiry, lead) : await followMissing(inquiry, lead);
  }
  return lead;
}

async function firstLead(inquiry: Inquiry, run: Run, symptom: Symptom): Promise<Lead> {
  const { outcome, proof } = run;
  if (symptom.kind === 'none') {
    const halted =
      outcome.kind === 'halt' && `The program called halt(${outcome.status}) before the goal had an answer.`;
    return noVerdict([halted || 'The goal does what it should.']);
  }
  if (symptom.kind === 'missing' && outcome.kind !== 'halt') return lackOf(inquiry, run, symptom.expected);
  if (symptom.kind === 'loop' && outcome.kind === 'limit') return followLoop(inquiry, run);
  if (symptom.kind === 'error' && outcome.kind === 'error' && proof) {
    inquiry.interview.notes = describeError(proof, outcome.error);
    return errorLead(run, proof, null);
  }
  if (symptom.kind !== 'wrong' || outcome.kind !== 'answer' || !proof) {
    const did = {
      answer: 'gives an answer',
      failure: 'fails',
      error: 'raises an error',
      limit: 'passes its limit',
      halt: 'calls halt/1',
    };
    throw new WhittleError(`The goal ${did[outcome.kind]}, so its symptom is not "${symptom.kind}".`);
  }
  const node = symptomNode(proof.tree);
  const { mark } = symptom;
  if (!mark) return { lead: 'wrong', run, proof, node, exchange: null };
  const variable = argumentsOf(proof.tree.clause(0).head).find(
    (term) => term.kind === 'var' && term.name === mark.variable,
  );
  if (!variable) throw new WhittleError(`The goal has no variable ${mark.variable}.`);
  return {
    lead: 'wrong',
    run,
    proof,
    node,
    exchange: null,
    criteria: [{ node: 0, term: variable.id, path: mark.path }],
  };
}

/** A goal that has given answers may go on giving them for ever, so it is asked for only so many. */
const MOST_ANSWERS = 100;

async function lackOf(inquiry: Inquiry, run: Run, expected?: string): Promise<Lead> {
  const all = run.outcome.kind === 'answer' ? await run.seek(Math.max(MOST_ANSWERS, run.answer)) : run;
  const ended = all.outcome.kind === 'failure';
  const answers = ended ? undefined : Math.max(1, all.answers);
  if (!ended && all.answers === 0) return firstLead(inquiry, all, symptomOf(all) ?? { kind: 'none' });
  const inspect = (most?: number): ReturnType<Run['inspect']> => all.inspect(0, { answers, most });
  return { lead: 'missing', run: all, call: 0, exchange: null, inspect, ordered: !ended, expected };
}

/**
 * A rejected clause gives way to the others that the verdict rested on. With none left, the answer that led to it
 * is set aside, and null is returned: the search starts again.
 */
function pastRejections(
  program: Program,
  finding: Finding,
  rejections: { clause: number }[],
  interview: Interview,
): Finding | null {
  const { verdict, exchange } = finding;
  const isRejected = ({ clause }: { clause: number }): boolean =>
    rejections.some((each) => each.clause === clause);
  if (!verdict) return finding;
  verdict.related = verdict.related.filter((each) => !isRejected(each));
  if (!isRejected(verdict)) return finding;
  const [next, ...related] = [...verdict.related, ...verdict.attempts.filter((each) => !isRejected(each))];
  if (next) {
    const { instance, evidence, attempts, unchecked } = verdict;
    const summary = `With the clause on line ${verdict.line} held to be right, this one is left.`;
    const details = {
      summary,
      instance,
      evidence,
      attempts,
      unchecked,
      notes: attempts.length > 0 ? [] : [next.text],
    };
    const clause = program.clauses[next.clause];
    return {
      ...finding,
      verdict: verdictOn(program, clause, verdict.kind, {
        ...details,
        related: attempts.length > 0 ? [] : related,
      }),
    };
  }
  if (exchange && !interview.dismissed.has(exchange.question.text)) {
    interview.dismissed.add(exchange.question.text);
    return null;
  }
  return noVerdict([
    'The answers lead only to clauses that were rejected, so one of the answers may be mistaken.',
  ]);
}

/** Adds what is known of the symptom: the error or the loop, and the constraints that conflict. */
async function addSymptom(
  finding: Finding,
  run: Run,
  symptom: Symptom,
  notes: string[],
  wanted: boolean,
): Promise<void> {
  const fails = symptom.kind === 'missing' && run.outcome.kind === 'failure' && run.answers === 0;
  const conflict = fails && wanted ? await minimalConflict(run, 0) : [];
  const { verdict } = finding;
  if (verdict) Object.assign(verdict, { conflict, notes: [...notes, ...verdict.notes] });
  else {
    finding.notes = [...new Set([...notes, ...finding.notes])];
    finding.suspects.push(
      ...conflict.map((each) => ({ ...each, text: `${each.text} is one of the constraints that conflict.` })),
    );
  }
}
