/** What a verdict says of the calls that could not be judged. */
import type { Program } from '../program/program.js';
import { noVerdict, type Finding, type Inquiry } from './leads.js';
import type { Exchange } from './question.js';
import { remark } from './remarks.js';
import type { Remark, Verdict } from './verdict.js';
import { plural } from './wording.js';

/** `skipped` holds clauses that ran in calls whose questions were skipped. */
export function conclude(
  { certain }: Inquiry,
  program: Program,
  verdict: Verdict,
  skipped: number[],
  exchange: Exchange | null,
): Finding {
  const doubtful = [...new Set(skipped)].filter(
    (id) => id !== verdict.clause && program.clauses[id].origin === 'source',
  );
  const remarks = doubtful.map((id) =>
    remark(program, program.clauses[id], 'It ran in a call that was skipped.'),
  );
  if (certain && (remarks.length > 0 || verdict.unchecked > 0)) {
    const why =
      remarks.length > 0
        ? 'some calls could not be judged'
        : `${plural(verdict.unchecked, 'call')} could not be checked`;
    const first = remark(
      program,
      program.clauses[verdict.clause],
      'It is at fault if those calls are right.',
    );
    return noVerdict(
      [`The fault shows in ${verdict.instance}, but ${why}.`],
      distinct([first, ...verdict.related, ...remarks]),
    );
  }
  if (skipped.length > 0)
    verdict.notes.push('This rests on a skipped question: the fault may be in that call instead.');
  verdict.evidence = firstOfEach(verdict.evidence, ({ question }) => question.text);
  verdict.related = distinct([...verdict.related, ...remarks]);
  return { lead: 'finding', verdict, notes: [], suspects: [], exchange };
}

function firstOfEach<T>(items: T[], keyOf: (item: T) => unknown): T[] {
  const seen = new Set<unknown>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

const distinct = (remarks: Remark[]): Remark[] => firstOfEach(remarks, ({ clause }) => clause);

export const GOAL_ITSELF =
  'Every call that the goal made did what it should, so the fault is in the goal itself, or in what is expected of it.';
