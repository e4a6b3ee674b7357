/** A question laid out for a person, the same in every front end. */
import type { Question } from '../../diagnose/question.js';
import { ENDLESS } from '../../diagnose/questions.js';
import { promptOf } from './prompts.js';
import { ruleNamed } from '../../program/chr.js';
import type { Program } from '../../program/program.js';
import { earlierOf } from '../../tree/repeats.js';
import type { Call, Run } from '../../tree/run.js';
import { steady } from '../../tree/text-mark.js';
import { describeInstance, type Instance, type Mode, type Value } from '../../tree/value.js';
import { inputOf, phraseOf } from './grammar.js';
import { type Printout, printoutOf, type Spot } from './printed.js';
import { besideReading, readBefore, readBy } from './reading.js';
import { plainText, type Line } from './styled.js';
import { foldTerm, partsOf, wholeTerm, type Steps } from './term.js';
import { count, pad, widthOf } from './text.js';

/** A value that can be marked: an argument, a variable of the goal, or one answer of a list. */
export interface Row {
  label: string;
  role: 'input' | 'output' | 'answer';
  value: Value;
  /** Said after the value: what an output was at the call, or the constraints of an answer. */
  aside?: string;
}

export interface Fact {
  label: string;
  text: string;
}

export interface Card {
  prompt: string;
  subject: Value | string;
  rows: Row[];
  facts: Fact[];
  printout?: Printout;
}

export interface Selection {
  row: number;
  steps: Steps;
  /** Set, with a `row` of -1, if the mark is on the printed text. */
  spot?: Spot;
}

const textOf = (value: Value): string => plainText(wholeTerm(value));

const fact = (label: string, texts: string[]): Fact[] =>
  texts.length > 0 ? [{ label, text: texts.join(', ') }] : [];

/** A call and its answer each name their variables from `A`, so beside the answer the call's go unnamed. */
const unnamed = (line: Line): string =>
  line.map(({ text }) => (/^[A-Z]\d*$/.test(text) ? '_' : text)).join('');

function argumentsOf({ value }: Instance): Value[] {
  return value.kind === 'compound' ? partsOf(value) : [];
}

/** An argument that the call left as it found it is an input, even if it has variables in it. */
function answerRows(call: Call, answer: Instance, modes: Mode[]): Row[] {
  const before = argumentsOf(call.instance);
  return argumentsOf(answer).map((value, index): Row => {
    const was = before[index];
    if (modes[index] === 'inherited') return { label: 'in', role: 'input', value };
    if (!was || was.kind === 'var') return { label: 'out', role: 'output', value };
    if (textOf(was) === textOf(value)) return { label: 'in', role: 'input', value };
    return { label: 'out', role: 'output', value, aside: `was ${unnamed(foldTerm(was, 24))}` };
  });
}

/** A firing has its rule's heads for arguments, with `-` before those that it removes, and last what its guard bound. */
function headRow(row: Row): Row {
  const name = row.value.kind === 'compound' && row.value.name;
  return { ...row, label: name === '-' ? 'removes' : name === 'guard' ? 'with' : 'keeps' };
}

const callRows = ({ instance }: Call): Row[] =>
  argumentsOf(instance).map((value) =>
    value.kind === 'var' ? { label: 'free', role: 'output', value } : { label: 'in', role: 'input', value },
  );

const effects = (call: Call, changes: string[]): Fact[] => [
  ...fact('read', readBy(call, changes)),
  ...fact('changes', besideReading(changes)),
];

const again = (earlier: number | null): Fact[] => fact('same as', earlier ? [`#${earlier}`] : []);

function listedRows(call: Call, answers: Instance[]): Row[] {
  const earlier = earlierOf(answers.map(describeInstance));
  return answers.map(({ value, constraints, changes }, index) => ({
    label: `#${index + 1}`,
    role: 'answer',
    value,
    aside: [...fact('where', constraints), ...effects(call, changes), ...again(earlier[index])]
      .map(({ label, text }) => `${label} ${text}`)
      .join('; '),
  }));
}

const after = (answers: number): Fact[] => fact('after', answers > 0 ? [count(answers, 'answer')] : []);

/** `printed` is shown beside a question that is not about it. */
export function questionCard(question: Question, program: Program, printed?: string): Card {
  if (printed) return { ...questionCard(question, program), printout: printoutOf(printed, false) };
  const { call } = question;
  const text =
    question.kind === 'answer' ? phraseOf(program, call, question.answer.value) : inputOf(program, call);
  const given = [
    ...fact(question.kind === 'answer' ? 'phrase' : 'input', text ? [text] : []),
    ...fact('given', [...call.instance.constraints, ...besideReading(call.given)]),
    ...fact(
      'earlier',
      readBefore(call).map((text) => `${text} was read`),
    ),
  ];
  const card = { prompt: promptOf(question), subject: call.instance.value, rows: callRows(call) };
  switch (question.kind) {
    case 'repeat':
    case 'answer': {
      const { answer, modes } = question;
      const called = fact('called', call.instance.constraints.length > 0 ? [call.instance.text] : []);
      const facts = [
        ...called,
        ...given,
        ...fact('where', answer.constraints),
        ...effects(call, answer.changes),
      ];
      const rows = answerRows(call, answer, modes);
      const rule = ruleNamed(question.predicate);
      if (!rule) return { ...card, subject: answer.value, rows, facts };
      return { ...card, subject: `${rule} fired`, rows: rows.map(headRow), facts };
    }
    case 'print': {
      const answers = question.answers ? questionCard(question.answers, program) : { ...card, facts: given };
      const rows = question.behaviour.total === 0 ? card.rows : answers.rows;
      return {
        ...answers,
        rows,
        prompt: card.prompt,
        printout: printoutOf(question.printed.text, true, question.line),
      };
    }
    case 'succeed':
      return { ...card, facts: [...given, ...effects(call, question.behaviour.changes)] };
    case 'complete': {
      const { answers, total, changes } = question.behaviour;
      const unlisted = fact(
        'and',
        total > answers.length ? [count(total - answers.length, 'more answer')] : [],
      );
      return {
        ...card,
        rows: listedRows(call, answers),
        facts: [...unlisted, ...given, ...effects(call, changes)],
      };
    }
    case 'error': {
      if (question.error === ENDLESS) return { ...card, facts: [...given, ...after(question.answers)] };
      const { message, goal } = question.error;
      const raised = [
        ...fact('raised', [message.replace(/\s*\n\s*/g, ' ')]),
        ...fact('at', goal ? [goal.text] : []),
      ];
      return { ...card, facts: [...given, ...raised, ...after(question.answers)] };
    }
    case 'clause':
      return { ...card, facts: [...given, ...fact('clause', [question.clauses[question.index]])] };
    case 'step': {
      const next = question.next.instance;
      const calls = [...fact('calls', [next.text]), ...fact('where', next.constraints)];
      return { ...card, facts: [...given, ...calls, ...after(question.answers)] };
    }
  }
}

export const goalText = (goal: string): string =>
  goal
    .trim()
    .replace(/^\?-\s*|\s*\.$/g, '')
    .replace(/\s*\n\s*/g, ' ');

/** Of the answers before the one that is judged, this many are shown. */
const EARLIER_SHOWN = 4;

/** Answers of the goal, of which the last is the run's own. */
function answerFacts(run: Run, answers: string[]): Fact[] {
  const first = run.answer - answers.length + 1;
  return earlierOf(answers).map((earlier, index) => ({
    label: `#${first + index}`,
    text: `${answers[index]}${earlier ? `  (same as #${first + earlier - 1})` : ''}`,
  }));
}

/** The answer of a run, to be judged. It is the last of `answers`. */
export function symptomCard(run: Run, answers: string[] = [], store: string[] = []): Card {
  const same = earlierOf(answers).at(-1);
  const remark = same ? ` It is the same as answer ${run.answer - answers.length + same}.` : '';
  const longest = Math.max(0, ...run.bindings.map(({ name }) => widthOf(name)));
  return {
    prompt: run.answer === 1 ? 'Is this answer right?' : `Is answer ${run.answer} right?${remark}`,
    subject: `?- ${goalText(run.goal)}.`,
    ...(run.output !== '' && { printout: printoutOf(steady(run.output), true) }),
    rows: run.bindings.map(({ name, value }) => ({
      label: `${pad(name, longest)} =`,
      role: 'output',
      value,
    })),
    facts: [
      ...(run.bindings.length === 0 ? fact('says', ['true']) : []),
      ...fact('where', run.constraints),
      ...fact('leaves', store),
      ...answerFacts(run, answers).slice(0, -1).slice(-EARLIER_SHOWN),
    ],
  };
}

/** The text of a run that failed or halted. */
export const endedCard = (run: Run): Card => ({
  ...symptomCard(run),
  prompt: `The goal ${run.outcome.kind === 'halt' ? 'halts' : 'fails'}. Is what it printed right?`,
  facts: [],
});

/** The answers of a goal that has no more. */
export function lastCard(run: Run, answers: string[]): Card {
  return {
    prompt: 'There are no more answers. Are these all that it should have?',
    subject: `?- ${goalText(run.goal)}.`,
    rows: [],
    facts: answerFacts(run, answers),
  };
}
