/** Why each clause did not give a call its answer, and which came closest. */
import leven from 'leven';
import { textOf } from '../program/location.js';
import { argumentsOf, variablesOf, type Clause, type Program, type Term } from '../program/program.js';
import { attemptSlice, failurePoints, traceOf } from '../slice/attempt.js';
import type { Attempt, Call, Inspection } from '../tree/run.js';
import { valueArguments, type Instance, type Value } from '../tree/value.js';
import { goalText, lineOf, remark, writtenClauses } from './remarks.js';
import type { Fate } from './sentences.js';
import type { Remark } from './verdict.js';

export { failurePoints, attemptSlice as failureSlice };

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
