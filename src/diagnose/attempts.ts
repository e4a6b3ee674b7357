/** Why each clause did not give a call its answer, and which came closest. */
import { hasCut, isFallback } from '../program/commitment.js';
import { textOf } from '../program/location.js';
import { argumentsOf, variablesOf, type Clause, type Program } from '../program/program.js';
import { failurePoints, traceOf } from '../slice/attempt.js';
import { clashes, similarity } from '../tree/likeness.js';
import type { Attempt, Call, Inspection } from '../tree/run.js';
import { valueArguments, type Instance } from '../tree/value.js';
import { goalText, lineOf, remark, writtenClauses } from './remarks.js';
import type { Fate } from './sentences.js';
import type { Remark } from './verdict.js';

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

/** The attempts, from the one that came closest to giving the answer. `open` is the call without that answer filled in. */
export function byCloseness(program: Program, { call, attempts }: Inspection, open?: Inspection): Attempt[] {
  const score = (attempt: Attempt): number => {
    const clause = program.clauses[attempt.clause];
    if (isFallback(program, clause)) return -1000;
    const likeness = similarity(clause.head, call.instance.value);
    if (attempt.mismatch !== null) return likeness;
    if (hasCommitted(clause, attempt)) return 3000;
    const passed = attempt.goals.filter(({ succeeded }) => succeeded > 0).length;
    // A clause that gave answers did its job; one that stopped at its first test was not meant for the call,
    // least of all if a cut after that test leaves the other calls to later clauses.
    if (attempt.answers > 0) return clause.goals.length > 0 ? 500 + passed : -500;
    const hasAnswered = open?.attempts.some((each) => each.clause === clause.id && each.answers > 0);
    // One that only computes has just one answer to give.
    if (hasAnswered && clause.goals.every(({ role }) => /^(compute|test|unify)$/.test(role)))
      return 500 + passed;
    const guard = passed > 0 ? 2000 : hasCut(clause) ? 900 : clause.goals[0]?.role === 'test' ? 1000 : 2000;
    return guard + 10 * passed + likeness;
  };
  return attempts
    .map((attempt) => ({ attempt, score: score(attempt) }))
    .sort((a, b) => b.score - a.score)
    .map(({ attempt }) => attempt);
}
