/** Answers that come more than once, and where the proofs of two of them part. */
import type { Behaviour, Proof, Run } from './run.js';
import { describeInstance, type Instance } from './value.js';

/** A call's answers are searched for a repeat as far as this. */
export const SEARCHED_FOR_REPEATS = 100;

/** The places of an answer among a call's answers, from 1. */
export const placesOf = ({ answers }: Pick<Behaviour, 'answers'>, answer: Instance): number[] =>
  answers.flatMap((each, index) => (describeInstance(each) === describeInstance(answer) ? index + 1 : []));

/** For each answer, the first one that is the same, from 1; null if it is the first itself. */
export function earlierOf(texts: string[]): (number | null)[] {
  return texts.map((text, index) => (texts.indexOf(text) < index ? texts.indexOf(text) + 1 : null));
}

/** The first answer, from number `from` on, that repeats an earlier one. */
export function firstRepeat({ answers }: Pick<Behaviour, 'answers'>, from = 1): number | null {
  const earlier = earlierOf(answers.map(describeInstance));
  return earlier.findIndex((each, index) => each !== null && index + 1 >= from) + 1 || null;
}

/** The run to the goal's first repeated answer, from this run's answer on; null if there is none. */
export async function seekRepeat(run: Run): Promise<Run | null> {
  for (const most of new Set([run.answer, 10, SEARCHED_FOR_REPEATS].filter((each) => each >= run.answer))) {
    const { answers, outcome } = await run.seek(most);
    const all = answers > 1 && (await (await run.seek(answers)).inspect(0, { answers, most: 0 }));
    const found = all && firstRepeat(all, run.answer);
    if (found) return run.seek(found);
    if (outcome.kind !== 'answer') break;
  }
  return null;
}

/** The first of the numbers from `from` to before `to` that passes a test which all later ones pass too. */
export async function firstWhere(
  from: number,
  to: number,
  test: (at: number) => Promise<boolean>,
): Promise<number> {
  while (from < to) {
    const middle = (from + to) >> 1;
    if (await test(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}

export interface Parting {
  /** The calls under the top one that Prolog backtracked into for the second proof, from the top down. */
  path: number[];
  /** The first node that is not the same in both. */
  at: number;
}

/** Two proofs of the call at `top` have the same nodes, with the same numbers, up to where they part. */
export async function partingOf(run: Run, proofs: [Proof, Proof], top: number): Promise<Parting> {
  const [first, second] = proofs.map(({ tree }) => tree.skeleton);
  const visits = (node: number) => Promise.all(proofs.map((proof) => proof.visit(node)));
  const isOtherCall = async (node: number): Promise<boolean> => {
    const [one, other] = await visits(node);
    return one.call.id !== other.call.id;
  };
  const shared = Math.min(first.end[top], second.end[top]);
  let unlike = top;
  while (
    unlike < shared &&
    first.clause[unlike] === second.clause[unlike] &&
    first.parent[unlike] === second.parent[unlike]
  )
    unlike++;
  const at = unlike === top ? top : await firstWhere(top + 1, unlike, isOtherCall);
  const isByClause = at === unlike && at < shared && !(await isOtherCall(at));

  const above: number[] = [];
  for (let node = isByClause ? at : at - 1; node > top; node = first.parent[node]) above.push(node);
  above.reverse();
  // The calls that came back just before that node may, or may not, have made a choice in a library goal.
  const isSame = async (index: number): Promise<boolean> => {
    const node = above[index];
    if (first.end[node] > at || second.end[node] > at) return false;
    const [one, { call, answer }] = await visits(node);
    if (!one.answer || !answer || describeInstance(one.answer) !== describeInstance(answer)) return false;
    return placesOf(await run.inspect(call.id, { most: 0 }), answer).length < 2;
  };
  return { path: above.slice(0, await firstWhere(0, above.length, isSame)), at };
}
