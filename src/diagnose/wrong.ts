/** A wrong answer or an error: finds the lowest wrong call, then looks at what its proof hides. */
import { commitments, lastCut, takesFirst } from '../program/commitment.js';
import { unknownProcedure } from '../program/errors.js';
import { indicatorOf, termsOf, type Clause, type Goal, type Program } from '../program/program.js';
import { changesState, stateUsers } from '../program/state.js';
import { NodeFlag } from '../tree/proof-tree.js';
import type { Inspection } from '../tree/run.js';
import { describeInstance } from '../tree/value.js';
import {
  capturedOutput,
  insideOpaque,
  interpretedClauses,
  printers,
  refusedValue,
  unrecordedGoals,
} from './blind-spots.js';
import { conclude, GOAL_ITSELF } from './conclude.js';
import { passedOverClause, relatedClauses } from './earlier-clauses.js';
import { runningGoal } from './errors.js';
import { strayClauses } from './hints.js';
import { checksOn, narrowsSearch, Examination, goalOf, MOST_CHECKED, type InnerCall } from './inner-calls.js';
import type { Context } from './interview.js';
import { noVerdict, type Inquiry, type Lead, type WrongLead } from './leads.js';
import { convicts, errorQuestion, isGround } from './questions.js';
import { goalText, remark, verdictOn, writtenClauses } from './remarks.js';
import { Search } from './search.js';
import type { Verdict, VerdictKind } from './verdict.js';

export async function followWrong(inquiry: Inquiry, lead: WrongLead): Promise<Lead> {
  const { proof, run } = lead;
  const { tree } = proof;
  if (tree.skeleton.flags[lead.node] & NodeFlag.pending) {
    const refused = await refusedValue(proof, lead.node, run.outcome);
    if (refused) return refused;
    const { id } = (await proof.visit(lead.node)).call;
    const inspect = (most?: number): Promise<Inspection> => proof.inspect(lead.node, most);
    return {
      lead: 'missing',
      run,
      call: id,
      exchange: lead.exchange,
      inspect,
      ordered: lead.exchange !== null,
    };
  }
  const search = new Search(inquiry, lead);
  for (;;) {
    const crossed = await search.narrow();
    if (crossed) return crossed;
    const next = await closeIn(inquiry, search);
    if (next) return next;
  }
}

/** All suspects under the root are right. Null if a call that was pruned turns out to be wrong. */
async function closeIn(inquiry: Inquiry, search: Search): Promise<Lead | null> {
  const { root, lead } = search;
  const { proof, run } = lead;
  const { tree } = proof;
  const { program } = tree;
  const clause = tree.clause(root);
  const visit = await proof.visit(root);
  const instance = describeInstance(visit.answer ?? visit.call.instance);
  if (clause.origin === 'opaque' || clause.origin === 'asserted')
    return insideOpaque(program, clause.predicate ?? 0, instance);

  const inspection =
    hasHiddenPart(program, clause, tree.isOpen(root)) || inquiry.confirm
      ? await proof.inspect(root, inquiry.confirm ? MOST_CHECKED : undefined)
      : null;
  const calls =
    inspection?.calls.filter(
      (call) => call.ending !== 'unfinished' && !isOpenChild(search, inspection, call),
    ) ?? [];
  const examination = new Examination(inquiry, run, ({ reason, call }, left) => ({
    ...search.context(reason, null, call.clause),
    suspects: left,
  }));
  const decisive = calls.filter((call) => decided(search, call));
  const crossed = await examination.check(checksOn(program, decisive, false));
  if (crossed) return crossed;

  const pruned = tree.children(root).filter((child) => search.suspects.status(child) === 'pruned');
  const isAsked = (node: number): boolean => tree.clause(node).origin !== 'asserted';
  let unchecked = 0;
  for (const node of pruned.filter(isAsked)) {
    if (inquiry.confirm) {
      const next = await search.ask({ node, reason: { kind: 'confirm' } });
      if (next || search.root !== root) return next;
    } else if (unchecked > 20 || !inquiry.interview.recall(await search.questionOn(node))) unchecked++;
  }
  if (inquiry.confirm) {
    const rest = calls.filter((call) => inquiry.certain || mayHaveDecided(program, call));
    const next = await examination.check(checksOn(program, rest, true, { kind: 'confirm' }));
    if (next) return next;
  }
  if (inspection && (decisive.length > 0 || inquiry.certain)) unchecked += inspection.omitted;

  const absent = await absentPredicate(inquiry, search);
  if (absent) return conclude(inquiry, program, absent, [], search.exchange);
  if (clause.origin === 'goal') return noVerdict([GOAL_ITSELF], printers(tree, root));
  const unseen =
    capturedOutput(tree, root, instance) ??
    unrecordedGoals(program, [clause], instance) ??
    interpretedClauses(program, [clause], visit.answer ?? visit.call.instance);
  if (unseen) return unseen;

  const { end } = tree.skeleton;
  const under = [...search.answers].filter(([node]) => node > root && node < end[root]);
  const slice = search.slice();
  const verdict = verdictOn(program, clause, kindOf(search), {
    summary: await summaryOf(search),
    instance,
    evidence: [
      ...(search.exchange ? [search.exchange] : []),
      ...under
        .filter(([node, { answer }]) => tree.parent(node) === root || answer.answer === 'skip')
        .map(([, each]) => each),
      ...examination.evidence,
    ],
    slice: termsOf(program, clause).flatMap(({ id }) => (slice.hasPosition(root, id) ? [id] : [])),
    related: [
      ...(inspection ? relatedClauses(program, clause, inspection, lead.misstep !== undefined) : []),
      // With no answer to be wrong, what is wrong may be what it printed.
      ...(tree.isOpen(root) || tree.modes(root).some((mode) => mode !== 'inherited')
        ? []
        : printers(tree, root)),
    ],
    notes: inspection ? failedConditions(program, clause, inspection) : [],
    unchecked,
  });
  const skipped = [
    ...under.filter(([, { answer }]) => answer.answer === 'skip').map(([node]) => tree.skeleton.clause[node]),
    ...examination.skipped.flatMap(({ call }) =>
      writtenClauses(program, call.call.predicate ?? 0).map(({ id }) => id),
    ),
  ];
  const context = (earlier: number): Context => search.context({ kind: 'guard' }, null, earlier);
  const passedOver =
    inquiry.confirm && inspection && (await passedOverClause(inquiry, program, inspection, verdict, context));
  return conclude(inquiry, program, passedOver || verdict, skipped, search.exchange);
}

/** Whether anything that is not in the proof can have mattered to this clause's answer. */
function hasHiddenPart(program: Program, clause: Clause, open: boolean): boolean {
  const first = clause.predicate === null || program.predicates[clause.predicate].clauses[0] === clause.id;
  const { writers, mutators } = stateUsers(program);
  const writes = [writers, mutators].some((each) => each.has(clause.predicate ?? -1));
  return open || writes || !first || commitments(clause).some((under) => under !== null);
}

/** The call that the error or the loop is in. It has been asked about as a node of the proof. */
const isOpenChild = ({ lead, root }: Search, { calls }: Inspection, call: InnerCall): boolean =>
  lead.proof.tree.isOpen(root) &&
  call.ending === 'error' &&
  call === calls.findLast((each) => each.ending === 'error') &&
  lead.proof.tree.children(root).some((child) => lead.proof.tree.isOpen(child));

/** Whether a call that is not in the proof helped to decide the answer. */
function decided(search: Search, call: InnerCall): boolean {
  const { tree } = search.lead.proof;
  const { program } = tree;
  const { root } = search;
  const clause = program.clauses[call.clause];
  const under = commitments(clause)[call.goal];
  const goal = goalOf(program, call);
  const used = clause === tree.clause(root);
  const inProof =
    used &&
    call.ending === 'pending' &&
    under !== 'negation' &&
    under !== 'collection' &&
    tree.ran(root, goal);
  if (inProof && call.total === 1) {
    const first = takesFirst(clause, goal) && isInSlice(search, goal) && !isGround(call.call.instance.value);
    return first || narrowsSearch(clause, call);
  }
  // In a failure-driven loop, the calls before a change decide how often it is made, and with what.
  if (clause.goals.slice(call.goal).some((later) => changesState(program, later))) return true;
  if (tree.isOpen(root) && call.ending === 'exhausted') return true;
  if (!used) return call.goal < lastCut(clause);
  if (under === 'collection') return indicatorOf(goal.term) === 'forall/2' || isInSlice(search, goal);
  return under !== null;
}

const isInSlice = ({ suspects: { slice }, root }: Search, goal: Goal): boolean =>
  !slice || slice.hasPosition(root, goal.term.id);

/** A cut or a condition takes the first answer, so it matters which comes first. */
const mayHaveDecided = (program: Program, call: InnerCall): boolean =>
  commitments(program.clauses[call.clause])[call.goal] !== null && (call.choice || call.ending !== 'pending');

function kindOf({ lead, root, badCall }: Search): VerdictKind {
  const { tree } = lead.proof;
  if (tree.isOpen(root) && !lead.proof.error && lead.run.outcome.kind === 'limit') return 'loop';
  if (badCall !== null && tree.parent(badCall) === root) return 'bad-call';
  return tree.isOpen(root) ? 'error' : 'wrong-clause';
}

async function summaryOf(search: Search): Promise<string> {
  const { lead, root, badCall } = search;
  const kind = kindOf(search);
  const made = badCall === null ? '' : (await lead.proof.visit(badCall)).call.instance.text;
  if (kind === 'loop')
    return made ? `This clause calls ${made}, and should not.` : 'This clause does not end.';
  if (kind === 'bad-call') return `This clause makes the bad call ${made}.`;
  if (kind === 'error') return 'This clause raises the error, though it was called rightly.';
  const isFact = lead.proof.tree.clause(root).goals.length === 0;
  return isFact
    ? 'This fact gives a wrong answer.'
    : 'This clause gives a wrong answer, though no call that it depends on does.';
}

function failedConditions(program: Program, clause: Clause, { attempts }: Inspection): string[] {
  const traces = attempts.find((attempt) => attempt.clause === clause.id)?.goals ?? [];
  return traces.flatMap(({ goal: index, failed }) => {
    const goal = clause.goals[index];
    const written = goalText(program, goal);
    if (commitments(clause)[index] !== 'condition' || failed === null || !written) return [];
    return [
      `This rests on a failed condition: ${written} on line ${remark(program, clause, '', goal).line}, called as ${failed}.`,
    ];
  });
}

/** A call of a predicate that does not exist may be right, and the predicate missing. */
async function absentPredicate(inquiry: Inquiry, search: Search): Promise<Verdict | null> {
  const { proof } = search.lead;
  const { tree, error } = proof;
  const name = unknownProcedure(error?.term ?? '');
  const running = runningGoal(tree);
  const node = running && (tree.isCall(running.node) ? running.node : tree.parent(running.node));
  if (!name || !error?.goal || node !== search.root || !tree.isCall(node)) return null;
  const call = { id: -1, predicate: null, instance: error.goal, given: [] };
  const question = { ...errorQuestion(tree.program, call, error, 0), predicate: name };
  const answer = await inquiry.interview.answer(question, search.context({ kind: 'error' }, null));
  if (!convicts(question, answer)) return null;
  return verdictOn(tree.program, tree.clause(node), 'missing-case', {
    predicate: name,
    summary: `This clause rightly calls ${name}, which has no clauses.`,
    instance: error.goal.text,
    evidence: [{ question, answer }],
    related: strayClauses(tree.program, name),
  });
}
