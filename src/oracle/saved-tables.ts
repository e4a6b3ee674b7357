/** A script may list answers that came from a table in an order that this engine does not repeat. */
import type { Question } from '../diagnose/question.js';
import type { SavedAnswer } from '../script/script.js';
import { describeInstance } from '../tree/value.js';

/** Which of `answers` a text lists, each by its number, and the text without them. */
function taken(text: string, answers: string[]): { order: number[]; rest: string } {
  const listed: { answer: string; number: number; at: number }[] = [];
  for (const [index, answer] of [...answers.entries()].reverse()) {
    const twin = listed.findLast((each) => each.answer === answer);
    const at = text.lastIndexOf(` ${answer}`, twin ? twin.at - 1 : text.length);
    if (at >= 0) listed.push({ answer, number: index + 1, at });
  }
  listed.sort((one, other) => one.at - other.at || one.number - other.number);
  const rest = listed.reduceRight(
    (left, { answer, at }) => left.slice(0, at) + left.slice(at + answer.length + 1),
    text,
  );
  return { order: listed.map(({ number }) => number), rest };
}

/** The hash of a long list depends on its order. */
const unhashed = (text: string): string => text.replace(/(; \d+ more) #[\da-f]+/, '$1');

/** The entry that answers this question in another order, and what it says with its numbers counted in this one. */
export function inOtherOrder(
  saved: SavedAnswer[],
  question: Question,
): { entry: SavedAnswer; said: SavedAnswer } | undefined {
  if (question.kind !== 'complete' || !question.fromTable) return undefined;
  const answers = question.behaviour.answers.map(describeInstance);
  const own = taken(question.text, answers);
  const start = `${describeInstance(question.call.instance)} gives `;
  for (const entry of saved.filter((each) => each.question.startsWith(start))) {
    const { answer, wrong, repeated, expected } = entry;
    const { order, rest } = taken(entry.question, answers);
    // Version 0.1.0 also asked after the order of a table. A plain "no" may have meant that alone.
    const isPlainNo = answer === 'no' && !wrong && !expected;
    const rests = isPlainNo ? [rest] : [rest, rest.replace(`${start}in order`, () => `${start}only`)];
    const isSame =
      order.join() === own.order.join()
        ? rests.includes(own.rest)
        : rests.map(unhashed).includes(unhashed(own.rest));
    if (!isSame) continue;
    const said = {
      ...entry,
      ...(wrong && { wrong: order[wrong - 1] ?? wrong }),
      ...(repeated && { repeated: order[repeated - 1] ?? repeated }),
    };
    return { entry, said };
  }
  return undefined;
}
