/** Why each clause did not give a call its answer, and which came closest. */
import leven from 'leven';
import { commitments, goalsOf } from '../program/commitment.js';
import { textOf } from '../program/location.js';
import {
  argumentsOf,
  variablesOf,
  type Body,
  type Clause,
  type Goal,
  type Program,
  type Term,
} from '../program/program.js';
import type { Attempt, Call, Inspection } from '../tree/run.js';
import type { Instance, Value } from '../tree/value.js';
import { isGround, valueArguments } from './questions.js';
import { goalText, lineOf, remark, writtenClauses } from './remarks.js';
import type { Fate } from './sentences.js';
import type { Remark } from './verdict.js';

const traceOf = ({ goals }: Attempt, goal: Goal): Attempt['goals'][number] | undefined =>
  goals.find((trace) => trace.goal === goal.index);

/** Where a clause was turned back: the goals that failed outright, and those of negations that did. */
export function failurePoints(clause: Clause, attempt: Attempt): { goals: Goal[]; negated: boolean }[] {
  const walk = (body: Body): { goals: Goal[]; negated: boolean }[] => {
    switch (body.kind) {
      case 'goal':
        return traceOf(attempt, body)?.failed ? [{ goals: [body], negated: false }] : [];
      case 'not':
        return succeeded(body.body, attempt) ? [{ goals: goalsOf(body), negated: true }] : [];
      case 'and':
        return body.parts.flatMap(walk);
      case 'or':
        return [body.left, body.right].flatMap(walk);
      case 'if':
        return [body.condition, body.then, body.else].flatMap(walk);
      case 'catch':
        return [body.body, body.recovery].flatMap(walk);
    }
  };
  return walk(clause.body);
}

/** Whether a body may have succeeded, going by its last goals. */
function succeeded(body: Body, attempt: Attempt): boolean {
  if (body.kind === 'goal') return (traceOf(attempt, body)?.succeeded ?? 0) > 0;
  if (body.kind === 'and' && body.parts.length > 0)
    return succeeded(body.parts[body.parts.length - 1], attempt);
  if (body.kind === 'or') return succeeded(body.left, attempt) || succeeded(body.right, attempt);
  if (body.kind === 'not') return goalsOf(body).some((goal) => traceOf(attempt, goal)?.failed);
  return true;
}

/** The goals that a clause's failure, or its answers, depended on. */
export function failureSlice(clause: Clause, attempt: Attempt, call: Call): Set<Goal> {
  const reached = clause.goals.filter((goal) => traceOf(attempt, goal));
  const points = new Set(failurePoints(clause, attempt).flatMap(({ goals }) => goals));
  const given = valueArguments(call.instance.value);
  const inputs = argumentsOf(clause.head).filter((_, index) => given[index] && isGround(given[index]));
  const settled = new Set(inputs.flatMap(variablesOf).map(({ index }) => index));
  const wanted = new Set(attempt.answers > 0 ? variablesOf(clause.head).map(({ index }) => index) : []);
  const open = variablesOf(clause.head).filter(({ index }) => !settled.has(index));
  const tied = isTied(call.instance) ? open.map(({ index }) => index) : [];
  const slice = new Set<Goal>();
  for (let size = -1; size !== slice.size + wanted.size;) {
    size = slice.size + wanted.size;
    if (tied.some((index) => wanted.has(index))) for (const index of tied) wanted.add(index);
    for (const goal of reached) {
      const under = commitments(clause)[goal.index];
      const free = variablesOf(goal.term).filter(({ index }) => !settled.has(index));
      const decides = under === 'cut' || under === 'condition' || under === 'catch' || goal.role === 'cut';
      const feeds = under !== 'negation' && free.some(({ index }) => wanted.has(index));
      if (!points.has(goal) && !decides && !feeds) continue;
      slice.add(goal);
      for (const { index } of free) wanted.add(index);
    }
  }
  return slice;
}

/** Whether binding one of a call's variables can affect another: through a constraint, or by being it. */
function isTied({ value, constraints }: Instance): boolean {
  const names: string[] = [];
  const pending = [value];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'var') names.push(next.name);
    else if (next.kind === 'list') pending.push(...next.items, ...(next.tail ? [next.tail] : []));
    else pending.push(...valueArguments(next));
  }
  return constraints.length > 0 || new Set(names).size < names.length;
}

/** What became of a clause. */
export function whyNot(program: Program, attempt: Attempt, call: Call): Fate {
  const clause = program.clauses[attempt.clause];
  if (attempt.mismatch === 0) return { kind: 'retracted' };
  if (attempt.mismatch !== null) return mismatchOf(program, clause, attempt.mismatch, call.instance);
  const last = failurePoints(clause, attempt).at(-1);
  if (attempt.answers > 0 || !last) return { kind: 'gave', answers: attempt.answers };
  const [goal] = last.goals;
  const where = { goal: goalText(program, goal), line: lineOf(program, clause, goal) };
  if (last.negated) return { kind: 'negation-failed', ...where };
  return { kind: 'failed', ...where, called: traceOf(attempt, goal)?.failed ?? '' };
}

/** An argument that would match on its own fails through a variable that the head has twice. */
function mismatchOf(program: Program, { head }: Clause, argument: number, { text, value }: Instance): Fate {
  const terms = argumentsOf(head).slice(0, argument);
  const term = terms[argument - 1];
  const all = terms.flatMap(variablesOf);
  const twice = variablesOf(term).find((one) =>
    all.some(({ id, index }) => index === one.index && id !== one.id),
  );
  const given = valueArguments(value)[argument - 1];
  if (twice && twice.name !== '_' && given && !clashes(term, given))
    return { kind: 'twice', variable: twice.name, call: text };
  const pattern = term.span && textOf(program, term.span).replace(/\s*\n\s*/g, ' ');
  return { kind: 'mismatch', argument, pattern, call: text };
}

export const hasCommitted = (clause: Clause, attempt: Attempt): boolean =>
  clause.goals.some((goal) => goal.role === 'cut' && traceOf(attempt, goal)?.succeeded);

export function describeAttempts(program: Program, { call, attempts }: Inspection): Remark[] {
  const cutter = attempts.findLast((attempt) => hasCommitted(program.clauses[attempt.clause], attempt));
  const cutAt = cutter && program.clauses[cutter.clause];
  const cut = cutAt?.goals.find((goal) => goal.role === 'cut' && cutter && traceOf(cutter, goal)?.succeeded);
  const untried: Fate = { kind: 'untried', cut: cutAt ? lineOf(program, cutAt, cut) : null };
  return writtenClauses(program, call.predicate ?? 0).map((clause) => {
    const attempt = attempts.find((each) => each.clause === clause.id);
    return remark(program, clause, attempt ? whyNot(program, attempt, call) : untried);
  });
}

/** The attempts, from the one that came closest to giving the answer. */
export function byCloseness(program: Program, { call, attempts }: Inspection): Attempt[] {
  const score = (attempt: Attempt): number => {
    const clause = program.clauses[attempt.clause];
    const likeness = similarity(clause.head, call.instance.value);
    if (attempt.mismatch !== null) return likeness;
    if (hasCommitted(clause, attempt)) return 3000;
    const passed = attempt.goals.filter(({ succeeded }) => succeeded > 0).length;
    // A clause that gave answers did its job; one that stopped at its first test was not meant for the call.
    if (attempt.answers > 0) return clause.goals.length > 0 ? 500 + passed : -500;
    const guarded = passed === 0 && clause.goals[0]?.role === 'test';
    return (guarded ? 1000 : 2000) + 10 * passed + likeness;
  };
  return attempts
    .map((attempt) => ({ attempt, score: score(attempt) }))
    .sort((a, b) => b.score - a.score)
    .map(({ attempt }) => attempt);
}

const nameOf = (value: Value): string | null =>
  value.kind === 'list'
    ? "'[|]'"
    : value.kind === 'compound'
      ? value.name
      : value.kind === 'atomic'
        ? value.text
        : null;

/** Goes through a term and a value side by side, and adds up `agree` and `clash` over their functors and constants. */
function compare(
  term: Term,
  value: Value,
  agree: number,
  clash: (term: Term, value: Value, depth: number) => number,
  depth = 0,
): number {
  const name = nameOf(value);
  if (term.kind === 'var' || name === null || depth > 20) return 0;
  const [args, parts] = [argumentsOf(term), valueArguments(value)];
  if ((term.kind === 'compound' ? term.name : term.text) !== name || args.length !== parts.length)
    return clash(term, value, depth);
  return args.reduce((sum, arg, index) => sum + compare(arg, parts[index], agree, clash, depth + 1), agree);
}

const clashes = (term: Term, value: Value): boolean => compare(term, value, 0, () => 1) > 0;

/** What agrees counts for a head, and what clashes against it: the more the higher up, the less if it is spelt alike. */
const similarity = (head: Term, call: Value): number =>
  compare(head, call, 1, (term, value, depth) => {
    const [written, given] = [
      term.kind === 'compound' ? term.name : term.kind === 'atomic' ? term.text : '',
      nameOf(value) ?? '',
    ].map((name) =>
      name
        .toLowerCase()
        .replace(/^['"]|['"]$/g, '')
        .slice(0, 60),
    );
    const alike = 1 - leven(written, given) / Math.max(written.length, given.length, 1);
    return (-(term.kind === value.kind ? 2 : 4) * (1 - 0.9 * alike ** 2)) / (depth || 1);
  });
