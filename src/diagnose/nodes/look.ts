/** Looks at a run that passed its limit, to find the calls that do not come back. */
import type { ProofTree } from '../../tree/proof-tree.js';
import { recurrences } from '../../tree/recurrence.js';
import type { Inspection, Limits, Proof, Run } from '../../tree/run.js';
import { describeInstance } from '../../tree/value.js';
import { placeOf } from '../remarks.js';
import type { Ground } from '../sentences.js';
import { symptomNode } from './goal.js';

/** The run is looked at after this many calls, then after `GROWTH` times as many, and so on. */
const FIRST_LOOK = 125;
const GROWTH = 12;
const LAST_LOOK = 2_000_000;

/** A call that is open at a look is taken not to end if it outlasts the next look, and this many calls. */
const LEAST_HORIZON = 18_000;

/** A call that has given this many answers and goes on is a generator. What loops is the call that uses it. */
const GENERATOR = 12;

/** The run after so many calls. */
export interface Look {
  proof: Proof;
  /** The calls that do not come back, from the symptom's down to the first generator. */
  path: number[];
  generates: boolean;
  /** How far the run is followed to see what comes of these calls; null if the proof is all that there is. */
  horizon: number | null;
  /** Takes a later look; null if this is the last. */
  later: (() => Promise<Look | null>) | null;
}

/** The first look, from so many calls on, that shows the loop. Null if its steps are too large to look at. */
export async function look(run: Run, from?: number): Promise<Look | null> {
  const reach = run.endless ? run.limits.calls : run.calls;
  const byCalls = reach > run.calls || describeLimit(run).limit === 'calls';
  // Looked at halfway, the calls that would come back have the time to.
  const latest = Math.min(byCalls ? Math.ceil(reach / 2) : reach + 1, LAST_LOOK);
  // A run that used up its time may be one whose calls get ever slower.
  const furthest = byCalls ? reach : Math.ceil(reach / 3);
  const first = Math.max(GROWTH, Math.min(FIRST_LOOK, Math.floor(furthest / 4)));
  for (let calls = from ?? first; ; calls *= GROWTH) {
    const isLast = calls >= latest;
    // A second run can use up its time or memory a little sooner than the first.
    const proof = await run
      .proofAfter(Math.min(calls, latest))
      .catch((error: Error) => (!byCalls && error.name === 'Diverged' ? null : Promise.reject(error)));
    if (!proof) return null;
    if (!isLast && !isLooping(proof.tree, run.recent)) continue;
    const wanted = Math.min(furthest, Math.max(GROWTH * calls, LEAST_HORIZON));
    const horizon = wanted > Math.min(calls, latest) ? wanted : null;
    const seen = await lookAt(run, proof, horizon);
    // An early look keeps a search's calls small, but shows little of a recursion.
    const tooEarly = cycleOf(proof.tree, seen.path)
      ? calls === first && calls * GROWTH < furthest
      : horizon === null || (await goesDeeper(run, seen, horizon));
    if (isLast || !tooEarly) return { ...seen, later: isLast ? null : () => look(run, calls * GROWTH) };
  }
}

/** Whether the end of this proof is in the clauses that the whole run ended in. */
function isLooping({ skeleton, size }: ProofTree, recent: number[]): boolean {
  const last = new Set(skeleton.clause.subarray(Math.max(0, size - 500), size));
  return recent.filter((clause) => last.has(clause)).length * 2 > recent.length || recent.length === 0;
}

async function lookAt(run: Run, proof: Proof, horizon: number | null): Promise<Omit<Look, 'later'>> {
  const { tree } = proof;
  const top = symptomNode(tree);
  const path = tree.openPath().filter((node) => node === top || (node > top && tree.isCall(node)));
  const later = async (index: number, share = 1): Promise<Inspection> =>
    horizon === null
      ? proof.inspect(path[index], 0)
      : run.inspect((await proof.visit(path[index])).call.id, { most: 0, calls: Math.ceil(horizon * share) });
  const goesOn = ({ ending, total }: Inspection): boolean => ending === 'unfinished' || total >= GENERATOR;
  // The look can fall in the middle of calls that do come back.
  let length = 1;
  for (let most = path.length; length < most;) {
    const next = Math.max(2 * most - path.length, (length + most + 1) >> 1);
    if (goesOn(await later(next - 1))) length = next;
    else most = next - 1;
  }
  const generates = async (index: number): Promise<boolean> => {
    const total = index > 0 ? (await later(index)).total : 0;
    return total >= GENERATOR || (total > 1 && horizon !== null && (await lateAnswers(index, total)));
  };
  /** A slow generator is still giving answers late in the run, long after the look. */
  const lateAnswers = async (index: number, total: number): Promise<boolean> =>
    (await proof.visit(path[index])).call.id < (horizon ?? 0) / 4 &&
    (await later(index, 1 / 2)).total < total;
  const seen = new Set<number>();
  for (const [index, node] of path.slice(0, length).entries()) {
    const isNew = seen.size < seen.add(tree.skeleton.clause[node]).size;
    if (!(isNew || index === length - 1) || !(await generates(index))) continue;
    let first = index;
    while (await generates(first - 1)) first--;
    return { proof, path: path.slice(0, first + 1), generates: true, horizon };
  }
  return { proof, path: path.slice(0, length), generates: false, horizon };
}

/** Whether the last call of a look goes on to make a call that does not come back either. */
async function goesDeeper(
  run: Run,
  { proof, path, generates }: Omit<Look, 'later'>,
  horizon: number,
): Promise<boolean> {
  if (generates || path.length === 0) return false;
  const { id } = (await proof.visit(path[path.length - 1])).call;
  const { calls } = await run.inspect(id, { calls: horizon });
  return calls.some(
    ({ call, ending, total }) => ending === 'unfinished' && total < GENERATOR && call.id < horizon / 2,
  );
}

/** The first clause that comes round again on the path, and goes on doing so. */
export function cycleOf({ skeleton }: ProofTree, path: number[]): { start: number; length: number } | null {
  if (path.length < 8) return null;
  const clauses = path.slice(0, -1).map((node) => skeleton.clause[node]);
  const late = new Set(clauses.slice(clauses.length >> 1));
  const start = clauses.findIndex((clause) => late.has(clause));
  const again = clauses.indexOf(clauses[start], start + 1);
  return again < 0 ? null : { start, length: again - start };
}

export function describeLimit({ outcome, limits, answers }: Run): Ground & { kind: 'stopped' } {
  const limit = outcome.kind === 'limit' ? outcome.limit : 'calls';
  return {
    kind: 'stopped',
    limit,
    answers,
    most: limit in limits ? limits[limit as keyof Limits] : undefined,
  };
}

export async function describeLoop(run: Run, { proof, path }: Look): Promise<Ground[]> {
  const { tree } = proof;
  const { program } = tree;
  const stopped = describeLimit(run);
  const maybeLong: Ground[] = run.endless ? [] : [{ kind: 'maybe-long', limit: stopped.limit }];
  const cycle = cycleOf(tree, path);
  const text = async (node: number): Promise<string> =>
    describeInstance((await proof.visit(node)).call.instance);
  if (!cycle) {
    const last = path.at(-1) ?? 0;
    return [
      stopped,
      { kind: 'backtracking', call: tree.isCall(last) ? await text(last) : run.goal },
      ...maybeLong,
    ];
  }
  const round = path.slice(cycle.start, cycle.start + cycle.length + 1).map((node) => tree.clause(node));
  const places = round
    .slice(0, 8)
    .map(
      (clause) =>
        program.predicates[clause.predicate ?? 0].indicator +
        (clause.span ? ` (${placeOf(program, clause)})` : ''),
    );
  const notes: Ground[] = [stopped, { kind: 'cycle', places }];
  const turns = path.filter((node) => tree.clause(node) === round[0]);
  const draws = program.clauses.some(({ goals }) => goals.some(({ uses }) => uses.includes('random')));
  for await (const [node] of recurrences(proof, draws ? [] : turns))
    return [...notes, { kind: 'repeats', call: await text(node) }];
  return [...notes, { kind: 'grows', calls: await Promise.all(turns.slice(0, 3).map(text)) }, ...maybeLong];
}
