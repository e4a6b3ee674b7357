/** A missing answer: Shapiro's incompleteness diagnosis, over the slice of the failure. */
import type { Program } from '../program/program.js';
import type { Inspection } from '../tree/run.js';
import { describeInstance } from '../tree/value.js';
import { byCloseness, describeAttempts } from './attempts.js';
import { insideOpaque, interpretedClauses, unrecordedGoals } from './blind-spots.js';
import { conclude, GOAL_ITSELF } from './conclude.js';
import { isPhrase } from './errors.js';
import { firstOfEachGoal, leapDown, likeliestFirst, sliceOf } from './failed-calls.js';
import { strayClauses } from './hints.js';
import { checksOn, Examination, goalOf, leadFrom, missingLead, MOST_CHECKED } from './inner-calls.js';
import type { Check, InnerCall } from './inner-calls.js';
import type { Context } from './interview.js';
import { noVerdict, type Inquiry, type Lead, type MissingLead } from './leads.js';
import type { Reason } from './question.js';
import { answerQuestion, convicts } from './questions.js';
import { remark, verdictOn, writtenClauses } from './remarks.js';

/** With more calls or answers than this to go through, an expected answer is used to narrow the search. */
const MANY = 6;

/** Of the calls that one goal makes in a search without end, this many are asked about. */
const SAMPLED = 4;

export async function followMissing(inquiry: Inquiry, lead: MissingLead): Promise<Lead> {
  const { run } = lead;
  const { program } = run;
  const wrong = await wrongFirstAnswer(inquiry, lead);
  if (wrong) return wrong;
  const inspection = await lead.inspect();
  const { predicate } = inspection.call;
  const instance = describeInstance(inspection.call.instance);
  if (predicate !== null && program.predicates[predicate].opaque)
    return insideOpaque(program, predicate, instance);

  const whole = predicate === null && soleCall(program, inspection);
  if (whole && goalOf(program, whole).role === 'call')
    return { ...missingLead(run, whole, null, lead.ordered), expected: lead.expected };
  const narrowed = await narrow(lead);
  const isLarge = inspection.calls.length > MANY || inspection.calls.some(({ total }) => total > MANY);
  if (narrowed && (isLarge || whole)) return narrowed;
  if (whole) return missingLead(run, whole, null, lead.ordered);

  const slice = sliceOf(program, inspection);
  const context = (reason: Reason, call: InnerCall, suspects: number): Context => ({
    reason,
    suspects,
    proof: null,
    node: null,
    status: () => 'suspect',
    slice: () => new Set(inquiry.slice === 'none' ? [] : slice.terms),
    clause: call.clause,
  });
  if (inquiry.strategy === 'auto' && inquiry.slice !== 'none') {
    const deeper = await leapDown(inquiry, run, inspection, context);
    if (deeper) return deeper;
  }

  const examination = new Examination(inquiry, run, ({ reason, call }, left) => context(reason, call, left));
  // A call that makes itself again, unchanged, shows nothing new: that it is made is the fault.
  const isNew = ({ call }: InnerCall): boolean =>
    describeInstance(call.instance) !== instance || call.given.join() !== inspection.call.given.join();
  const suspects = (inquiry.slice === 'none' || lead.ordered ? inspection.calls : slice.calls).filter(isNew);
  const ordered = inquiry.strategy === 'auto' ? likeliestFirst(program, inspection, suspects) : suspects;
  const sampled = inspection.ending === 'unfinished' ? firstOfEachGoal(ordered, SAMPLED) : ordered;
  const crossed = await examination.check(checksOn(program, sampled, lead.ordered));
  if (crossed) return crossed;

  let { omitted } = inspection;
  let rest: Check[] = checksOn(program, inspection.calls.filter(isNew), false);
  if (inquiry.confirm) {
    const all = omitted > 0 ? await lead.inspect(MOST_CHECKED) : inspection;
    const next = await examination.check(
      checksOn(program, all.calls.filter(isNew), inquiry.certain, { kind: 'confirm' }),
    );
    if (next) return next;
    [omitted, rest] = [all.omitted, []];
  }
  if (predicate === null) return noVerdict([GOAL_ITSELF]);
  if (writtenClauses(program, predicate).length === 0) {
    return noVerdict([
      `${instance} lacks an answer, and ${program.predicates[predicate].indicator} has only asserted clauses.`,
    ]);
  }

  const tried = inspection.attempts
    .filter(({ mismatch }) => mismatch === null)
    .map((each) => program.clauses[each.clause]);
  const unseen =
    unrecordedGoals(program, tried, instance) ?? interpretedClauses(program, tried, inspection.call.instance);
  if (unseen) return unseen;

  // With the expected answer filled in, the clause that should have given it shows better.
  const shown = narrowed ? await narrowed.inspect() : inspection;
  const [closest] = byCloseness(program, shown);
  const endless =
    (inspection.ending === 'unfinished' || !inspection.calls.every(isNew)) && lead.expected === undefined;
  const last = inspection.attempts.at(-1);
  const attempt = endless && last ? last : closest;
  const clause = attempt ? program.clauses[attempt.clause] : writtenClauses(program, predicate)[0];
  const rivals = endless
    ? inspection.attempts.slice(0, -1)
    : shown.attempts.filter((each) => each !== attempt && each.mismatch === null && each.answers === 0);
  const rivalry = endless
    ? 'This earlier clause could have ended it.'
    : 'Its head matches too: it may be the one meant for this call.';
  const verdict = verdictOn(program, clause, endless ? 'loop' : 'missing-case', {
    summary: endless ? 'This clause goes on for ever.' : summaryOf(program, lead, inspection),
    instance: describeInstance(shown.call.instance),
    evidence: [...(lead.exchange ? [lead.exchange] : []), ...examination.evidence],
    slice: sliceOf(program, shown).terms.filter((id) => program.terms[id].clause === clause.id),
    attempts: endless ? [] : describeAttempts(program, shown),
    related: [
      ...strayClauses(program, program.predicates[predicate].indicator),
      ...rivals.map((each) => remark(program, program.clauses[each.clause], rivalry)),
    ],
    unchecked: examination.unanswered(rest) + omitted,
  });
  const skipped = examination.skipped.flatMap(({ call }) =>
    writtenClauses(program, call.call.predicate ?? 0),
  );
  return conclude(
    inquiry,
    program,
    verdict,
    skipped.map(({ id }) => id),
    lead.exchange,
  );
}

/** A bare "no" to "Should this be its first answer?" can also mean that it is no answer at all. */
async function wrongFirstAnswer(
  { interview }: Inquiry,
  { run, exchange, expected }: MissingLead,
): Promise<Lead | null> {
  if (exchange?.question.kind !== 'complete' || expected !== undefined) return null;
  const { behaviour } = exchange.question;
  const { call, answers, total, ending } = behaviour;
  if (ending !== 'pending' || total !== 1) return null;
  const question = answerQuestion(run.program, call, answers[0]);
  const answer = await interview.answer(question, {
    reason: { kind: 'first' },
    suspects: 1,
    proof: null,
    node: null,
    status: () => 'suspect',
    slice: () => new Set(),
    clause: run.program.predicates[call.predicate ?? 0].clauses[0],
  });
  return convicts(question, answer) ? leadFrom(run, behaviour, { question, answer }) : null;
}

function summaryOf(
  program: Program,
  { expected, ordered }: MissingLead,
  { call, total }: Inspection,
): string {
  const { indicator } = program.predicates[call.predicate ?? 0];
  if (total === 0) return `No clause of ${indicator} covers this call. This one came closest.`;
  const lack =
    ordered && expected === undefined
      ? 'does not give the answers that it should, in their order'
      : 'lacks an answer';
  return `${indicator} ${lack} for this call. This clause came closest.`;
}

/** The call that is all of the goal, if there is one. */
function soleCall(program: Program, { calls }: Inspection): InnerCall | null {
  if (calls.length !== 1) return null;
  const { body } = program.clauses[calls[0].clause];
  return body.kind === 'goal' && (body.role === 'call' || isPhrase(body.term)) ? calls[0] : null;
}

/** The same lead with the expected answer filled into the call, if the call then fails. */
async function narrow({ run, call, expected, exchange }: MissingLead): Promise<MissingLead | null> {
  const narrowed = expected === undefined ? null : await run.narrow(call, expected);
  const inspection = await narrowed?.inspect(call, { answers: 1 });
  if (!narrowed || inspection?.ending !== 'exhausted' || inspection.total > 0) return null;
  return { ...missingLead(narrowed, inspection, exchange, false), expected: undefined };
}
