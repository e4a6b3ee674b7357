/** Questions and reasons, in the programmer's words. */
import { ENDLESS, timesText } from '../../diagnose/questions.js';
import type { Question, Reason } from '../../diagnose/question.js';
import { ruleNamed } from '../../program/chr.js';
import { isGround } from '../../tree/value.js';

function printPrompt({ behaviour, printed }: Question & { kind: 'print' }): string {
  const { call, total, ending } = behaviour;
  const print = `print ${printed.text === '' ? 'nothing' : 'this'}`;
  if (total === 0)
    return `Should it ${print}, and ${{ exhausted: 'fail', error: 'raise an error' }[ending as string] ?? 'halt'}?`;
  if (total > 1) return `Should it give these answers, and ${print}?`;
  return `Should it ${isGround(call.instance.value) ? 'succeed' : 'give this answer'}, and ${print}?`;
}

export function promptOf(question: Question): string {
  switch (question.kind) {
    case 'answer':
      return ruleNamed(question.predicate) ? 'Should it fire on these, and do this?' : 'Is this right?';
    case 'succeed':
      return 'Should this call succeed?';
    case 'complete':
      if (question.each && !question.ordered && question.behaviour.ending !== 'exhausted')
        return 'Is each of these answers right?';
      if (question.each) return 'Is one missing (yes), or is one of these wrong (no)?';
      if (question.behaviour.ending !== 'exhausted') {
        return question.behaviour.total === 1
          ? 'Should this be its first answer?'
          : 'Are these its first answers?';
      }
      if (question.behaviour.total === 0) return 'Should it fail, with these effects?';
      return question.ordered ? 'Are these all its answers, in order?' : 'Are these all its answers?';
    case 'print':
      return printPrompt(question);
    case 'repeat':
      return `It gives this answer ${timesText(question.times)}. Should it?`;
    case 'error':
      return question.error === ENDLESS ? 'Should this call end?' : 'Should this call run without an error?';
    case 'step':
      return 'Should it make this call?';
    case 'clause':
      return question.cut
        ? `Is this a case for the clause on line ${question.line}?`
        : `Should the clause on line ${question.line} rule out the later ones here?`;
  }
}

const DECIDED = {
  negation: 'the negation',
  condition: 'the condition',
  collection: 'the answers collected',
  cut: 'the cut',
  catch: 'the catch',
};

export function explainReason(reason: Reason): string {
  switch (reason.kind) {
    case 'top-down':
      return 'It is the next suspect that the wrong call made.';
    case 'heaviest':
      return 'Of the calls that the wrong one made, it has the most suspects under it.';
    case 'single-step':
      return 'It is the suspect that finished first.';
    case 'divide':
      return `It splits the suspects: ${reason.below} of ${reason.suspects} are in this call.`;
    case 'by-clause':
      return `It tells the most. The fault is about ${Math.min(95, Math.max(5, 5 * Math.round(reason.chance * 20)))}% likely to be in this call.`;
    case 'chosen':
      return 'You chose this call.';
    case 'saved':
      return 'The script has an answer for it.';
    case 'confirm':
      return 'It was left out so far, and is checked before the verdict.';
    case 'failure':
      return 'The missing answer depends on this call.';
    case 'guard':
      return 'That clause did not get to its cut, and the later ones went wrong.';
    case 'overlap':
      return 'That clause applied too, and nothing kept a later one from being tried.';
    case 'first':
      return 'It should not come first. It may still be a right answer.';
    case 'which':
      return 'A wrong answer and a missing one are looked for in different places.';
    case 'repeat':
      return 'The two proofs of the repeated answer part inside this call.';
    case 'printed':
      return 'It printed some of the text in question.';
    case 'silent':
      return 'It ran where text may be missing.';
    case 'slow':
      return 'If this is wrong, it may be what makes the goal slow.';
    case 'loop':
      return 'This step is on the way into the loop.';
    case 'error':
      return 'The error came out of this call.';
    case 'hidden':
      return `It is not in the proof, but ${DECIDED[reason.under]} on line ${reason.line} depended on it.`;
  }
}
