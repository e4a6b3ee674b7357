/** A run that passed its limit: finds the step that should not happen. */
import { NodeFlag, type ProofTree } from '../tree/proof-tree.js';
import type { Inspection, Proof, Run } from '../tree/run.js';
import { describeInstance } from '../tree/value.js';
import { symptomNode } from './errors.js';
import type { Context } from './interview.js';
import { noVerdict, type Inquiry, type Lead, type MissingLead } from './leads.js';
import type { Exchange } from './question.js';
import { ENDLESS, errorQuestion, stepQuestion } from './questions.js';
import { placeOf, remark } from './remarks.js';
import { plural } from './wording.js';

/** The run is looked at after this many calls, then after `GROWTH` times as many, and so on. */
const FIRST_LOOK = 125;
const GROWTH = 12;
const LAST_LOOK = 2_000_000;

/** A call that is open at a look is taken not to end if it outlasts the next look, and this many calls. */
const LEAST_HORIZON = 18_000;

/** A call that has given this many answers and goes on is a generator. What loops is the call that uses it. */
const GENERATOR = 12;

/** The run after so many calls. */
interface Look {
  proof: Proof;
  /** The calls that do not come back, from the symptom's down to the first generator. */
  path: number[];
  generates: boolean;
  /** How far the run is followed to see what comes of these calls; null if the proof is all that there is. */
  horizon: number | null;
}

export async function followLoop(inquiry: Inquiry, run: Run): Promise<Lead> {
  const byCalls = run.outcome.kind === 'limit' && run.outcome.limit === 'calls';
  // Looked at halfway, the calls that would come back have the time to.
  const latest = Math.min(byCalls ? Math.ceil(run.calls / 2) : run.calls + 1, LAST_LOOK);
  // A run that used up its time may be one whose calls get ever slower.
  const furthest = byCalls ? run.calls : Math.ceil(run.calls / 3);
  const first = Math.max(GROWTH, Math.min(FIRST_LOOK, Math.floor(furthest / 4)));
  for (let calls = first; ; calls *= GROWTH) {
    const isLast = calls >= latest;
    // A second run can use up its time or memory a little sooner than the first.
    const proof = await run
      .proofAfter(Math.min(calls, latest))
      .catch((error: Error) => (!byCalls && error.name === 'Diverged' ? null : Promise.reject(error)));
    if (!proof) return noVerdict([describeLimit(run).stopped, 'Its last steps are too large to look at.']);
    if (!isLast && !isLooping(proof.tree, run.recent)) continue;
    const wanted = Math.min(furthest, Math.max(GROWTH * calls, LEAST_HORIZON));
    const horizon = wanted > Math.min(calls, latest) ? wanted : null;
    const look = await lookAt(run, proof, horizon);
    // An early look keeps a search's calls small, but shows little of a recursion.
    const tooEarly = cycleOf(proof.tree, look.path)
      ? calls === first && calls * GROWTH < furthest
      : horizon === null || (await goesDeeper(run, look, horizon));
    if (!isLast && tooEarly) continue;
    const notes = await describeLoop(run, proof, look.path);
    inquiry.interview.notes = notes;
    const lead = await searchSteps(inquiry, run, look);
    if (lead) return lead;
    if (isLast) return noVerdict([...notes, 'Every step that was asked about should happen.']);
  }
}

/** Whether the end of this proof is in the clauses that the whole run ended in. */
function isLooping({ skeleton, size }: ProofTree, recent: number[]): boolean {
  const last = new Set(skeleton.clause.subarray(Math.max(0, size - 500), size));
  return recent.filter((clause) => last.has(clause)).length * 2 > recent.length || recent.length === 0;
}

async function lookAt(run: Run, proof: Proof, horizon: number | null): Promise<Look> {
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
  for (let most = path.length, next = most; length < most; next = (length + most + 1) >> 1) {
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
async function goesDeeper(run: Run, { proof, path, generates }: Look, horizon: number): Promise<boolean> {
  if (generates || path.length === 0) return false;
  const { id } = (await proof.visit(path[path.length - 1])).call;
  const { calls } = await run.inspect(id, { calls: horizon });
  return calls.some(
    ({ call, ending, total }) => ending === 'unfinished' && total < GENERATOR && call.id < horizon / 2,
  );
}

/** The first clause that comes round again on the path, and goes on doing so. */
function cycleOf({ skeleton }: ProofTree, path: number[]): { start: number; length: number } | null {
  if (path.length < 8) return null;
  const clauses = path.slice(0, -1).map((node) => skeleton.clause[node]);
  const late = new Set(clauses.slice(clauses.length >> 1));
  const start = clauses.findIndex((clause) => late.has(clause));
  const again = clauses.indexOf(clauses[start], start + 1);
  return again < 0 ? null : { start, length: again - start };
}

function describeLimit({ outcome, limits, answers }: Run): { stopped: string; maybeLong: string } {
  const limit = outcome.kind === 'limit' ? outcome.limit : 'calls';
  const [how, flag] = {
    calls: [`at its limit of ${plural(limits.calls, 'call')}`, '--max-calls'],
    seconds: [`at its limit of ${plural(limits.seconds, 'second')}`, '--max-seconds'],
    inferences: [`at its limit of ${plural(limits.inferences, 'inference')}`, 'the inferences option'],
    memory: ['as it filled its memory', '--engine native'],
    loop: ['as it would never end', ''],
  }[limit];
  return {
    stopped: `The run was stopped ${how}${answers > 0 ? `, after ${plural(answers, 'answer')}` : ''}.`,
    maybeLong: flag
      ? `No call repeats itself, so it may only be long: ${flag} raises the limit.`
      : 'A call repeats itself.',
  };
}

async function describeLoop(run: Run, proof: Proof, path: number[]): Promise<string[]> {
  const { tree } = proof;
  const { stopped, maybeLong } = describeLimit(run);
  const cycle = cycleOf(tree, path);
  const text = async (node: number): Promise<string> =>
    describeInstance((await proof.visit(node)).call.instance);
  if (!cycle) {
    const inside =
      path.length > 0 && tree.isCall(path[path.length - 1]) ? await text(path[path.length - 1]) : run.goal;
    return [stopped, `It was still backtracking, in ${inside}.`, maybeLong];
  }
  const round = path.slice(cycle.start, cycle.start + cycle.length + 1);
  const places = round.slice(0, 7).map((node) => {
    const clause = tree.clause(node);
    return `${tree.program.predicates[clause.predicate ?? 0].indicator} (${placeOf(remark(tree.program, clause, ''))})`;
  });
  const notes = [stopped, `Cycle: ${places.join(' > ')}${round.length > 7 ? ' ...' : ''}`];
  const turns = path.filter((node) => tree.clause(node) === tree.clause(round[0]));
  const repeated = await repeatedCall(proof, turns);
  if (repeated) return [...notes, `This is a loop: ${repeated} calls itself again, unchanged.`];
  const growing = await Promise.all(turns.slice(0, 3).map(text));
  return [...notes, `The call keeps changing: ${growing.join(', ')}, ...`, maybeLong];
}

/** A call that is made again inside itself, in the same state. Tries the start of the path, and its end. */
async function repeatedCall(proof: Proof, path: number[]): Promise<string | null> {
  const seen = new Set<string>();
  if (proof.tree.program.clauses.some(({ goals }) => goals.some(({ uses }) => uses.includes('random'))))
    return null;
  for (const node of new Set([...path.slice(0, 24), ...path.slice(-3)])) {
    const { instance, given } = (await proof.visit(node)).call;
    const text = describeInstance(instance);
    if (seen.size === seen.add(`${text} ${given}`).size) return text;
  }
  return null;
}

/**
 * A step is right, wrong, or made by a call that is already bad; so a wrong one lies below the right ones and
 * above the bad. `auto` starts in the cycle, the other strategies at the top. Both then stride, and halve.
 */
async function searchSteps(inquiry: Inquiry, run: Run, look: Look): Promise<Lead | null> {
  const { proof, path, generates } = look;
  const { tree } = proof;
  const { program } = tree;
  const cycle = cycleOf(tree, path);
  const pending = (tree.skeleton.flags[path[path.length - 1]] & NodeFlag.pending) !== 0;
  let right = -1;
  let bad = path.length - Number(generates || pending || cycle !== null);
  const end = bad;
  let exchange: Exchange | null = null;
  const context = (index: number): Context => ({
    reason: { kind: 'loop' },
    suspects: cycle ? Math.min(bad - right - 1, cycle.start + cycle.length) : bad - right - 1,
    proof,
    node: path[index],
    status: (node) =>
      !tree.isOpen(node)
        ? 'pruned'
        : node <= path[right]
          ? 'wrong'
          : node >= path[bad]
            ? 'bad-call'
            : 'suspect',
    slice: () => new Set(),
    clause: tree.skeleton.clause[path[index]],
  });
  const oneByOne = cycle ? cycle.start + (inquiry.strategy === 'auto' ? cycle.length : 12) : 0;
  let index = inquiry.strategy === 'auto' ? (cycle?.start ?? bad - 1) : 0;
  if (path[0] === 0 && index === 0 && bad > 1) [right, index] = [0, 1];
  for (let stride = 7; right + 1 < bad;) {
    const node = path[index];
    const { call } = await proof.visit(node);
    const { total } = await proof.inspect(node, 0);
    const next = index + 1 < path.length ? (await proof.visit(path[index + 1])).call : null;
    const question = next
      ? stepQuestion(program, call, next, total)
      : errorQuestion(program, call, ENDLESS, total);
    const answer =
      index === 0 && !next
        ? { answer: 'yes' as const }
        : await inquiry.interview.answer(question, context(index));
    const said = { question, answer };
    if ('expected' in answer && answer.expected !== undefined)
      return { ...lacking(run, look, node, call.id, said), expected: answer.expected };
    if (next && answer.answer === 'no')
      return { lead: 'wrong', run, proof, node, exchange: said, misstep: path[index + 1] };
    if (answer.answer === 'bad-call' || answer.answer === 'no') bad = index;
    else [right, exchange] = [index, answer.answer === 'yes' ? said : null];
    if (bad < end) index = (right + bad) >> 1;
    else if (index + 1 < oneByOne || !cycle) index = right + 1;
    else [index, stride] = [Math.min(bad - 1, index + stride), stride * 8 + 1];
  }
  // The cycle's steps are all right as far as they were recorded.
  if (cycle && bad === end && !generates) return null;
  if (right < 0) return noVerdict([...inquiry.interview.notes, 'The goal is a call that should not end.']);
  if (!exchange && path[right] !== 0)
    return noVerdict([...inquiry.interview.notes, 'The step that leads into the loop could not be judged.']);
  return lacking(run, look, path[right], (await proof.visit(path[right])).call.id, exchange);
}

const lacking = (
  run: Run,
  { proof, horizon }: Look,
  node: number,
  call: number,
  exchange: Exchange | null,
): MissingLead => ({
  lead: 'missing',
  run,
  call,
  exchange,
  ordered: true,
  inspect: (most) =>
    horizon === null ? proof.inspect(node, most) : run.inspect(call, { most, calls: horizon }),
});
