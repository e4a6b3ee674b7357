/**
 * Version 0.1.0 saw nothing of CHR, of a throw that is caught, or of what an unknown library goal changes. So its
 * scripts put some questions in other words, and lack others.
 */
import type { Question } from '../diagnose/question.js';
import { rulesOf } from '../program/chr.js';
import { stateUsers } from '../program/state.js';
import { keyOf } from '../script/prolog-text.js';
import type { SavedAnswer } from '../script/script.js';
import type { Run } from '../tree/run.js';

const STATE = / (?:where|changing|given|leaving) .*?(?=$|; | (?:should|gives|starts with) )/gs;

const stateless = (text: string): string => keyOf(text.replace(STATE, ''));

const OPPOSITE = { yes: 'no', no: 'yes', skip: 'skip', 'bad-call': 'bad-call' } as const;

/** What such a script says to a question that it has no entry for. One that it may not have been asked is skipped. */
export function asReleased(saved: SavedAnswer[], run: Run): (question: Question) => SavedAnswer | undefined {
  const seesMore = stateUsers(run.program).unseen.size > 0 || rulesOf(run.program).length > 0;
  const hasEnded = run.outcome.kind === 'answer' || run.outcome.kind === 'failure';
  const byKey = new Map(saved.map((entry) => [stateless(entry.question), entry]));
  return ({ text, kind }) => {
    if (!seesMore && !(kind === 'error' && hasEnded)) return undefined;
    const same = byKey.get(stateless(text));
    if (same) return same;
    const failed = byKey.get(stateless(text.replace(' gives only false', ' should succeed')));
    return failed ? { ...failed, answer: OPPOSITE[failed.answer] } : { question: text, answer: 'skip' };
  };
}
