/** Makes questions. Their text is their key in memory and in scripts, so its form must not change. */
import { hasCut } from '../program/commitment.js';
import { GOAL_FILE, isTabled, type Clause, type Program } from '../program/program.js';
import type { Printed } from '../tree/printing.js';
import type { Behaviour, Call, Thrown } from '../tree/run.js';
import { followsTable, sortedAnswers } from '../tree/table-order.js';
import {
  describeInstance,
  isGround,
  valueArguments,
  type Instance,
  type Mode,
  type Value,
} from '../tree/value.js';
import type { Answer, Exchange, Question } from './exchange.js';
import { clauseText, lineOf, writtenClauses } from './remarks.js';

/** Stands for the error of a call that did not end. */
export const ENDLESS: Thrown = { term: 'endless', message: 'It did not end.', goal: null, culprit: null };

/** How many answers, or changes of state, the text of a question spells out. */
export const SPELT_OUT = 12;

/** How many characters of printed text it does. */
const QUOTED = 120;

function hashOf(text: string): string {
  let hash = 0;
  for (const character of text) hash = (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0;
  return hash.toString(16);
}

export const quoted = (text: string): string =>
  text.length > QUOTED
    ? `${JSON.stringify(text.slice(0, QUOTED).toWellFormed())}... #${hashOf(text)}`
    : JSON.stringify(text);

function listed(items: string[], separator: string): string {
  if (items.length <= SPELT_OUT) return items.join(separator);
  const rest = `${items.length - SPELT_OUT} more #${hashOf(items.join())}`;
  return [...items.slice(0, SPELT_OUT), rest].join(separator);
}

function about(
  program: Program,
  call: Call,
  statement: string,
): Pick<Question, 'text' | 'call' | 'predicate' | 'file'> {
  const predicate = call.predicate === null ? undefined : program.predicates[call.predicate];
  const span = predicate?.clauses.map((id) => program.clauses[id].span).find((each) => each !== null);
  return {
    text: call.given.length > 0 ? `${statement} given {${listed(call.given, ', ')}}` : statement,
    call,
    predicate: predicate?.indicator ?? 'the goal',
    file: span ? program.files[span.file].path : GOAL_FILE,
  };
}

export function answerQuestion(program: Program, call: Call, answer: Instance, modes?: Mode[]): Question {
  const known = modes ?? modesOf(call.instance.value, answer.value);
  return { ...about(program, call, describeInstance(answer)), kind: 'answer', answer, modes: known };
}

/** Asks whether a call gave the answers that it should. */
export function answersQuestion(
  program: Program,
  seen: Behaviour,
  inOrder: boolean,
  writes = false,
): Question {
  const isTable = seen.ending === 'exhausted' && isTabled(program, seen.call.predicate);
  const [behaviour, ordered] = isTable ? [sortedAnswers(seen), false] : [seen, inOrder];
  const { call, answers, total, ending, changes } = behaviour;
  const made = describeInstance(call.instance);
  if (total === 0 && ending === 'exhausted' && !writes) {
    return { ...about(program, call, `${made} should succeed`), kind: 'succeed', behaviour };
  }
  const verb =
    ending !== 'exhausted' ? 'starts with' : ordered && total > 1 ? 'gives in order' : 'gives only';
  const count = total > answers.length ? ` of ${total}` : '';
  const left = changes.length > 0 ? ` leaving {${listed(changes, ', ')}}` : '';
  const text = `${made} ${verb} ${listed(answers.map(describeInstance), '; ') || 'false'}${count}${left}`;
  return {
    ...about(program, call, text),
    kind: 'complete',
    behaviour,
    ordered: ordered || ending !== 'exhausted',
    ...(ending === 'exhausted' && followsTable(program, call.predicate) && { fromTable: true }),
  };
}

/** Asks whether each of these answers is right, whatever else the call should give. */
export function eachQuestion(program: Program, behaviour: Behaviour, ordered: boolean): Question {
  const { call, answers } = behaviour;
  const text = `${describeInstance(call.instance)} rightly gives ${listed(answers.map(describeInstance), '; ')}`;
  return { ...about(program, call, text), kind: 'complete', behaviour, ordered, each: true };
}

export function repeatQuestion(
  program: Program,
  call: Call,
  answer: Instance,
  times: number,
  modes?: Mode[],
): Question {
  const text = `${describeInstance(call.instance)} should give ${describeInstance(answer)} ${timesText(times)}`;
  const known = modes ?? modesOf(call.instance.value, answer.value);
  return { ...about(program, call, text), kind: 'repeat', answer, times, modes: known };
}

export function printQuestion(
  program: Program,
  behaviour: Behaviour,
  printed: Printed,
  line: number,
): Question {
  const { call, total, ending } = behaviour;
  const isOne = total === 1 && (ending === 'pending' || isGround(call.instance.value));
  const isSeen = total > 0 || ending === 'exhausted';
  const all = isSeen ? answersQuestion(program, behaviour, true, true) : null;
  const answers = isOne ? answerQuestion(program, call, behaviour.answers[0]) : all;
  const { text, ...rest } = about(program, call, describeInstance(call.instance));
  const said = `${answers?.text ?? text}${answers?.kind === 'complete' ? ' and' : ''} prints ${quoted(printed.text)}`;
  const listing = answers?.kind === 'complete' ? answers.behaviour : behaviour;
  return { ...rest, text: said, kind: 'print', behaviour: listing, printed, answers, line };
}

export const timesText = (times: number): string => (times === 2 ? 'twice' : `${times} times`);

/** The texts of the questions that ask whether an answer is its call's first, or its only one. */
export function soleAnswerTexts(question: Question): string[] {
  if (question.kind !== 'answer') return [];
  const made = describeInstance(question.call.instance);
  return ['starts with', 'gives only'].map((verb) => `${made} ${verb} ${question.text}`);
}

const after = (answers: number): string => (answers > 0 ? ` after answer ${answers}` : '');

export function errorQuestion(program: Program, call: Call, error: Thrown, answers: number): Question {
  const wish = error === ENDLESS ? 'should end' : `should not raise ${error.term}`;
  const text = `${describeInstance(call.instance)} ${wish}${after(answers)}`;
  return { ...about(program, call, text), kind: 'error', error, answers };
}

export function stepQuestion(program: Program, call: Call, next: Call, answers: number): Question {
  const text = `${describeInstance(call.instance)} should call ${describeInstance(next.instance)}${after(answers)}`;
  return { ...about(program, call, text), kind: 'step', next, answers };
}

export function clauseQuestion(program: Program, call: Call, clause: Clause): Question {
  const written = writtenClauses(program, clause.predicate ?? 0);
  const index = written.indexOf(clause);
  return {
    ...about(program, call, `${describeInstance(call.instance)} should use clause ${index + 1}`),
    kind: 'clause',
    index,
    line: lineOf(program, clause),
    cut: hasCut(clause),
    clauses: written.map((each) => clauseText(program, each)),
  };
}

/** Whether the answer says that the call did not do what it should. */
export const convicts = ({ kind }: Question, { answer }: Answer): boolean =>
  answer === (kind === 'succeed' || kind === 'error' || kind === 'clause' ? 'yes' : 'no');

/** What an answer says beyond yes or no. */
export const detailsOf = (
  exchange?: Pick<Exchange, 'answer'>,
): Omit<Exclude<Answer, { answer: 'trust' }>, 'answer'> =>
  !exchange || exchange.answer.answer === 'trust' ? {} : exchange.answer;

export { isGround, valueArguments };

function modesOf(call: Value, answer: Value): Mode[] {
  const results = valueArguments(answer);
  return valueArguments(call).map((given, index) => {
    if (isGround(given)) return 'inherited';
    return results[index] && isGround(results[index]) ? 'synthesized' : 'dual';
  });
}
