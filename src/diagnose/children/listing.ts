/** An inspection lists only the first calls of each goal. The one that made the goal fail can come later. */
import type { Inspection } from '../../tree/run.js';

/** To be certain, or to find a late failure, this many calls of each goal are listed. */
export const MOST_CHECKED = 3000;

const MOST_LATE = 3;

export async function withLateFailures(inspect: (most?: number) => Promise<Inspection>): Promise<Inspection> {
  const found = await inspect();
  if (found.omitted === 0 || found.ending === 'unfinished') return found;
  const at = ({ calls }: Inspection, { clause, goal }: { clause: number; goal: number }) =>
    calls.filter((call) => call.clause === clause && call.goal === goal);
  const unexplained = found.attempts
    .flatMap(({ clause, goals }) => goals.flatMap(({ goal, failed }) => (failed ? [{ clause, goal }] : [])))
    .filter((site) => at(found, site).length > 1 && at(found, site).every(({ total }) => total > 0));
  if (unexplained.length === 0) return found;
  const more = await inspect(MOST_CHECKED);
  const late = unexplained.flatMap((site) =>
    at(more, site)
      .filter(({ total }) => total === 0)
      .slice(0, MOST_LATE),
  );
  return { ...found, calls: [...found.calls, ...late], omitted: Math.max(0, found.omitted - late.length) };
}
