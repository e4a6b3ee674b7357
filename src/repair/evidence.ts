/** Turns the symptom and the answers into checks that an edited program must pass. */
import type { Exchange } from '../diagnose/question.js';
import type { Run } from '../tree/run.js';
import { steady } from '../tree/text-mark.js';
import { describeInstance, type Instance } from '../tree/value.js';
import type { Check, Written } from '../tree/workshop.js';
import type { Complaint, Conviction, Saved } from './fix.js';
import { isOpen } from './values.js';

/** A check, before it is known how many inferences it needs. */
export interface Claim extends Omit<Check, 'allowance'> {
  /** How much it tells of what the call should do: 2 for a value, 1 for yes or no, 0 for "not this". */
  weight: number;
}

/** How many answers of a call are searched for one. */
const SEARCHED = 60;

export async function writtenOf({ source }: Instance): Promise<Written | null> {
  const text = await source?.();
  return text ? { source: text } : null;
}

const claim = (kind: Check['kind'], call: Written, weight: number, rest: Partial<Check> = {}): Claim => ({
  kind,
  call,
  weight,
  answers: [],
  left: [],
  most: kind === 'succeeds' || kind === 'fails' ? 1 : SEARCHED,
  ...rest,
});

export async function claimsOf({ question, answer }: Exchange): Promise<Claim[]> {
  const call = await writtenOf(question.call.instance);
  if (!call || (answer.answer !== 'yes' && answer.answer !== 'no')) return [];
  const yes = answer.answer === 'yes';
  const told = isOpen(question.call.instance.value) ? 2 : 1;
  const about = async (
    kind: Check['kind'],
    weight: number,
    instances: Instance[],
    rest: Partial<Check> = {},
  ) => {
    const answers = (await Promise.all(instances.map(writtenOf))).filter((each) => each !== null);
    return answers.length === instances.length ? [claim(kind, call, weight, { answers, ...rest })] : [];
  };
  const wrong = (instance: Instance) =>
    about('wrong', told === 1 && instance.changes.length === 0 ? 1 : 0, [instance]);
  const expected = answer.expected
    ? [claim('gives', call, told, { answers: [{ text: answer.expected }] })]
    : [];
  switch (question.kind) {
    case 'answer':
      return [
        ...expected,
        ...(await (yes ? about('right', told, [question.answer]) : wrong(question.answer))),
      ];
    case 'succeed':
      return yes && expected.length > 0 ? expected : [claim(yes ? 'succeeds' : 'fails', call, 1)];
    case 'complete': {
      const { answers, total, ending, changes: left } = question.behaviour;
      const isAll = ending === 'exhausted' && total === answers.length;
      const most = isAll ? total + 1 : answers.length;
      if (yes && question.each)
        return (await Promise.all(answers.map((one) => about('right', told, [one])))).flat();
      if (yes && isAll && !question.ordered) return about('only', 2, answers, { left, most: 2 * total + 20 });
      if (yes) return about(isAll ? 'exactly' : 'starts', 2, answers, { left, most });
      if (answer.repeated) return about('once', 1, [answers[answer.repeated - 1]]);
      if (answer.wrong) return [...expected, ...(await wrong(answers[answer.wrong - 1]))];
      return expected.length > 0 || total > answers.length
        ? expected
        : about('differs', 0, answers, { left, most });
    }
    case 'print': {
      const { behaviour, printed, answers } = question;
      const given = answers && !answer.printed ? await claimsOf({ question: answers, answer }) : [];
      // A trial starts at the start of a line, and a column stop would then give other text.
      const text = yes ? (printed.column === 0 ? printed.text : undefined) : answer.expectedText;
      const most = behaviour.ending === 'exhausted' ? SEARCHED : Math.max(1, behaviour.total);
      if (text !== undefined) return [...given, claim('prints', call, 2, { left: [text], most })];
      return answer.printed ? [claim('misprints', call, 0, { left: [printed.text], most })] : given;
    }
    case 'repeat':
      return yes || question.times > 2 ? [] : about('once', 1, [question.answer]);
    case 'error':
      return yes ? [...expected, claim('runs', call, 0, { most: question.answers + 1 })] : [];
    default:
      return [];
  }
}

/**
 * The answers that a script calls right, as calls. It does not say which arguments were inputs, so only those that
 * the program accepts now are of use. The text of another kind of question is no Prolog term, and is not read.
 */
export const savedClaims = (saved: readonly Saved[]): Claim[] =>
  saved
    .flatMap(({ question, answer, expected }) => expected ?? (answer === 'yes' ? question : []))
    .slice(-SEARCHED)
    .map((text) => claim('succeeds', { text }, 0));

/** A clause that was stopped by an error has not yet shown what it prints. */
export const isAboutText = ({ run, symptom, verdict, exchanges }: Conviction): boolean =>
  symptom.kind === 'output' ||
  exchanges.some(({ question }) => question.kind === 'print') ||
  (verdict.kind === 'error' &&
    run.program.clauses[verdict.clause].goals.some(({ role }) => role === 'print'));

export const expectedOf = ({ symptom, expected }: Complaint): string | undefined =>
  expected ?? (symptom.kind === 'missing' ? symptom.expected : undefined);

export async function symptomClaims(complaint: Complaint): Promise<Claim[]> {
  const { run, symptom } = complaint;
  const call = { text: run.goal };
  const told = run.program.clauses[run.program.clauses.length - 1].variables > 0 ? 2 : 1;
  const text = expectedOf(complaint);
  const right = text ? [claim('gives', call, told, { answers: [{ text }] })] : [];
  if (symptom.kind !== 'missing') return [...right, ...(await cureClaims(complaint, told))];
  return text || run.answers > 0 ? right : [claim('succeeds', call, 1)];
}

/** That the goal no longer does what it did. */
async function cureClaims({ run, symptom }: Complaint, told: number): Promise<Claim[]> {
  const call = { text: run.goal };
  if (symptom.kind === 'output') {
    const most = run.answer;
    const ends = run.outcome.kind === 'answer' ? [claim('succeeds', call, 0)] : [];
    return [claim('misprints', call, 0, { left: [steady(run.output)], most }), ...ends];
  }
  if (symptom.kind === 'duplicate') return unrepeated(run);
  if (symptom.kind === 'choice') {
    const answer = (await run.proof?.visit(0))?.answer;
    const right = answer && (await writtenOf(answer));
    return right ? [claim('last', call, 1, { answers: [right] })] : [];
  }
  if (symptom.kind === 'wrong') {
    const answer = (await run.proof?.visit(0))?.answer;
    const wrong = answer && (await writtenOf(answer));
    return wrong
      ? [claim('wrong', call, told === 1 ? 1 : 0, { answers: [wrong], most: run.answer + 20 })]
      : [];
  }
  return [claim('runs', call, 0.5, { most: run.answers + 1 })];
}

/** That the goal gives the answers that it gave, and each once. */
async function unrepeated(run: Run): Promise<Claim[]> {
  const { answers: count, outcome } = await run.seek(SEARCHED);
  const { answers: all } = await (await run.seek(count)).inspect(0, { answers: count, most: 0 });
  const distinct = [...new Map(all.map((each) => [describeInstance(each), each])).values()];
  const answers = (await Promise.all(distinct.map(writtenOf))).filter((each) => each !== null);
  const most = outcome.kind === 'failure' ? count + 1 : answers.length;
  return [claim('distinct', { text: run.goal }, 2, { answers, most })];
}
