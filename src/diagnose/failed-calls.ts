/** Which of the calls under a failure to ask about, and in what order. */
import { subterms, type Program } from '../program/program.js';
import { stateUsers } from '../program/state.js';
import type { Inspection, Run } from '../tree/run.js';
import { byCloseness, failureSlice } from './attempts.js';
import { goalOf, leadFrom, type InnerCall } from './inner-calls.js';
import type { Context } from './interview.js';
import type { Inquiry, Lead } from './leads.js';
import type { Reason } from './question.js';
import { answersQuestion, convicts } from './questions.js';

/** How far `auto` follows a failure down before it asks. */
const LOOKAHEAD = 48;

/** The calls, and the ids of the terms, that the failure depended on. */
export function sliceOf(
  program: Program,
  { call, attempts, calls }: Inspection,
): { calls: InnerCall[]; terms: number[] } {
  const entered = attempts.filter(({ mismatch }) => mismatch === null);
  const goals = new Set(
    entered.flatMap((attempt) => [...failureSlice(program.clauses[attempt.clause], attempt, call)]),
  );
  const mismatched = attempts.flatMap(({ clause, mismatch }) => {
    const { head } = program.clauses[clause];
    return mismatch && head.kind === 'compound' ? [head.args[mismatch - 1]] : [];
  });
  const { writers } = stateUsers(program);
  return {
    calls: calls.filter(
      (inner) =>
        goals.has(goalOf(program, inner)) ||
        goalOf(program, inner).role === 'constraint' ||
        writers.has(inner.call.predicate ?? -1),
    ),
    terms: [...[...goals].map(({ term }) => term), ...mismatched].flatMap(subterms).map(({ id }) => id),
  };
}

/** For each call, which of its goal's calls it is, from 1. */
function turnsOf(calls: InnerCall[]): number[] {
  const seen = new Map<string, number>();
  return calls.map(({ clause, goal }) => {
    const site = `${clause} ${goal}`;
    const turn = (seen.get(site) ?? 0) + 1;
    seen.set(site, turn);
    return turn;
  });
}

export function firstOfEachGoal(calls: InnerCall[], most: number): InnerCall[] {
  const turns = turnsOf(calls);
  return calls.filter((_, index) => turns[index] <= most);
}

/** Calls of the clause that came closest first; in a clause, one of each goal before a second of any. */
export function likeliestFirst(program: Program, inspection: Inspection, calls: InnerCall[]): InnerCall[] {
  const clauses = byCloseness(program, inspection).map(({ clause }) => clause);
  const turns = turnsOf(calls);
  const ranked = calls.map((call, index) => ({
    call,
    turn: Math.min(turns[index], 3),
    clause: clauses.indexOf(call.clause),
  }));
  const failedFirst = (a: InnerCall, b: InnerCall): number => Number(a.total > 0) - Number(b.total > 0);
  return ranked
    .sort((a, b) => a.turn - b.turn || a.clause - b.clause || failedFirst(a.call, b.call))
    .map(({ call }) => call);
}

/**
 * Follows the failure down through the calls that failed in turn, and searches that chain by halves. A call that
 * uses a clause already on the chain is passed over, unless it is the last: it would show the same fault.
 */
export async function leapDown(
  { interview }: Inquiry,
  run: Run,
  top: Inspection,
  context: (reason: Reason, call: InnerCall, suspects: number) => Context,
): Promise<Lead | null> {
  const { program } = run;
  const { writers } = stateUsers(program);
  const chain: InnerCall[] = [];
  const clauses = new Set<number>();
  let last: InnerCall | undefined;
  for (let inside = top, depth = 0; depth < LOOKAHEAD && (depth === 0 || run.calls < 50_000); depth++) {
    const failed = sliceOf(program, inside).calls.filter(
      (call) => call.total === 0 && call.ending === 'exhausted',
    );
    const [next] = likeliestFirst(program, inside, failed);
    if (!next || writers.has(next.call.predicate ?? -1)) break;
    const known = interview.recall(answersQuestion(program, next, false));
    if (known && known.answer !== 'yes') break;
    if (!clauses.has(next.clause)) chain.push(next);
    clauses.add(next.clause);
    last = next;
    inside = await run.inspect(next.call.id);
  }
  if (last && chain.at(-1) !== last) chain.push(last);
  let found: Lead | null = null;
  for (let low = 0, high = chain.length - 1; low <= high && chain.length > 1;) {
    const middle = (low + high + 1) >> 1;
    const question = answersQuestion(program, chain[middle], false);
    const answer = await interview.answer(
      question,
      context({ kind: 'failure' }, chain[middle], high - low + 1),
    );
    if (!convicts(question, answer)) high = middle - 1;
    else {
      found = await leadFrom(run, chain[middle], { question, answer });
      low = middle + 1;
    }
  }
  return found;
}
