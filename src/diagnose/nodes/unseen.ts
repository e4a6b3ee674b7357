/**
 * What a call rested on that no question shows. It cannot be cleared, so where it is all that is left, the finding
 * names suspects and blames no clause.
 */
import { locate } from '../../program/location.js';
import {
  calleesOf,
  indicatorOf,
  subterms,
  type Clause,
  type Goal,
  type Program,
} from '../../program/program.js';
import { skippedFor } from '../../program/skipped.js';
import { captures } from '../../tree/printing.js';
import type { ProofTree } from '../../tree/proof-tree.js';
import type { Call, Inspection, Thrown } from '../../tree/run.js';
import { describeInstance, type Instance } from '../../tree/value.js';
import { noVerdict, type Finding } from '../finding.js';
import { remark, writtenClauses } from '../remarks.js';
import type { Ground } from '../sentences.js';
import type { Remark } from '../verdict.js';
import { stepLimitIn } from './step-limits.js';

/** A call that is wrong, though none of its children is. */
export interface Cornered {
  instance: Instance;
  /** The clauses that it entered. */
  clauses: Clause[];
  /** Where it is in a proof, if it is in one. */
  tree?: ProofTree;
  node?: number;
  /** The calls that it made, if it is in no proof. */
  calls?: Inspection['calls'];
  /** Its predicate, if it lacks an answer. */
  lacking?: number;
  /** The predicate that it calls and that does not exist. */
  unknown?: string;
}

type Spot = (program: Program, call: Cornered) => { why: Ground; suspects: Remark[] } | null;

const names = (goals: Goal[], indicator: string): boolean =>
  goals.some(
    ({ role, term }) => role !== 'call' && subterms(term).some((each) => indicatorOf(each) === indicator),
  );

export function reachable(program: Program, predicates: number[]): Remark[] {
  const reached = new Set(predicates);
  for (const id of reached) {
    for (const goal of writtenClauses(program, id).flatMap(({ goals }) => goals))
      for (const callee of calleesOf(goal)) reached.add(callee);
  }
  return firstClauses(program, [...reached]);
}

const firstClauses = (program: Program, predicates: number[]): Remark[] =>
  predicates.flatMap((id) =>
    writtenClauses(program, id)
      .slice(0, 1)
      .map((clause) =>
        remark(program, clause, { kind: 'clauses-of', indicator: program.predicates[id].indicator }),
      ),
  );

/** The other clauses that printed something under a node. */
export function printers({ program, skeleton }: ProofTree, node: number): Remark[] {
  return [...new Set(skeleton.clause.subarray(node + 1, skeleton.end[node]))]
    .map((id) => program.clauses[id])
    .filter(({ id, origin }) => id !== skeleton.clause[node] && origin === 'source')
    .filter(({ goals }) => goals.some(({ role }) => role === 'print'))
    .map((clause) => remark(program, clause, { kind: 'prints' }));
}

/** Text that loading passed over may hold the clause that is lacking, or one that should have come first. */
const notLoaded: Spot = (program, { clauses: [clause], lacking, unknown }) => {
  const indicator = unknown ?? program.predicates[lacking ?? clause.predicate ?? 0].indicator;
  const start = lacking === undefined && !unknown ? clause.span : null;
  const skipped = skippedFor(program, indicator).filter(
    ({ span }) => !start || (span.file === start.file && span.from < start.from),
  );
  const suspects = skipped.map(({ span, message }) => {
    const { file, line } = locate(program.files[span.file], span.from);
    return { file, line, clause: -1, text: message };
  });
  return skipped.length > 0 ? { why: { kind: 'not-loaded', indicator }, suspects } : null;
};

/** A predicate whose clauses are not recorded, or are not written in the program. */
const unwritten: Spot = (program, { clauses: [clause], lacking }) => {
  const { id, indicator, opaque, nature } = program.predicates[lacking ?? clause.predicate ?? 0];
  if (opaque || clause?.origin === 'opaque')
    return { why: { kind: 'opaque', indicator }, suspects: reachable(program, [id]) };
  if (lacking === undefined)
    return clause.origin === 'asserted' ? { why: { kind: 'preloaded', indicator }, suspects: [] } : null;
  return writtenClauses(program, id).length === 0 && nature !== 'constraint'
    ? { why: { kind: 'only-asserted', indicator }, suspects: [] }
    : null;
};

/** A clause that makes its answer from what its calls print, inside another library goal. */
const capturedOutput: Spot = (program, { clauses: [clause], tree, node = 0 }) => {
  const goals = tree ? clause.goals.filter((goal) => !captures(goal)) : [];
  const others = tree && names(goals, 'with_output_to/2') ? printers(tree, node) : [];
  return others.length > 0
    ? { why: { kind: 'captured' }, suspects: [remark(program, clause, { kind: 'makes-call' }), ...others] }
    : null;
};

/** The program's predicates that are named in the arguments of a call. */
function namedIn(program: Program, { value }: Instance): number[] {
  const named = new Set<string>();
  const pending = value.kind === 'compound' ? [...value.args] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'atomic') named.add(`${next.text}/0`);
    if (next.kind === 'compound') named.add(`${next.name}/${next.args.length}`);
    pending.push(...(next.kind === 'compound' ? next.args : next.kind === 'list' ? next.items : []));
  }
  return program.predicates.filter(({ indicator }) => named.has(indicator)).map(({ id }) => id);
}

/** Goals whose calls may be missing from the record: a limit cut them short, or `shift/1` can leave them. */
const unrecordedGoal: Spot = (program, { clauses, instance, tree, node = 0, calls = [] }) => {
  for (const clause of clauses) {
    const isSeen = (goal: Goal): boolean => {
      if (tree) return tree.children(node).some((child) => tree.site(child) === goal);
      const made = calls.filter((call) => call.clause === clause.id && call.goal === goal.index);
      return made.length > 0 && made.every(({ ending }) => ending !== 'unfinished');
    };
    for (const goal of clause.goals) {
      const indicator = names([goal], 'reset/3') ? 'reset/3' : stepLimitIn(program, goal);
      if (!indicator || (indicator === indicatorOf(goal.term) && isSeen(goal))) continue;
      const called = [...clause.goals.flatMap(({ mentions }) => mentions), ...namedIn(program, instance)];
      const suspects = [remark(program, clause, { kind: 'makes-call' }), ...reachable(program, called)];
      return { why: { kind: 'unrecorded', indicator }, suspects };
    }
  }
  return null;
};

/** A clause that reads the program's own clauses, as a meta-interpreter does. */
const interpretedClauses: Spot = (program, { clauses, instance }) => {
  const reader = clauses.find((clause) => clause.origin === 'source' && names(clause.goals, 'clause/2'));
  if (!reader) return null;
  const read = namedIn(program, instance);
  const suspects = [...firstClauses(program, read), remark(program, reader, { kind: 'makes-call' })];
  return read.length > 0 ? { why: { kind: 'interpreted' }, suspects } : null;
};

/** A call that does not come back, and whose own calls are not recorded until it does. */
const unfinishedInside: Spot = (program, { calls = [] }) => {
  const open = calls
    .filter(({ ending, total }) => ending === 'unfinished' && total === 0)
    .map(({ call }) => program.predicates[call.predicate ?? -1])
    .find((predicate) => predicate?.opaque || predicate?.nature === 'tabled');
  return open
    ? { why: { kind: 'opaque', indicator: open.indicator }, suspects: reachable(program, [open.id]) }
    : null;
};

const SPOTS = [notLoaded, unwritten, unfinishedInside, capturedOutput, unrecordedGoal, interpretedClauses];

export function unseenIn(program: Program, call: Cornered): Finding | null {
  for (const spot of SPOTS) {
    const found = spot(program, call);
    if (found)
      return noVerdict(
        [{ kind: 'shows-in', call: describeInstance(call.instance) }, found.why],
        found.suspects,
      );
  }
  return null;
}

/** A solver refused the value in a clause's head. The call need not show that its variable was the solver's. */
export function refusedValue(
  tree: ProofTree,
  node: number,
  { instance }: Call,
  error: Thrown,
): Finding | null {
  if (!error.term.startsWith('type_error') || instance.constraints.length > 0) return null;
  const { program } = tree;
  return noVerdict(
    [{ kind: 'shows-in', call: instance.text }, { kind: 'refused' }],
    [
      remark(program, tree.clause(tree.parent(node)), { kind: 'makes-call' }),
      ...firstClauses(program, [tree.clause(node).predicate ?? 0]),
    ],
  );
}
