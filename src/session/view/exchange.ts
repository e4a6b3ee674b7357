/** Answers in words. */
import type { Answer, Exchange, Question } from '../../diagnose/question.js';
import { ENDLESS } from '../../diagnose/questions.js';
import { formatTextMark } from '../../tree/text-mark-syntax.js';
import { describeInstance } from '../../tree/value.js';
import { withReading } from './reading.js';
import { piece, type Line, type Style } from './styled.js';

type Meaning = [words: string, style: Style];

const MEANINGS: Record<Question['kind'], Record<'yes' | 'no', Meaning>> = {
  answer: { yes: ['right', 'good'], no: ['wrong', 'bad'] },
  succeed: { yes: ['should succeed', 'bad'], no: ['should fail', 'good'] },
  complete: { yes: ['right', 'good'], no: ['wrong', 'bad'] },
  print: { yes: ['right', 'good'], no: ['wrong', 'bad'] },
  repeat: { yes: ['may repeat', 'good'], no: ['repeats', 'bad'] },
  error: { yes: ['should not throw', 'bad'], no: ['should throw', 'good'] },
  step: { yes: ['right step', 'good'], no: ['wrong step', 'bad'] },
  clause: { yes: ['a case for it', 'bad'], no: ['not its case', 'good'] },
};

const ENDING: Record<'yes' | 'no', Meaning> = { yes: ['should end', 'bad'], no: ['need not end', 'good'] };

/** What an answer says of the call. "Yes" is good news to one question and bad news to another. */
export function meaningOf(question: Question, answer: Answer): Meaning {
  switch (answer.answer) {
    case 'trust':
      return ['trusted', 'good'];
    case 'skip':
      return ['skipped', 'warning'];
    case 'bad-call':
      return ['bad call', 'bad'];
    default:
      if (question.kind === 'complete' && answer.answer === 'no') {
        if (answer.wrong) return [`answer ${answer.wrong} is wrong`, 'bad'];
        if (answer.repeated) return [`answer ${answer.repeated} is a repeat`, 'bad'];
        if (!question.ordered && !question.each) return ['lacks an answer', 'bad'];
      }
      if (question.kind === 'error' && question.error === ENDLESS) return ENDING[answer.answer];
      return MEANINGS[question.kind][answer.answer];
  }
}

/** An answer as it is typed at a plain prompt. */
export function answerText(answer: Answer): string {
  if (answer.answer === 'trust') return `trust ${answer.scope}`;
  const { wrong, repeated, printed, mark, expected } = answer;
  if (printed) return `printed ${formatTextMark(printed)}`;
  if (repeated) return `duplicate #${repeated}`;
  const parts = [answer.answer, wrong && `#${wrong}`, mark?.join('.'), expected && `= ${expected}`];
  return parts.filter(Boolean).join(' ');
}

/** What a question is about, without the claim that its answer may have denied. */
function subjectOf(question: Question): string {
  if (question.kind === 'answer' || question.kind === 'complete' || question.kind === 'print')
    return question.text;
  if (question.kind === 'repeat') return describeInstance(question.answer);
  const call = describeInstance(question.call.instance);
  if (question.kind === 'clause') return `line ${question.line}: ${call}`;
  return question.kind === 'step' ? `${call} calls ${describeInstance(question.next.instance)}` : call;
}

/** Each exchange as its meaning, padded to make a column, and its call. */
export function exchangeRows(exchanges: readonly Exchange[]): { head: Line; body: Line }[] {
  const meanings = exchanges.map(({ question, answer }) => meaningOf(question, answer));
  const width = meanings.reduce((widest, [words]) => Math.max(widest, words.length), 0);
  return exchanges.map(({ question }, index) => ({
    head: [piece(meanings[index][0].padEnd(width + 2), meanings[index][1])],
    body: [piece(withReading(subjectOf(question), question))],
  }));
}
