/** What is said around a view: how far the session has come, and what the person can do next. */
import type { QuestionView, SymptomView, View } from '../state.js';
import type { Fixing } from './blocks.js';
import { SIGNS } from './calls.js';
import { answerText, meaningOf } from './exchange.js';
import { blames } from './marking.js';
import type { Position } from './position.js';
import { type Line, piece } from './styled.js';
import { count } from './text.js';

/** Such as `question 2` and `5 suspects`. */
export function standingOf(view: View | null): string[] {
  if (view?.kind === 'verdict') return [count(view.diagnosis.questions.length, 'question')];
  if (view?.kind !== 'question') return [];
  const { history, suspects } = view.situation;
  return [`question ${history.length + 1}`, ...(suspects > 0 ? [count(suspects, 'suspect')] : [])];
}

/** `means` is how a part is marked, as in "with the arrow keys". */
function cardHint({ selection }: Position, view: SymptomView | QuestionView, means: string): string {
  const { printout } = view.card;
  if (selection?.spot)
    return selection.spot.line === printout?.lines.length
      ? 'm: text is missing at the end.  Esc unmarks.'
      : 'n: «this» is wrong.  x: extra.  m: text is missing before it.  ←→ words.';
  if (selection && view.kind === 'question' && view.actions.includes('duplicate'))
    return 'n: «this» is wrong.  d: it should not come again.  Esc unmarks.';
  if (selection) {
    const bad = view.kind === 'question' && blames(view, selection) === 'bad-call';
    return `${bad ? 'b: the call should not have «this»' : 'n: «this» is wrong'}.  ←→ moves to its parts, Esc unmarks.`;
  }
  if (view.actions.includes('duplicate')) return 'd: the answer that comes again should not.';
  if (printout?.markable) return `Mark what is wrong, extra or missing ${means}, for fewer questions.`;
  const kind = view.kind === 'question' ? view.question.kind : 'answer';
  if (kind === 'succeed') return 'e types the answer that it should give, if you know it.';
  if (kind === 'complete') return '↓ picks an answer that is wrong; e types one that is missing.';
  const markable = kind === 'answer' && view.card.rows.some(({ role }) => role === 'output');
  return markable ? `Mark the wrong part ${means} before n, for fewer questions.` : '';
}

/** It repeats the question, which a long clause can push out of sight. */
const fixHint = ({ question, card }: NonNullable<Fixing['asking']>): string =>
  `${card.prompt}${question.wantsResult ? '  t types it; n if the call should fail.' : ''}`;

export function hintOf(position: Position, view: View, means: string): Line {
  if (view.kind === 'verdict')
    return view.diagnosis.fixing?.asking ? [piece(fixHint(view.diagnosis.fixing.asking), 'key')] : [];
  if (view.kind !== 'question' && view.kind !== 'symptom') return [];
  if (view.kind === 'question' && view.played) {
    const [meaning, style] = meaningOf(view.question, view.played);
    return [
      piece('The script answers '),
      piece(answerText(view.played), 'bold'),
      piece(`  (${meaning})`, style),
    ];
  }
  if (view.kind === 'question' && position.focus === 'tree') {
    const { help } = SIGNS[view.situation.status(position.cursor)];
    return [piece(`Answers go to the call at ›, which is ${help}.`, 'dim')];
  }
  if (position.focus !== 'card') return [];
  return [piece(cardHint(position, view, means), position.selection ? 'plain' : 'dim')];
}
