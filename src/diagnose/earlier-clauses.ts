/** The clauses before one that went wrong: with another guard or a cut, it would not have been used. */
import { hasCut, lastCut } from '../program/commitment.js';
import { subterms, type Clause, type Program } from '../program/program.js';
import type { Attempt, Inspection } from '../tree/run.js';
import { describeInstance } from '../tree/value.js';
import { describeAttempts, failureSlice, whyNot } from './attempts.js';
import type { Context } from './interview.js';
import type { Inquiry } from './leads.js';
import { clauseQuestion, convicts } from './questions.js';
import { remark, verdictOn } from './remarks.js';
import type { Remark, Verdict } from './verdict.js';

/** How many earlier clauses are asked about. */
const MOST_ASKED = 6;

/** Earlier clauses that, written otherwise, would have kept this one from being used; the nearest first. */
export function relatedClauses(
  program: Program,
  clause: Clause,
  inspection: Inspection,
  loops: boolean,
): Remark[] {
  const earlier = inspection.attempts.filter(
    (attempt) => attempt.clause < clause.id && attempt.mismatch !== 0,
  );
  return earlier.toReversed().flatMap((attempt) => {
    const other = program.clauses[attempt.clause];
    const why = whyNot(program, attempt, inspection.call);
    if (hasCut(other))
      return [remark(program, other, `This earlier clause ${leavesBy(other)}, and did not apply: ${why}.`)];
    if (wentSomeWay(other, attempt))
      return [remark(program, other, `This earlier clause has no cut, and ${why}.`)];
    return loops ? [remark(program, other, `This earlier clause could have ended it, but ${why}.`)] : [];
  });
}

const leavesBy = (clause: Clause): string =>
  clause.goals[lastCut(clause)].role === 'cut' ? 'has a cut' : 'throws';

/** Whether a cut could have committed to the clause: it got past its head, and past a first test if it has one. */
const wentSomeWay = (clause: Clause, { mismatch, goals }: Attempt): boolean =>
  mismatch === null && !(clause.goals[0]?.role === 'test' && goals[0]?.succeeded === 0);

/** Asks whether the call was a case for an earlier clause with a cut. If so, that one is at fault instead. */
export async function passedOverClause(
  { interview }: Inquiry,
  program: Program,
  inspection: Inspection,
  verdict: Verdict,
  context: (clause: number) => Context,
): Promise<Verdict | null> {
  const { call, attempts } = inspection;
  const guarded = attempts.filter(
    ({ clause, mismatch, answers }) =>
      clause < verdict.clause && mismatch !== 0 && answers === 0 && hasCut(program.clauses[clause]),
  );
  const headMatched = (a: Attempt, b: Attempt): number =>
    Number(a.mismatch !== null) - Number(b.mismatch !== null);
  for (const attempt of guarded.reverse().sort(headMatched).slice(0, MOST_ASKED)) {
    const clause = program.clauses[attempt.clause];
    const question = clauseQuestion(program, call, clause);
    const answer = await interview.answer(question, context(clause.id));
    if (answer.answer === 'no') continue;
    if (!convicts(question, answer)) return null;
    const failed =
      attempt.mismatch === null ? [...failureSlice(clause, attempt, call)] : [{ term: clause.head }];
    return verdictOn(program, clause, verdict.kind === 'loop' ? 'loop' : 'missing-case', {
      summary: 'This clause should have applied, and kept the later ones from being tried.',
      instance: describeInstance(call.instance),
      evidence: [...verdict.evidence, { question, answer }],
      slice: failed.flatMap(({ term }) => subterms(term)).map(({ id }) => id),
      attempts: describeAttempts(program, inspection).filter((each) => each.clause === clause.id),
      related: [remark(program, program.clauses[verdict.clause], 'It was used instead, and went wrong.')],
      unchecked: verdict.unchecked,
    });
  }
  return null;
}
