/** A call raised this error. The search starts from the value that the error complains of. */
import { isFallback } from '../../program/commitment.js';
import { unknownProcedure } from '../../program/errors.js';
import {
  argumentsOf,
  indicatorOf,
  subterms,
  type Goal,
  type Path,
  type Term,
} from '../../program/program.js';
import { isAsserted, isSlip } from '../../program/slips.js';
import { outputsOf } from '../../slice/focus.js';
import { NodeFlag, type ProofTree } from '../../tree/proof-tree.js';
import type { Proof, Thrown } from '../../tree/run.js';
import { valueArguments, type Value } from '../../tree/value.js';
import { Lazy, leaf, listed, type Inquiry, type Inside, type Leads } from '../node.js';
import { errorQuestion } from '../questions.js';
import { goalText, placeOf, strayClauses } from '../remarks.js';
import type { Ground } from '../sentences.js';
import { insideClause, type Charge } from './clause.js';
import { refusedValue } from './unseen.js';

export async function insideError(inquiry: Inquiry, lead: Leads['error']): Promise<Inside> {
  const { run, proof, node, first = false } = lead;
  const { tree } = proof;
  const error = proof.error ?? (run.outcome.kind === 'error' ? run.outcome.error : null);
  if (tree.skeleton.flags[node] & NodeFlag.pending) {
    const { call } = await proof.visit(node);
    const refused = error && refusedValue(tree, node, call, error);
    if (refused) return leaf(refused);
    return inquiry.open('answers', {
      run,
      call: call.id,
      inspect: (most) => proof.inspect(node, most),
      ordered: first,
    });
  }
  const running = runningGoal(tree);
  // A last clause that only throws is right to: what is wrong is that no other clause took the call.
  if (running?.node === node && isFallback(tree.program, tree.clause(node))) {
    const { call } = await proof.visit(node);
    const inspect = (most?: number): ReturnType<Proof['inspect']> => proof.inspect(node, most);
    return inquiry.open('answers', { run, call: call.id, inspect, ordered: false });
  }
  const parts = running?.goal.role === 'closure' || !proof.error ? [] : blamedParts(proof.error);
  const paths = parts.length > 0 ? parts : [undefined];
  const criteria = running && paths.map((path) => ({ node: running.node, term: running.goal.term.id, path }));
  const focus = criteria ? { criteria, within: 0, whole: false } : outputsOf(tree, node);
  const blame = (charge: Charge): Inside => insideClause(inquiry, lead, focus, charge);
  if (!error && run.outcome.kind === 'limit') return blame({ kind: 'loop', reasons: [{ kind: 'endless' }] });
  const indicator = unknownProcedure(error?.term ?? '');
  const caller = running && (tree.isCall(running.node) ? running.node : tree.parent(running.node));
  if (!indicator || !error?.goal || !running || caller !== node)
    return blame({ kind: 'error', reasons: [{ kind: 'raises' }] });

  // The predicate is missing, unless its name looks like a slip for one that is there.
  const { program } = tree;
  const related = strayClauses(program, indicator);
  const reasons: Ground[] = [{ kind: 'undefined', indicator }];
  const missing: Charge = {
    kind: 'missing-case',
    predicate: indicator,
    instance: error.goal.text,
    reasons,
    related,
  };
  const misnamed: Charge = { kind: 'error', reasons, related };
  // A goal that was in a variable may be any term at all.
  const isWritten = subterms(running.goal.term).some(
    (term) => indicatorOf(term).split('/')[0] === indicator.split('/')[0],
  );
  const isMisnamed = !isWritten || program.predicates.some((each) => isSlip(each.indicator, indicator));
  const inside = blame(isMisnamed ? misnamed : missing);
  // Nobody is asked whether it should be called, but a script may say.
  const call = { id: -1, predicate: null, instance: error.goal, given: [] };
  const question = { ...errorQuestion(program, call, error, 0), predicate: indicator };
  const { id: clause } = tree.clause(node);
  const said = listed([
    {
      standing: 'latent',
      clause,
      node: {
        questions: Lazy.of([question]),
        rule: () => 'wrong',
        open: ({ answer }) => blame(answer.answer === 'yes' ? missing : misnamed),
        clause,
      },
    },
  ]);
  return { ...inside, more: [...inside.more, Lazy.of(said)] };
}

/** The parts of its goal that an error may complain of. It gives a value, and not which of those like it is meant. */
function blamedParts({ term, goal, culprit }: Thrown): Path[] {
  if (!culprit) return [];
  if (!goal || term.includes('zero_divisor')) return [culprit];
  let blamed: Value | undefined = goal.value;
  for (const index of culprit) blamed &&= valueArguments(blamed)[index - 1];
  if (term === 'instantiation_error') blamed = { kind: 'var', name: '_' };
  return [culprit, ...(blamed ? pathsTo(blamed, goal.value) : [])];
}

const shapeOf = (value: Value): string =>
  JSON.stringify(value, (key, part) => (key === 'brackets' ? undefined : part?.kind === 'var' ? '_' : part));

/** The paths to the parts of a value that differ from `sought` only in their variables, as far as it is shown. */
function pathsTo(sought: Value, value: Value, path: Path = []): Path[] {
  if (value.kind === sought.kind && shapeOf(value) === shapeOf(sought)) return [path];
  return path.length > 20
    ? []
    : valueArguments(value).flatMap((part, i) => pathsTo(sought, part, [...path, i + 1]));
}

/** The goal that was running when the proof was taken, and its node. */
function runningGoal(tree: ProofTree): { node: number; goal: Goal } | null {
  const { flags, parent, site } = tree.skeleton;
  const last = tree.openPath().at(-1) ?? 0;
  const pending = (flags[last] & NodeFlag.pending) !== 0;
  const node = pending ? parent[last] : last;
  const { goals } = tree.clause(node);
  // A negation that has finished marks its goals as run, so the last to have run is the last in the source.
  const goal = pending ? goals[site[last]] : goals.findLast((each) => tree.ran(node, each));
  return goal ? { node, goal } : null;
}

/** The variable of a goal, as written, that holds the part of its value at a path. */
function variableAt(term: Term, path: Path): string | null {
  let at: Term | undefined = term;
  for (const index of path) if (at && at.kind !== 'var') at = argumentsOf(at)[index - 1];
  return at?.kind === 'var' && at.name !== '_' ? at.name : null;
}

/** The error, the goal that raised it as written and with its values, and the variable at fault. */
export function describeError({ tree }: Proof, error: Thrown): Ground[] {
  const { program } = tree;
  const notes: Ground[] = [{ kind: 'error', message: error.message }];
  const indicator = unknownProcedure(error.term);
  if (indicator && isAsserted(program, indicator)) notes.push({ kind: 'undeclared', indicator });
  const running = runningGoal(tree);
  if (!running) return notes;
  let { node, goal }: { node: number; goal: Goal | null } = running;
  const direct = tree.clause(node).origin !== 'library';
  if (!direct) [node, goal] = [tree.parent(node), tree.site(node)];
  const written = goal && goalText(program, goal);
  if (!goal || !written) return notes;
  const called = error.goal && error.goal.text !== written ? error.goal.text : null;
  notes.push({
    kind: 'raised-by',
    goal: written,
    place: node === 0 ? null : placeOf(program, tree.clause(node), goal),
    called,
  });
  const { term } = goal;
  const [variable, ...others] = direct ? blamedParts(error).map((path) => variableAt(term, path)) : [];
  const unbound = error.term === 'instantiation_error';
  const isPlain = unbound || others.every((other) => other === null || other === variable);
  return variable && isPlain ? [...notes, { kind: 'culprit', variable, unbound }] : notes;
}
