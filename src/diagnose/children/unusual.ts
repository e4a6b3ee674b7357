/** Right calls earn trust for the others of their goal, but say little of those that went another way inside. */
import { isTabled } from '../../program/program.js';
import type { Inspection, Run } from '../../tree/run.js';
import { listed, type Children, type Inquiry } from '../node.js';
import { answersLead, childOf, type InnerCall } from './relied-on.js';

/** A goal with fewer calls has each of them asked about. */
const LEAST = 4;

/** How many calls are looked into, and how many calls that may run. */
const LOOKS = { most: 60, work: 600_000 };

/** How many are asked about. */
const ASKED = { ofOneWay: 3, all: 6 };

/** The clauses that a call tried, and which of their goals were reached and succeeded. */
const wayOf = ({ attempts }: Inspection): string =>
  JSON.stringify(
    attempts.map(({ mismatch, goals }) => [
      mismatch === null,
      goals.map(({ goal, reached, succeeded }) => [goal, reached > 0, succeeded > 0]),
    ]),
  );

function grouped<Item>(items: Item[], keyOf: (item: Item) => string | undefined): Item[][] {
  const groups = new Map<string | undefined, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()].sort((a, b) => a.length - b.length);
}

/** Of some suspects, a few that did not go the way that most of their goal's calls went. The rarest come first. */
export async function unusualCalls(inquiry: Inquiry, run: Run, calls: InnerCall[]): Promise<Children> {
  const plain = calls.filter(
    ({ ending, call }) => /^(exhausted|pending)$/.test(ending) && !isTabled(run.program, call.predicate),
  );
  const sites = grouped(plain, ({ clause, goal, total }) => `${clause} ${goal} ${total > 0}`);
  let looks =
    inquiry.confirm || run.outcome.kind === 'limit' ? 0 : Math.min(LOOKS.most, LOOKS.work / run.calls);
  const rare: InnerCall[][] = [];
  for (const site of sites.filter(({ length }) => length >= LEAST)) {
    const ways = new Map<InnerCall, string>();
    for (const call of site)
      if (looks-- >= 1) ways.set(call, wayOf(await answersLead(run, call, false).inspect(0)));
    rare.push(...grouped([...ways.keys()], (call) => ways.get(call)).slice(0, -1));
  }
  return listed(
    rare
      .sort((a, b) => a.length - b.length)
      .flatMap((way) => way.slice(0, ASKED.ofOneWay))
      .slice(0, ASKED.all)
      .flatMap((call) => childOf(inquiry, run, call, false, 'optional')),
  );
}
