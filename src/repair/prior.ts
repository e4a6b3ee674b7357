/** Before any question: a clause with an edit that gives the goal's known result is far likelier to be at fault. */
import type { Clause } from '../program/program.js';
import type { Workshop } from '../tree/workshop.js';
import { rewritten } from '../program/edits/rewritten.js';
import { Bench } from './bench.js';
import { candidatesFor } from './candidates/index.js';
import { Lexicon } from './candidates/lexicon.js';
import { expectedOf, symptomClaims } from './evidence.js';
import type { Complaint } from './fix.js';
import { pooled, Search } from './search.js';

/** The first question waits for this, so only so many cheap edits of so many clauses are tried, on a short run. */
const MOST = { calls: 20_000, clauses: 40, cost: 6, trials: 1500, inferences: 20_000_000, passing: 40 };

/** The factor for a clause that has all the edits that work. */
const GAIN = 300;

/** In bits: what it is worth that an edit makes another failing test pass. */
const CURED_TEST = 2;

export const knowsResult = (complaint: Complaint): boolean =>
  expectedOf(complaint) !== undefined || (complaint.tests?.symptom ?? null) !== null;

/** Whether it is worth waiting for. */
export const hasPrior = (complaint: Complaint): boolean =>
  knowsResult(complaint) && complaint.run.calls <= MOST.calls;

/** A factor for each clause's odds, for `DiagnoseOptions.suspicion`. */
export async function priorOf(workshop: Workshop, complaint: Complaint): Promise<(clause: Clause) => number> {
  const { run, tests } = complaint;
  const { program } = run;
  const bench = new Bench(workshop, run, tests);
  await bench.add(await symptomClaims(complaint), 'symptom');
  const lexicon = new Lexicon(program);
  const text = expectedOf(complaint);
  const expected = text ? await workshop.read({ text }) : null;
  const hints = { lexicon, expected: expected ? [expected.instance.value] : [], wrong: null, misprints: [] };
  const targets = lexicon
    .reachedByGoal()
    .flatMap((id) => lexicon.clausesOf(id).slice(0, 8))
    .slice(0, MOST.clauses)
    .map((clause) => ({ draft: lexicon.draft(clause), cost: 0 }));
  const cheap = candidatesFor(targets, hints).filter(({ cost }) => cost <= MOST.cost);
  const most = Math.min(MOST.trials, Math.floor(MOST.inferences / bench.price));
  const passed = (await new Search(program, bench).all(pooled(program, cheap).slice(0, most))).slice(
    0,
    MOST.passing,
  );
  const cured = await bench.cured(passed);

  const odds = new Map<number, number>();
  for (const [index, { patch, cost }] of passed.entries())
    for (const { id } of rewritten(program, patch)?.flatMap(({ clauses }) => clauses) ?? [])
      odds.set(id, Math.max(odds.get(id) ?? 0, 2 ** (CURED_TEST * cured[index] - cost)));
  const total = [...odds.values()].reduce((sum, each) => sum + each, 0);
  return ({ id }) => 1 + (odds.has(id) ? (GAIN * odds.get(id)!) / total : 0);
}
