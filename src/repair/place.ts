/** Where in the clause it went wrong, and the values that its variables had there. */
import { commitments } from '../program/commitment.js';
import type { Repair } from './fix.js';
import { lastMoment, momentOf, type Scene } from './scene.js';

/** As far as the run itself shows: the goal that raised the error, or the furthest that failed. */
export function placeOf({ passage, convicted }: Scene): Pick<Repair, 'place' | 'values'> {
  const moment = lastMoment(passage, convicted);
  const isStop = moment?.port === 'error' || moment?.port === 'fail';
  const place = isStop ? (convicted.clause.goals[moment.goal ?? -1]?.term.span ?? null) : null;
  // What a goal under a negation bound is undone again.
  const goal = moment?.goal ?? null;
  const isNegated = goal !== null && commitments(convicted.clause)[goal] === 'negation';
  const shown = isNegated ? momentOf(passage, convicted, goal, 'call') : moment;
  const values = (shown?.bindings ?? []).filter(({ name }) => !name.startsWith('_'));
  return { place, values };
}
