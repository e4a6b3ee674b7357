/** An earlier clause let the call go on to the later ones: its guard failed, or it has no cut. */
import { hasCut, hasGuard, hasTest, lastCut } from '../../program/commitment.js';
import { argumentsOf, type Clause, type Goal, type Program, subterms } from '../../program/program.js';
import { attemptSlice, failurePoints } from '../../slice/attempt.js';
import type { Attempt, Inspection } from '../../tree/run.js';
import { describeInstance } from '../../tree/value.js';
import { byCloseness, describeAttempts, whyNot } from '../attempts.js';
import { verdictOn } from '../finding.js';
import { Lazy, leaf, type Child, type Inquiry } from '../node.js';
import { clauseQuestion } from '../questions.js';
import { remark, writtenClauses } from '../remarks.js';
import type { Remark, Verdict } from '../verdict.js';

/** How many earlier clauses are asked about, and how many when confirming. */
const MOST_ASKED = { plain: 3, confirm: 6 };

/** The nearest first. */
const before = ({ attempts }: Inspection, clause: number): Attempt[] =>
  attempts.filter((attempt) => attempt.clause < clause && attempt.mismatch !== 0).toReversed();

/** Whether a cut could have committed to the clause: it got past its head, and past a first test if it has one. */
const wentSomeWay = (clause: Clause, { mismatch, goals }: Attempt): boolean =>
  mismatch === null && !(clause.goals[0]?.role === 'test' && goals[0]?.succeeded === 0);

/** Earlier clauses that, written otherwise, would have kept this one from being used. */
export function earlierClauses(
  program: Program,
  clause: Clause,
  inspection: Inspection,
  loops: boolean,
): Remark[] {
  return before(inspection, clause.id).flatMap((attempt) => {
    const other = program.clauses[attempt.clause];
    const fate = whyNot(program, attempt, inspection.call);
    if (hasCut(other))
      return [
        remark(program, other, {
          kind: 'not-committed',
          by: other.goals[lastCut(other)].role === 'cut' ? 'cut' : 'throw',
          fate,
        }),
      ];
    // The rows of a table are meant to match the same calls.
    const areRows = other.goals.length + clause.goals.length === 0 && !isCatchAll(clause, other);
    if (wentSomeWay(other, attempt) && !areRows)
      return [remark(program, other, { kind: 'overlaps', fact: other.goals.length === 0, fate })];
    return loops ? [remark(program, other, { kind: 'could-end', fate })] : [];
  });
}

/** Whether a clause takes all that comes, where an earlier one says when it applies. It then counts on a cut there. */
function isCatchAll(clause: Clause, earlier: Clause): boolean {
  const given = argumentsOf(earlier.head);
  const isWider = argumentsOf(clause.head).some(({ kind }, i) => kind === 'var' && given[i].kind !== 'var');
  return !hasGuard(clause) && (earlier.goals.length > 0 || isWider);
}

/** The earlier clauses that may be at fault in place of the one that `verdict` blames. */
export function passedOver(
  inquiry: Inquiry,
  program: Program,
  inspection: Inspection,
  verdict: Verdict,
): Child[] {
  const blamed = program.clauses[verdict.clause];
  if (program.predicates[blamed.predicate ?? 0].nature !== 'plain') return [];
  const earlier = before(inspection, blamed.id).map((attempt) => ({
    attempt,
    clause: program.clauses[attempt.clause],
  }));
  const guarded = earlier.filter(({ attempt, clause }) => attempt.answers === 0 && hasCut(clause));
  const entered = guarded.filter(({ attempt }) => attempt.mismatch === null);
  // A guard that is a call of the program has been judged as a call, but a fact that takes all is seldom the fault.
  // A later goal or a recursion that fails is no guard: it may have been given the wrong arguments.
  const isGuard = ({ role, index, predicate }: Goal): boolean =>
    role === 'call' && (hasTest(blamed) || (index === 0 && predicate !== blamed.predicate));
  const likely = entered.filter(({ attempt, clause }) =>
    verdict.kind === 'missing-case'
      ? !hasCut(blamed)
      : (blamed.goals.length === 0 && isCatchAll(blamed, clause)) ||
        failurePoints(clause, attempt).some(({ goals }) => !isGuard(goals[0])),
  );
  // Among clauses that cut, one that answered and let the call go on has likely lost its cut.
  const cuts = writtenClauses(program, blamed.predicate ?? 0).some(hasCut);
  const uncut = earlier
    .filter(({ clause }) => verdict.kind !== 'missing-case' && !hasCut(clause))
    .filter(({ attempt, clause }) =>
      attempt.answers > 0
        ? cuts || isCatchAll(blamed, clause)
        : attempt.goals.some(({ succeeded }) => succeeded > 0) && isCatchAll(blamed, clause),
    )
    .sort((a, b) => Math.sign(b.attempt.answers) - Math.sign(a.attempt.answers));
  // A head that did not match is in doubt if the blamed clause takes no notice of that argument.
  const ignores = ({ mismatch }: Attempt): boolean => {
    const argument = argumentsOf(blamed.head)[(mismatch ?? 0) - 1];
    return argument?.kind === 'var' && (argument.name.startsWith('_') || blamed.goals.length === 0);
  };
  const closest = byCloseness(program, inspection)
    .filter(ignores)
    .flatMap((each) => guarded.filter(({ attempt }) => attempt === each));
  if (verdict.kind === 'wrong-clause' && likely.length === 0)
    likely.push(...closest.slice(0, blamed.goals.length === 0 ? MOST_ASKED.plain : 1));
  const all = [...new Set([...uncut.slice(0, 1), ...likely, ...entered, ...guarded])];
  const asked = inquiry.confirm
    ? MOST_ASKED.confirm
    : Math.min(MOST_ASKED.plain, likely.length + Math.min(uncut.length, 1));
  return all.map(({ attempt, clause }, index) => {
    const cut = hasCut(clause);
    const failed =
      cut && attempt.mismatch === null
        ? [...attemptSlice(clause, attempt, inspection.call)]
        : [{ term: clause.head }];
    const kind = verdict.kind === 'loop' ? 'loop' : cut ? 'missing-case' : 'wrong-clause';
    const finding = verdictOn(program, clause, kind, {
      reasons: [{ kind: cut ? 'should-apply' : 'should-commit' }],
      instance: describeInstance(inspection.call.instance),
      convicted: verdict.convicted,
      slice: failed.flatMap(({ term }) => subterms(term)).map(({ id }) => id),
      attempts: describeAttempts(program, inspection).filter((each) => cut && each.clause === clause.id),
      related: verdict.kind === 'missing-case' ? [] : [remark(program, blamed, { kind: 'used-instead' })],
    });
    const node: Child['node'] = {
      questions: Lazy.of([clauseQuestion(program, inspection.call, clause)]),
      open: () => leaf(finding),
      reason: { kind: cut ? 'guard' : 'overlap' },
      clause: clause.id,
    };
    return {
      node,
      standing: index < asked ? 'optional' : 'latent',
      clause: clause.id,
      share: 1 / (index + 1),
    };
  });
}
