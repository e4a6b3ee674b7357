/** The children that are in no proof: the calls whose failure, first answer or every answer a clause relied on. */
import { commitments, lastCut, takesFirst } from '../../program/commitment.js';
import { indicatorOf, isTabled, type Clause, type Goal, type Program } from '../../program/program.js';
import { changesState, stateUsers } from '../../program/state.js';
import type { Behaviour, Inspection, Run } from '../../tree/run.js';
import {
  Lazy,
  type AnswersLead,
  type Child,
  type Inquiry,
  type Inside,
  type Kin,
  type Standing,
} from '../node.js';
import type { Exchange, Question, Reason } from '../question.js';
import {
  answerQuestion,
  answersQuestion,
  detailsOf,
  eachQuestion,
  errorQuestion,
  isGround,
  SPELT_OUT,
} from '../questions.js';
import { lineOf } from '../remarks.js';

export type InnerCall = Inspection['calls'][number];

/** Of answers that are too many to read, or have no end, this many are shown. */
const FIRST_FEW = 8;

export const goalOf = (program: Program, { clause, goal }: InnerCall): Goal =>
  program.clauses[clause].goals[goal];

export const commitmentOver = (
  program: Program,
  { clause, goal }: InnerCall,
): ReturnType<typeof commitments>[number] => commitments(program.clauses[clause])[goal];

/**
 * Whether a call leaves constraints for a search of which only the first solution is taken. If they are too tight,
 * that solution is wrong, though it satisfies every call.
 */
const narrowsSearch = (clause: Clause, { goal, answers }: InnerCall): boolean =>
  answers.some(({ constraints }) => constraints.length > 0) &&
  clause.goals.slice(goal + 1).some((later) => takesFirst(clause, later));

/** Whether anything that is not in a proof can have mattered to what this clause did. */
export function reliesOnMore(program: Program, clause: Clause): boolean {
  const first = clause.predicate === null || program.predicates[clause.predicate].clauses[0] === clause.id;
  const { writers, mutators } = stateUsers(program);
  const writes = [writers, mutators].some((each) => each.has(clause.predicate ?? -1));
  return writes || !first || commitments(clause).some((under) => under !== null);
}

/** The clause that a call used: which of its goals ran and are in the slice, and whether it came back. */
export interface Usage {
  clause: Clause;
  isOpen: boolean;
  ran(goal: Goal): boolean;
  isInSlice(goal: Goal): boolean;
}

/** Whether the clause that was used relied on more of a call than its proof shows. */
export function isReliedOn(program: Program, usage: Usage, call: InnerCall): boolean {
  const clause = program.clauses[call.clause];
  const under = commitmentOver(program, call);
  const goal = goalOf(program, call);
  const used = clause === usage.clause;
  const inProof =
    used && call.ending === 'pending' && under !== 'negation' && under !== 'collection' && usage.ran(goal);
  if (inProof && call.total === 1) {
    const first = takesFirst(clause, goal) && usage.isInSlice(goal) && !isGround(call.call.instance.value);
    return first || narrowsSearch(clause, call);
  }
  // In a failure-driven loop, the calls before a change decide how often it is made, and with what.
  if (clause.goals.slice(call.goal).some((later) => changesState(program, later))) return true;
  if (usage.isOpen && call.ending === 'exhausted') return true;
  if (!used) return call.goal < lastCut(clause);
  if (under === 'collection') return indicatorOf(goal.term) === 'forall/2' || usage.isInSlice(goal);
  return under !== null;
}

const firstOf = (call: Behaviour, count: number): Behaviour => {
  const answers = call.answers.slice(0, count);
  return { ...call, answers, total: answers.length };
};

/**
 * What there is to ask about a call. A call that ran out is asked if it lacks answers; one that was cut off,
 * if its answer is right. `exact` also asks after their order, and whether one should have come sooner.
 */
export function questionOn(program: Program, call: InnerCall, exact: boolean): Question | null {
  const { ending, total, answers, error } = call;
  const goal = goalOf(program, call);
  const under = commitmentOver(program, call);
  const writes = stateUsers(program).writers.has(call.call.predicate ?? -1);
  if (error) return errorQuestion(program, call.call, error, total);
  if (ending === 'unfinished')
    return total > 0 ? answersQuestion(program, firstOf(call, exact ? total : FIRST_FEW), true) : null;
  const ground =
    isGround(call.call.instance.value) &&
    !writes &&
    !stateUsers(program).mutators.has(call.call.predicate ?? -1);
  const last = answers.at(-1);
  const isRight = last && total === answers.length ? answerQuestion(program, call.call, last) : null;
  const hasOrder = !isTabled(program, call.call.predicate);
  if (!hasOrder && ending === 'pending') return isRight;
  const ordered =
    hasOrder && (exact || (under === 'collection' && !/^(setof|forall)\//.test(indicatorOf(goal.term))));
  if (ending === 'pending') {
    const clause = program.clauses[call.clause];
    const first = exact || takesFirst(clause, goal) || narrowsSearch(clause, call);
    return total > 1 || (first && !ground) ? answersQuestion(program, call, true) : isRight;
  }
  if (ground && total > 0 && !(ordered && (total > 1 || exact))) return under ? isRight : null;
  return answersQuestion(program, call, ordered, writes);
}

/** A table has no first answers, so a few of them are judged each on its own. */
function startOf(program: Program, whole: Behaviour): Question {
  const few: Behaviour = { ...firstOf(whole, FIRST_FEW), ending: 'pending', choice: true, changes: [] };
  return few.places ? eachQuestion(program, few, false) : answersQuestion(program, few, true);
}

/** The child for a call; none if there is nothing to ask. A list that is too long to read is asked about by its start. */
export function childOf(
  inquiry: Inquiry,
  run: Run,
  call: InnerCall,
  exact: boolean,
  standing: Standing,
): Child[] {
  const { program } = run;
  const whole = questionOn(program, call, exact);
  if (!whole) return [];
  const isLong = whole.kind === 'complete' && whole.behaviour.total > SPELT_OUT;
  const start = isLong && startOf(program, whole.behaviour);
  const under = commitmentOver(program, call);
  const line = lineOf(program, program.clauses[call.clause], goalOf(program, call));
  const reason: Reason = under ? { kind: 'hidden', under, line } : { kind: 'failure' };
  const inside = new Lazy(() => openCall(inquiry, run, call, { question: whole }));
  const isPartial = isLong && call.ending !== 'unfinished';
  const node: Child['node'] = {
    questions: Lazy.of(start ? [start, whole] : [whole]),
    isPartial,
    rule: ({ question, answer }) =>
      isPartial && question === start && answer.answer === 'yes' ? 'doubt' : undefined,
    open: (exchange) => openCall(inquiry, run, call, exchange),
    ahead: {
      inside,
      cost: run.outcome.kind === 'limit' ? call.call.id + 1000 * call.total ** 0.5 : run.calls,
    },
    reason,
    clause: call.clause,
  };
  return [{ node, standing, clause: program.predicates[call.call.predicate ?? 0].clauses[0] ?? call.clause }];
}

export function answersLead(run: Run, { call, ending, total }: Behaviour, ordered: boolean): AnswersLead {
  const answers = ending === 'exhausted' ? undefined : total;
  return { run, call: call.id, ordered, inspect: (most) => run.inspect(call.id, { answers, most }) };
}

/** Where a question about a call leads, if the call is wrong. Here one kind of fault turns into another. */
export async function openCall(
  inquiry: Inquiry,
  run: Run,
  call: Behaviour,
  said: Exchange | { question: Question },
): Promise<Inside> {
  const { question } = said;
  const exchange = 'answer' in said ? said : undefined;
  const { mark, wrong, repeated, expected } = detailsOf(exchange);
  const { id } = call.call;
  if (repeated) return inquiry.open('repeat', { run, behaviour: call, answer: repeated });
  if (question.kind === 'error') {
    if (expected === undefined)
      return inquiry.open('error', { run, proof: await run.proofOf(id, 'error'), node: 1, first: true });
    return inquiry.open('answers', {
      run,
      call: id,
      ordered: true,
      expected,
      inspect: (most) => run.inspect(id, { most }),
    });
  }
  const index = question.kind === 'answer' ? call.total : wrong;
  const asked = 'behaviour' in question ? question.behaviour : call;
  if (index !== undefined && index >= 1 && index <= call.total) {
    const proof = await run.proofOf(id, asked.places?.[index - 1] ?? index);
    return inquiry.open('answer', { run, proof, node: 1, mark });
  }
  return inquiry.open('answers', {
    ...answersLead(run, asked, question.kind === 'complete' && question.ordered),
    expected,
    exchange,
  });
}

/**
 * How far a right call makes others of its predicate likely to be right. That it rightly failed says little, as a
 * predicate that never succeeds does so too. One row of a table of facts says little of another.
 */
export function kinOf(program: Program, { call, total, clause, goal }: InnerCall, factor = 1): Kin {
  const isTable = program.predicates[call.predicate ?? 0].clauses.every(
    (id) => program.clauses[id].goals.length === 0,
  );
  const credit = factor * (isTable ? 1 / 10 : total > 0 ? 1 / 3 : 1 / 8);
  return { credit, sort: `${clause} ${goal} ${total > 0}` };
}
