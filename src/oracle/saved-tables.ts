/** A script may list answers that came from a table in an order that this engine does not repeat. */
import type { Question } from '../diagnose/question.js';
import type { SavedAnswer } from '../script/script.js';
import { describeInstance } from '../tree/value.js';

/** The answers that a question lists, if they came from a table. */
const tableOf = (question: Question): string[] | null =>
  question.kind === 'complete' && question.fromTable
    ? question.behaviour.answers.map(describeInstance)
    : null;

/** Which of `answers` a text lists, each by its number, and the text without them. */
function taken(text: string, answers: string[]): { order: number[]; rest: string } {
  const listed = answers
    .map((answer, index) => {
      const later = answers.slice(index + 1).filter((each) => each === answer);
      const last = text.lastIndexOf(` ${answer}`);
      const at = later.reduce((next) => text.lastIndexOf(` ${answer}`, next - 1), last);
      return { answer, number: index + 1, at };
    })
    .filter(({ at }) => at >= 0)
    .sort((one, other) => one.at - other.at);
  const rest = listed.reduceRight(
    (left, { answer, at }) => left.slice(0, at) + left.slice(at + answer.length + 1),
    text,
  );
  return { order: listed.map(({ number }) => number), rest };
}

/** The answer that was saved to this question about a table, with the table in another order. */
export function inOtherOrder(saved: SavedAnswer[], question: Question): SavedAnswer | undefined {
  const answers = tableOf(question);
  if (!answers) return undefined;
  const own = taken(question.text, answers);
  const start = `${describeInstance(question.call.instance)} gives `;
  // The hash of a long list depends on its order.
  const unhashed = (text: string): string => text.replace(/(; \d+ more) #[\da-f]+/, '$1');
  return saved.find(({ question: text, answer, wrong, expected }) => {
    if (!text.startsWith(start)) return false;
    const { order, rest } = taken(text, answers);
    // Version 0.1.0 also asked after the order of a table. A plain "no" may have meant that alone.
    const isPlainNo = answer === 'no' && !wrong && !expected;
    const rests = isPlainNo ? [rest] : [rest, rest.replace(`${start}in order`, () => `${start}only`)];
    return order.join() === own.order.join()
      ? rests.includes(own.rest)
      : rests.map(unhashed).includes(unhashed(own.rest));
  });
}

/** `entry` with the answers that it names counted in the list of `question`. */
export function renumbered(entry: SavedAnswer, question: Question): SavedAnswer {
  const answers = tableOf(question);
  if (!answers || !inOtherOrder([entry], question)) return entry;
  const { order } = taken(entry.question, answers);
  const { wrong, repeated } = entry;
  return {
    ...entry,
    ...(wrong && { wrong: order[wrong - 1] ?? wrong }),
    ...(repeated && { repeated: order[repeated - 1] ?? repeated }),
  };
}
