/** Where in the clause it went wrong, and the values that its variables had there. */
import type { Repair } from './fix.js';
import { lastMoment, type Scene } from './scene.js';

/** As far as the run itself shows: the goal that raised the error, or the furthest that failed. */
export function placeOf({ passage, convicted }: Scene): Pick<Repair, 'place' | 'values'> {
  const moment = lastMoment(passage, convicted);
  const isStop = moment?.port === 'error' || moment?.port === 'fail';
  const place = isStop ? (convicted.clause.goals[moment.goal ?? -1]?.term.span ?? null) : null;
  const values = (moment?.bindings ?? []).filter(({ name }) => !name.startsWith('_'));
  return { place, values };
}
