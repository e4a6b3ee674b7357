/** Reading what is typed at a plain prompt. Each reader throws a WhittleError that says what it expected. */
import type { Answer, Question } from '../../diagnose/question.js';
import { WhittleError } from '../../program/errors.js';
import type { Path } from '../../program/program.js';
import { readTextMark } from '../../tree/text-mark-syntax.js';
import type { Command, CommandName } from '../../session/commands.js';
import type { SymptomView, TestsView, View } from '../../session/state.js';
import { goalText } from '../../session/view/card.js';
import { stepsOf } from '../../session/view/term.js';
import { firstRepeat } from '../../tree/repeats.js';
import { steady } from '../../tree/text-mark.js';
import type { Value } from '../../tree/value.js';

/** The words for one reply; the first is the one that the prompt lists. */
interface Word<T extends string> {
  means: T;
  words: string[];
  /** What can follow the word. */
  usage?: string;
  /** It is listed only where the view takes this command. */
  rare?: CommandName;
  help: string;
}

const QUIT = { means: 'quit', words: ['q', 'quit'], help: 'quit' } as const satisfies Word<string>;

const PRINTED: Word<'printed'> = {
  means: 'printed',
  words: ['p', 'printed'],
  rare: 'extra',
  usage: '[HOW] PLACE',
  help: 'printed text is wrong, extra or missing, at a line, at LINE:COLUMN or at some words, as in: p extra 3',
};

// prettier-ignore
export const SYMPTOM_WORDS: Word<'yes' | 'slow' | 'no' | 'missing' | 'printed' | 'duplicate' | 'undo' | 'quit'>[] = [
  { means: 'yes', words: ['y', 'yes', ';', 'next'], help: 'it is right: show the next answer' },
  { means: 'no', words: ['n', 'no', 'wrong'], usage: '[X.2.1]', help: 'it is wrong; name the variable, or a part of it by argument numbers' },
  { means: 'missing', words: ['m', 'missing'], usage: '[GOAL]', help: 'an answer is missing; give it as the whole goal if you like' },
  PRINTED,
  { means: 'duplicate', words: ['d', 'duplicate'], rare: 'duplicate', help: 'the answer that comes again should not' },
  { means: 'slow', words: ['s', 'slow'], rare: 'slow', help: 'it took too long' },
  { means: 'undo', words: ['u', 'undo', 'back'], help: 'back to the answer before' },
  QUIT,
];

// prettier-ignore
export const QUESTION_WORDS: Word<'yes' | 'no' | 'skip' | 'printed' | 'duplicate' | 'bad-call' | 'trust' | 'undo' | 'quit'>[] = [
  { means: 'yes', words: ['y', 'yes'], usage: '[= CALL]', help: 'yes; if the call failed, you can give the answer that it should have' },
  { means: 'no', words: ['n', 'no'], usage: '[#N] [3.1] [= CALL]', help: 'no; name the wrong listed answer, the wrong argument or a part of it, or a missing answer' },
  PRINTED,
  { means: 'duplicate', words: ['d', 'duplicate'], rare: 'duplicate', usage: '[#N]', help: 'a listed answer comes again, and should not' },
  { means: 'skip', words: ['s', 'skip'], help: 'skip: you cannot tell' },
  { means: 'bad-call', words: ['b', 'bad', 'bad-call'], usage: '[1.2]', help: 'bad call: its inputs are already wrong' },
  { means: 'trust', words: ['t', 'trust'], usage: '[file]', help: 'trust this predicate, or all of its file' },
  { means: 'undo', words: ['u', 'undo'], help: 'take back the last answer' },
  QUIT,
];

/** Of two that share a word, the earlier has it. */
// prettier-ignore
export const VERDICT_WORDS: Word<CommandName>[] = [
  { means: 'yes', words: ['y', 'yes'], help: 'yes' },
  { means: 'no', words: ['n', 'no'], help: 'no; or the call should give nothing' },
  { means: 'expect', words: ['='], usage: 'VALUE', help: 'what it should give: the value, or the whole call' },
  { means: 'skip', words: ['s', 'skip'], help: 'skip this question' },
  { means: 'apply', words: ['f', 'fix', '1'], help: 'write the first fix to the file, then run the goal again' },
  { means: 'apply-2', words: ['2', 'fix 2'], help: 'the same with the second' },
  { means: 'apply-3', words: ['3', 'fix 3'], help: 'the same with the third' },
  { means: 'restore', words: ['u', 'undo'], help: 'put the file back as it was' },
  { means: 'accept', words: ['a', 'accept', '', 'y', 'yes'], help: 'accept the verdict' },
  { means: 'edit', words: ['e', 'edit'], help: 'open $EDITOR at the line, then run the goal again' },
  { means: 'confirm', words: ['c', 'check', 'confirm'], help: 'check the calls that went unchecked' },
  { means: 'reject', words: ['r', 'reject'], help: 'this clause is right: search on' },
  { means: 'undo', words: ['u', 'undo'], help: 'take back the last answer' },
  { means: 'tests', words: ['w', 'write', 'tests'], help: 'write the answers as plunit tests' },
];

const NO_REPEAT = 'No answer here repeats an earlier one.';

/** Without the words that have no use in this view. */
export const wordsFor = (words: Words, { actions }: View): Words =>
  words.filter(({ rare }) => !rare || actions.includes(rare));

export type Words = Word<string>[];

/** Splits a line into its first word, by meaning, and the rest. */
function readWord<T extends string>(line: string, words: Word<T>[]): [T, string] {
  const [, first, rest] = /^([^\s=#]*)\s*(.*)$/s.exec(line.trim()) ?? ['', '', ''];
  const found = words.find((each) => each.words.includes(first.toLowerCase()));
  if (!found)
    throw new WhittleError(
      `Type one of ${words.flatMap((each) => (each.rare ? [] : each.words[0])).join(', ')}, or ? for help.`,
    );
  if (rest && !found.usage) throw new WhittleError(`Nothing can follow "${first}".`);
  return [found.means, rest];
}

function readPath(text: string, value: Value, whole: string): Path {
  if (!/^\d+(\.\d+)*$/.test(text))
    throw new WhittleError(`A mark is argument numbers, as in 3 or 3.1, not "${text}".`);
  const path = text.split('.').map(Number);
  if (!stepsOf(value, path)) throw new WhittleError(`${whole} has no part ${text}.`);
  return path;
}

export function readSymptom(line: string, { run, last, actions }: SymptomView): Command {
  const [word, rest] = readWord(line, SYMPTOM_WORDS);
  if (word === 'printed')
    return { action: 'complain', symptom: { kind: 'output', mark: readTextMark(rest, steady(run.output)) } };
  if (word === 'slow') return { action: 'complain', symptom: { kind: 'slow' } };
  if (!actions.includes(word))
    throw new WhittleError(word === 'undo' ? 'This is the first answer.' : NO_REPEAT);
  if (word !== 'no' && word !== 'missing') return { action: word };
  if (word === 'missing' || last) {
    const text = rest.replace(/^=\s*/, '');
    return text ? { action: 'expect', text } : { action: 'missing' };
  }
  if (!rest) return { action: 'no' };
  const [variable, ...numbers] = rest.split('.');
  const binding = run.bindings.find(({ name }) => name === variable);
  if (!binding) {
    const names = run.bindings.map(({ name }) => name).join(', ');
    throw new WhittleError(`The goal has no variable ${variable}.${names && ` It has ${names}.`}`);
  }
  const path = numbers.length > 0 ? readPath(numbers.join('.'), binding.value, variable) : [];
  return { action: 'complain', symptom: { kind: 'wrong', mark: { variable, path } } };
}

/** What a "no" can point into: the answer, or the listed answer that it names. */
function judged(question: Question, wrong: number | null): Value | null {
  if (wrong === null) return question.kind === 'answer' ? question.answer.value : null;
  const listed = question.kind === 'complete' && question.behaviour.answers[wrong - 1];
  if (!listed) throw new WhittleError(`There is no answer #${wrong} in this question.`);
  return listed.value;
}

export function readAnswer(line: string, asked: Question): Command {
  const question = (asked.kind === 'print' && asked.answers) || asked;
  const [word, rest] = readWord(
    line.replace(/^\s*T\s*$/, 'trust file').replace(/^\s*bad call/i, 'b'),
    QUESTION_WORDS,
  );
  if (word === 'undo' || word === 'quit') return { action: word };
  if (word === 'printed') {
    if (asked.kind !== 'print') throw new WhittleError('This question is not about printed text.');
    return { action: 'answer', answer: { answer: 'no', printed: readTextMark(rest, asked.printed.text) } };
  }
  if (word === 'no' && asked.kind === 'print' && /^(=\s*"|$)/.test(rest))
    return rest ? { action: 'expect', text: rest.slice(1) } : { action: 'no' };
  if (word === 'duplicate') {
    if (asked !== question || question.kind !== 'complete' || !firstRepeat(question.behaviour))
      throw new WhittleError(NO_REPEAT);
    if (!rest) return { action: word };
    const number = Number(rest.replace(/^#/, ''));
    judged(question, number);
    return { action: word, selection: { row: number - 1, steps: [] } };
  }
  if (word === 'trust') {
    const scope = rest || 'predicate';
    if (scope !== 'predicate' && scope !== 'file') throw new WhittleError('Type "trust" or "trust file".');
    return { action: 'answer', answer: { answer: word, scope } };
  }
  const [, number, mark, expected] = /^(?:#(\d+))?\s*([^=]*?)\s*(?:=\s*(.*))?$/s.exec(rest) ?? [];
  const answer: Answer = { answer: word };
  const wrong = number && word === 'no' ? Number(number) : null;
  const target =
    word === 'bad-call' ? question.call.instance.value : word === 'no' ? judged(question, wrong) : null;
  if (wrong !== null) answer.wrong = wrong;
  if (mark || (number && wrong === null)) {
    if (!target) throw new WhittleError('That answer takes no mark here. Type ? for help.');
    answer.mark = readPath(mark, target, word === 'no' ? 'The answer' : 'The call');
  }
  if (expected) {
    if (question.kind !== { yes: 'succeed', no: 'complete' }[word as string]) {
      throw new WhittleError('An expected answer goes with a call that failed or lacks an answer.');
    }
    answer.expected = goalText(expected);
  }
  return { action: 'answer', answer };
}

export function readReview(line: string, words: typeof VERDICT_WORDS): Command {
  const typed = line.trim();
  if (QUIT.words.some((each) => each === typed.toLowerCase())) return { action: 'quit' };
  const word = words.find((each) => each.words.includes(typed.toLowerCase()) && !each.usage);
  const text = typed.replace(/^=\s*/, '');
  // Where a value is wanted, a number is that value, and not the number of a fix to write.
  const isValue = text && (!word || /^\d$/.test(text));
  if (isValue && words.some(({ means }) => means === 'expect')) return { action: 'expect', text };
  return { action: word?.means ?? readWord(line, words)[0] } as Command;
}

export function readTest(line: string, { tests }: TestsView): Command {
  const typed = line.trim();
  const index = tests.findIndex(({ name }, at) => typed === String(at + 1) || typed === name);
  if (index >= 0) return { action: 'pick', index };
  if (typed === 'q') return { action: 'quit' };
  throw new WhittleError(`Type a number from 1 to ${tests.length}, or q.`);
}
