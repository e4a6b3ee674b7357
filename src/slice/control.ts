import { commitments, hasCut, hasGuard, lastCut } from '../program/commitment.js';
import {
  argumentsOf,
  indicatorOf,
  termsOf,
  variablesOf,
  type Clause,
  type Program,
  type Term,
} from '../program/program.js';
import { argumentBit, NodeFlag, type BitSets, type ProofTree } from '../tree/proof-tree.js';
import { Stack } from '../tree/integers.js';
import { TEST } from '../tree/steps.js';
import type { BackwardWalk } from './backward.js';

/** How much of a call's answer is searched for variables of the slice. A larger one is taken to have some. */
const SEARCHED = 300;

/**
 * Grows a data slice into the relevant slice. For each node in it, that adds the head matches and tests that
 * chose its clause, what those read, and the calls that could have bound or constrained a variable of the
 * slice but did not. Sets `nodes` to 1 for each node that it adds.
 */
export function addControl(tree: ProofTree, walk: BackwardWalk, nodes: Uint8Array, scope: number): void {
  const { flow, skeleton, program } = tree;
  const { end, parent, groundAtCall, groundAtExit } = skeleton;
  const queue = new Stack();
  const queued = new Uint8Array(tree.size);
  // Nodes are expanded in order, as a walk back from one then soon meets what is marked. Those passed over wait.
  let scanned = scope;
  const add = (node: number): void => {
    for (let at = node; at >= scope && at < end[scope] && !queued[at]; at = parent[at]) {
      queued[at] = 1;
      nodes[at] ||= 1;
      if (at < scanned) queue.push(at);
    }
  };
  for (let node = scope; node < end[scope]; node++) if (nodes[node]) add(node);
  const { reached } = walk;
  const addReached = (): void => {
    for (let at = 0; at < reached.size; at++) add(reached.items[at]);
    reached.size = 0;
  };
  walk.widen(queued);

  const facts: (ClauseFacts | undefined)[] = Array.from(program.clauses, () => undefined);
  const factsAt = (node: number): ClauseFacts =>
    (facts[skeleton.clause[node]] ??= factsOf(program, tree.clause(node)));
  const allGround = (node: number, ground: BitSets): boolean => ground[node] === factsAt(node).allArguments;
  const isChosenByCalls = (node: number, { rivals }: ClauseFacts): boolean => {
    for (let i = 0; i < rivals.length; i++) {
      if ((rivals[i] & groundAtCall[node]) === 0) return !allGround(node + 1, groundAtCall);
    }
    return false;
  };
  const addTests = (from: number, until: number): void => {
    for (let step = from; step < until; step++) if (flow.steps.kind(step) & TEST) walk.addStep(step);
  };
  let undecided: number[] = [];
  const expand = (node: number): void => {
    const known = factsAt(node);
    for (let i = 0; i < known.guarded.length; i++) walk.addValue(flow.base[node] + known.guarded[i]);
    addReached();
    if (flow.lastWrite.size > 0) walk.addStep(flow.lastWrite.get(node) ?? 0);
    let step = flow.start[node];
    for (let child = node + 1; child < end[node]; child = end[child]) {
      addTests(step, flow.start[child]);
      step = flow.finish[child];
      if (queued[child]) continue;
      const site = skeleton.site[child];
      const woken =
        skeleton.flags[child] & NodeFlag.callback && !tree.clause(node).goals[site]?.mentions.length;
      if (woken || known.tests[site] || allGround(child, groundAtCall) || isChosenByCalls(node, known))
        add(child);
      else if (!allGround(child, groundAtExit)) undecided.push(child);
    }
    addTests(step, flow.finish[node]);
  };
  /** Whether a node is in the slice, or under a call of the slice that `other` is not under. */
  const isUnderSlice = (node: number, other: number): boolean => {
    let at = node;
    for (let hops = 0; at > scope && !queued[at] && hops < SEARCHED; hops++) at = parent[at];
    return queued[at] === 1 && (at === node || other < at || other >= end[at]);
  };
  /** Whether the slice reads a variable that a call left free, or a call of the slice gave it its value. */
  const isSliced = (variable: number, call: number): boolean => {
    for (let at = variable, hops = 0; hops < SEARCHED; hops++) {
      if (walk.cells[at] !== 0) return true;
      const step = flow.stepOf(at);
      if (step === 0 || flow.isClosed(at)) return false;
      at = flow.variableAt(flow.steps.to[step]);
      if (!flow.isVariable(at)) return isUnderSlice(flow.nodeOf(at), call);
    }
    return true;
  };
  const holdsSlicedVariable = (node: number): boolean =>
    flow
      .shapeAt(flow.argumentsAt(flow.base[node]), flow.finish[node], SEARCHED)
      ?.variables.some((variable) => isSliced(variable, node)) ?? true;

  for (let round = 0; ; round++) {
    for (;;) {
      walk.drain();
      addReached();
      while (scanned < end[scope] && !queued[scanned]) scanned++;
      if (queue.size > 0) expand(queue.pop());
      else if (scanned < end[scope]) expand(scanned++);
      else break;
    }
    undecided = undecided.filter((node) => !queued[node]);
    for (const node of undecided) if (round > 20 || holdsSlicedVariable(node)) add(node);
    if (queue.size === 0) break;
  }
}

interface ClauseFacts {
  /** For each goal, whether it is there to succeed or fail: a guard, or one whose results are not used. */
  tests: boolean[];
  /**
   * The offsets of the head arguments that an earlier clause with a cut looked at, and did not commit on; and the head's
   * singleton variables, which the clause was probably meant to read.
   */
  guarded: number[];
  /**
   * If the clause has no guard: for each other clause, the arguments in which their heads clash. Where none of those
   * is an input, it is the clause's calls that chose it, by succeeding.
   */
  rivals: number[];
  /** The bit set of all its arguments. */
  allArguments: number;
}

function factsOf(program: Program, clause: Clause): ClauseFacts {
  const uses = variableCounts(program, clause);
  const tests = clause.goals.map((goal) => {
    const commitment = commitments(clause)[goal.index];
    if (commitment === 'cut' || commitment === 'condition') return true;
    const own = variablesOf(goal.term);
    return own.some(({ index }) => uses[index] === 1) && lastOfTheirKind(clause, goal.index, own);
  });
  const siblings = clause.predicate === null ? [] : program.predicates[clause.predicate].clauses;
  const looked = new Set<number>();
  for (const id of siblings) {
    if (id === clause.id) break;
    if (hasCut(program.clauses[id]))
      guardedArguments(program.clauses[id]).forEach((index) => looked.add(index));
  }
  const ignored = variablesOf(clause.head).filter(
    ({ name, index }) => uses[index] === 1 && !name.startsWith('_'),
  );
  const guarded = [...looked].map((index) => argumentsOf(clause.head)[index]);
  const others =
    clause.goals.length === 0 || hasGuard(clause) ? [] : siblings.filter((id) => id !== clause.id);
  const rivals = others.flatMap((id) =>
    program.clauses[id].origin === 'source' ? [clashingArguments(clause, program.clauses[id])] : [],
  );
  const arity = argumentsOf(clause.head).length;
  return {
    tests,
    guarded: [...guarded, ...ignored].map(({ id }) => id - clause.firstTerm),
    rivals: [...new Set(rivals)],
    allArguments: arity > 30 ? 0x7fffffff : argumentBit(arity) - 1,
  };
}

function clashingArguments(clause: Clause, other: Clause): number {
  const theirs = argumentsOf(other.head);
  return argumentsOf(clause.head).reduce(
    (bits, term, i) => (clash(term, theirs[i]) ? bits | argumentBit(i) : bits),
    0,
  );
}

function clash(a: Term, b: Term, depth = 0): boolean {
  if (a.kind === 'var' || b.kind === 'var' || depth > 20) return false;
  return (
    indicatorOf(a) !== indicatorOf(b) ||
    argumentsOf(a).some((part, i) => clash(part, argumentsOf(b)[i], depth + 1))
  );
}

function variableCounts(program: Program, clause: Clause): number[] {
  const counts = Array.from({ length: clause.variables }, () => 0);
  for (const term of termsOf(program, clause)) if (term.kind === 'var') counts[term.index]++;
  return counts;
}

/** Whether the goal introduces no variable that a later goal uses. */
function lastOfTheirKind(clause: Clause, index: number, own: { index: number }[]): boolean {
  const indices = (goals: Clause['goals']): Set<number> =>
    new Set(goals.flatMap((goal) => variablesOf(goal.term)).map((variable) => variable.index));
  const before = indices(clause.goals.slice(0, index));
  const after = indices(clause.goals.slice(index + 1));
  return own.every((variable) => before.has(variable.index) || !after.has(variable.index));
}

function guardedArguments(clause: Clause): number[] {
  const guards = clause.goals.slice(0, lastCut(clause));
  const read = new Set(guards.flatMap((goal) => variablesOf(goal.term)).map(({ index }) => index));
  const inHead = variablesOf(clause.head).map(({ index }) => index);
  return argumentsOf(clause.head).flatMap((term, index) => {
    const repeated = term.kind === 'var' && inHead.indexOf(term.index) !== inHead.lastIndexOf(term.index);
    return term.kind !== 'var' || repeated || read.has(term.index) ? [index] : [];
  });
}
