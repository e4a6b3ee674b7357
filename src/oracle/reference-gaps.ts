/** Says what a comparison with the reference leaves open, where it found no difference. */
import type { Comparison } from '../engine/compare.js';
import type { Behaviour, Run } from '../tree/run.js';

/** How many answers of the goal are compared. */
export const COMPARED = 100;

const STOPS = {
  limit: 'passes a limit',
  halt: 'halts',
  process: 'starts a process that cannot be run again',
  stopped: 'is stopped before an effect that cannot be undone',
};

const after = (count: number): string =>
  count === 0 ? 'before its first answer' : `after ${count} ${count === 1 ? 'answer' : 'answers'}`;

/** Undefined if both programs ran out of answers, and each of those was found in the other. */
export function uncompared(
  { outcome }: Run,
  { total, answers }: Behaviour,
  own: Comparison['answers'],
): string | undefined {
  const { ending, count, error, wrong, sampled } = own;
  const agreed = wrong === null ? answers.length : wrong - 1;
  const lead =
    agreed === 0
      ? 'Nothing could be compared with the reference'
      : `Only the first ${agreed === 1 ? 'answer' : `${agreed} answers`} could be compared with the reference`;
  const stops: string[] = [];
  if (outcome.kind === 'error') stops.push(`the goal raises ${outcome.error.term} ${after(total)}`);
  if (outcome.kind === 'limit' || outcome.kind === 'halt')
    stops.push(`the goal ${STOPS[outcome.kind]} ${after(total)}`);
  if (ending !== 'more' && ending !== 'exhausted')
    stops.push(
      `the reference ${ending === 'error' ? `raises ${error?.term}` : STOPS[ending]} ${after(count)}`,
    );
  else if (outcome.kind === 'limit' && (count > total || ending === 'exhausted'))
    stops.push('so would the reference, if it were recorded');
  if (stops.length > 0) return `${lead}: ${stops.join(', and ')}.`;
  if (wrong !== null) return `${lead}: answer ${wrong} is not among its first ${count}, and it has more.`;
  if (outcome.kind === 'answer' || ending === 'more' || total > answers.length)
    return `${lead}: there may be more.`;
  return sampled
    ? 'No difference from the reference was found, but its constraints were compared only on sample solutions.'
    : undefined;
}
