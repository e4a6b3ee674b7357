/** Going through a goal's answers with the user until one of them is at fault. */
import { symptomOf } from '../diagnose/diagnose.js';
import type { Symptom } from '../diagnose/verdict.js';
import { Cancelled, WhittleError } from '../program/errors.js';
import type { Run } from '../tree/run.js';
import { answerLine, lastCard, symptomCard, type Card } from './card.js';
import type { Complaint } from './frontend.js';

/** What the user is shown: one answer of the goal or, if `last`, all of them. */
export interface Offer {
  run: Run;
  card: Card;
  last: boolean;
  /** Why the reply before this one was turned down. */
  problem: string | null;
}

export type SymptomReply = Symptom | 'next' | 'previous' | 'quit';

/** Why `expected` cannot be an answer of the goal, if it cannot. */
async function problemWith(run: Run, expected: string): Promise<string | null> {
  try {
    return (await run.narrow(0, expected)) ? null : 'That is not the goal with values for its variables.';
  } catch (error) {
    if (error instanceof WhittleError && !(error instanceof Cancelled)) return error.message;
    throw error;
  }
}

export async function chooseSymptom(
  first: Run,
  ask: (offer: Offer) => Promise<SymptomReply>,
): Promise<Complaint | null> {
  const evident = symptomOf(first);
  if (evident) return { run: first, symptom: evident };
  let run = first;
  let earlier: string[] = [];
  let last = false;
  let problem: string | null = null;
  for (;;) {
    const card = last ? lastCard(run, [...earlier, answerLine(run)]) : symptomCard(run);
    const reply: SymptomReply = await ask({ run, card, last, problem });
    problem = null;
    if (reply === 'quit') return null;
    if (reply === 'previous') {
      if (last) last = false;
      else if (run.answer === 1) problem = 'This is the first answer.';
      else [run, earlier] = [await run.seek(run.answer - 1), earlier.slice(0, -1)];
    } else if (reply === 'next') {
      if (last) return { run, symptom: { kind: 'none' } };
      const next = await run.seek(run.answer + 1);
      const symptom = symptomOf(next);
      if (next.outcome.kind === 'failure') last = true;
      else if (symptom) return { run: next, symptom };
      else [run, earlier] = [next, [...earlier, answerLine(run)]];
    } else {
      if (reply.kind === 'missing' && reply.expected) problem = await problemWith(run, reply.expected);
      if (!problem) return { run, symptom: reply };
    }
  }
}
