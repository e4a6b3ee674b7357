/** Checks the calls that one call made, as an inspection lists them. This is where a diagnosis crosses over. */
import { commitments, takesFirst } from '../program/commitment.js';
import { indicatorOf, type Clause, type Goal, type Program } from '../program/program.js';
import { stateUsers } from '../program/state.js';
import type { Behaviour, Inspection, Run } from '../tree/run.js';
import { errorLead } from './errors.js';
import type { Context } from './interview.js';
import type { Inquiry, Lead, MissingLead } from './leads.js';
import type { Exchange, Question, Reason } from './question.js';
import { answerQuestion, answersQuestion, convicts, errorQuestion, isGround } from './questions.js';
import { remark } from './remarks.js';

export type InnerCall = Inspection['calls'][number];

/** To be certain, this many calls of each goal are checked. */
export const MOST_CHECKED = 3000;

/** How many calls are checked under ones that were skipped. */
const UNDER_SKIPPED = 60;

/** After this many calls of one goal were skipped, its others are passed over too. */
const MOST_SKIPPED = 5;

export interface Check {
  call: InnerCall;
  question: Question;
  reason: Reason;
}

export const goalOf = (program: Program, { clause, goal }: InnerCall): Goal =>
  program.clauses[clause].goals[goal];

export function hiddenReason(program: Program, call: InnerCall): Reason {
  const clause = program.clauses[call.clause];
  const under = commitments(clause)[call.goal];
  if (!under) return { kind: 'failure' };
  return { kind: 'hidden', under, line: remark(program, clause, '', goalOf(program, call)).line };
}

/**
 * Whether a call leaves constraints for a search of which only the first solution is taken. If they are too tight,
 * that solution is wrong, though it satisfies every call.
 */
export const narrowsSearch = (clause: Clause, { goal, answers }: InnerCall): boolean =>
  answers.some(({ constraints }) => constraints.length > 0) &&
  clause.goals.slice(goal + 1).some((later) => takesFirst(clause, later));

/**
 * What there is to ask about a call. A call that ran out is asked if it lacks answers; one that was cut off,
 * if its answer is right. `exact` also asks after their order, and whether one should have come sooner.
 */
export function questionsOn(program: Program, call: InnerCall, exact: boolean): Question[] {
  const { ending, total, answers, error } = call;
  const goal = goalOf(program, call);
  const under = commitments(program.clauses[call.clause])[call.goal];
  const writes = stateUsers(program).writers.has(call.call.predicate ?? -1);
  if (error) return [errorQuestion(program, call.call, error, total)];
  if (ending === 'unfinished') {
    const shown = answers.slice(0, exact ? undefined : 8);
    return total > 0
      ? [answersQuestion(program, { ...call, answers: shown, total: shown.length }, true)]
      : [];
  }
  const ground = isGround(call.call.instance.value) && !writes;
  const last = answers.at(-1);
  const isRight = last && total === answers.length ? [answerQuestion(program, call.call, last)] : [];
  const ordered = exact || (under === 'collection' && !/^(setof|forall)\//.test(indicatorOf(goal.term)));
  if (ending === 'pending') {
    const clause = program.clauses[call.clause];
    const first = exact || takesFirst(clause, goal) || narrowsSearch(clause, call);
    return total > 1 || (first && !ground) ? [answersQuestion(program, call, true)] : isRight;
  }
  if (ground && total > 0 && !(ordered && (total > 1 || exact))) return under ? isRight : [];
  return [answersQuestion(program, call, ordered, writes)];
}

export const checksOn = (program: Program, calls: InnerCall[], exact: boolean, reason?: Reason): Check[] =>
  calls.flatMap((call) =>
    questionsOn(program, call, exact).map((question) => ({
      call,
      question,
      reason: reason ?? hiddenReason(program, call),
    })),
  );

export function missingLead(
  run: Run,
  behaviour: Behaviour,
  exchange: Exchange | null,
  ordered: boolean,
): MissingLead {
  const { id } = behaviour.call;
  const answers = behaviour.ending === 'exhausted' ? undefined : behaviour.total;
  return {
    lead: 'missing',
    run,
    call: id,
    exchange,
    ordered,
    expected: exchange && 'expected' in exchange.answer ? exchange.answer.expected : undefined,
    inspect: (most) => run.inspect(id, { answers, most }),
  };
}

/** Where an answer that convicts a call leads. */
export async function leadFrom(run: Run, call: Behaviour, exchange: Exchange): Promise<Lead> {
  const { question, answer } = exchange;
  const { mark, wrong, expected } = answer.answer === 'trust' ? ({} as never) : answer;
  if (question.kind === 'error') {
    if (expected === undefined) return errorLead(run, await run.proofOf(call.call.id, 'error'), exchange);
    return {
      ...missingLead(run, call, exchange, true),
      inspect: (most) => run.inspect(call.call.id, { most }),
    };
  }
  const index = question.kind === 'answer' ? call.total : wrong;
  if (index !== undefined && index >= 1 && index <= call.total) {
    return { lead: 'wrong', run, proof: await run.proofOf(call.call.id, index), node: 1, exchange, mark };
  }
  const asked = 'behaviour' in question ? question.behaviour : call;
  return missingLead(run, asked, exchange, question.kind === 'complete' && question.ordered);
}

/** Asks about inner calls, and keeps what was said of them. */
export class Examination {
  readonly evidence: Exchange[] = [];
  readonly skipped: Check[] = [];
  readonly badCalls: Check[] = [];
  private readonly done = new Set<string>();
  private readonly skips = new Map<string, number>();
  private budget = UNDER_SKIPPED;

  constructor(
    private readonly inquiry: Inquiry,
    private readonly run: Run,
    private readonly context: (check: Check, left: number) => Context,
  ) {}

  /** The first lead that the checks give. */
  async check(checks: Check[]): Promise<Lead | null> {
    const { run } = this;
    for (const [index, check] of checks.entries()) {
      const { call, question } = check;
      if (this.done.has(question.text)) continue;
      this.done.add(question.text);
      const site = `${call.clause} ${call.goal}`;
      if ((this.skips.get(site) ?? 0) >= MOST_SKIPPED) continue;
      const answer = await this.inquiry.interview.answer(
        question,
        this.context(check, checks.length - index),
      );
      if (convicts(question, answer)) return leadFrom(run, call, { question, answer });
      this.evidence.push({ question, answer });
      if (answer.answer === 'bad-call') this.badCalls.push(check);
      if (answer.answer !== 'skip') continue;
      this.skipped.push(check);
      this.skips.set(site, (this.skips.get(site) ?? 0) + 1);
      if (this.budget <= 0 || call.ending === 'unfinished') continue;
      const { calls } = await missingLead(run, call, null, false).inspect();
      const inner = checksOn(run.program, calls, false, { kind: 'failure' }).slice(0, this.budget);
      this.budget -= inner.length + 1;
      const lead = await this.check(inner);
      if (lead) return lead;
    }
    return null;
  }

  /** How many calls these checks would ask about that have no answer yet. */
  unanswered(checks: Check[]): number {
    const open = checks.filter(
      ({ question }) => !this.done.has(question.text) && !this.inquiry.interview.recall(question),
    );
    return new Set(open.map(({ question }) => question.text)).size;
  }
}
