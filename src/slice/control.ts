import { commitments, hasCut, hasGuard, lastCut } from '../program/commitment.js';
import { lastAtMost } from '../program/location.js';
import {
  argumentsOf,
  indicatorOf,
  termsOf,
  variablesOf,
  type Clause,
  type Program,
  type Term,
} from '../program/program.js';
import { Flag } from '../tree/flow.js';
import { Kind } from '../tree/layout.js';
import { argumentBit, NodeFlag, type ProofTree } from '../tree/proof-tree.js';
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
  const queue: number[] = [];
  const queued = new Uint8Array(tree.size);
  const add = (node: number): void => {
    for (let at = node; at >= scope && at < end[scope] && !queued[at]; at = parent[at]) {
      queued[at] = 1;
      nodes[at] ||= 1;
      queue.push(at);
    }
  };
  for (let node = scope; node < end[scope]; node++) if (nodes[node]) add(node);
  const bases = flow.base.subarray(0, tree.size);
  let recent = scope;
  walk.onCell = (cell) => {
    if (cell < bases[recent] || cell >= flow.base[recent + 1]) recent = lastAtMost(bases, cell);
    add(recent);
  };
  walk.widen();

  const facts = new Map<number, ClauseFacts>();
  const allGround = (node: number, ground: Int32Array): boolean => {
    const arity = flow.layout.arity[tree.clause(node).firstTerm];
    return ground[node] === (arity > 30 ? 0x7fffffff : argumentBit(arity) - 1);
  };
  const callsTest = (node: number): boolean => node + 1 < end[node] && allGround(node + 1, groundAtCall);
  let undecided: number[] = [];
  const expand = (node: number): void => {
    const clause = tree.clause(node);
    let known = facts.get(clause.id);
    if (!known) facts.set(clause.id, (known = factsOf(program, clause)));
    for (const term of known.guarded) walk.addValue(tree.position(node, term));
    if (flow.lastWrite.size > 0) walk.addStep(flow.lastWrite.get(node) ?? 0);
    const chosenByCalls =
      known.rivals.some((clashes) => (clashes & groundAtCall[node]) === 0) && !callsTest(node);
    let step = flow.start[node];
    const addTests = (until: number): void => {
      for (; step < until; step++) if (flow.steps.kind[step] & TEST) walk.addStep(step);
    };
    for (let child = node + 1; child < end[node]; child = end[child]) {
      addTests(flow.start[child]);
      step = flow.finish[child];
      if (queued[child]) continue;
      const woken =
        skeleton.flags[child] & NodeFlag.callback && !clause.goals[skeleton.site[child]]?.mentions.length;
      if (chosenByCalls || known.tests[skeleton.site[child]] || woken || allGround(child, groundAtCall))
        add(child);
      else if (!allGround(child, groundAtExit)) undecided.push(child);
    }
    addTests(flow.finish[node]);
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
      if (flow.slot[at] === 0 || flow.flags[at] & Flag.closed) return false;
      const to = flow.steps.to[flow.slot[at]];
      const id = flow.term[to];
      if (id >= 0 && flow.layout.kind[id] !== Kind.variable) return isUnderSlice(lastAtMost(bases, to), call);
      at = id < 0 ? to : to + flow.layout.link[id];
    }
    return true;
  };
  const holdsSlicedVariable = (node: number): boolean =>
    flow
      .shapeAt(flow.argumentsAt(flow.base[node]), flow.finish[node], SEARCHED)
      ?.variables.some((variable) => isSliced(variable, node)) ?? true;

  for (let round = 0; ; round++) {
    for (walk.drain(); queue.length > 0; walk.drain()) expand(queue.pop() as number);
    undecided = undecided.filter((node) => !queued[node]);
    for (const node of undecided) if (round > 20 || holdsSlicedVariable(node)) add(node);
    if (queue.length === 0) break;
  }
  walk.onCell = null;
}

interface ClauseFacts {
  /** For each goal, whether it is there to succeed or fail: a guard, or one whose results are not used. */
  tests: boolean[];
  /**
   * The head arguments that an earlier clause with a cut looked at, and did not commit on; and the head's
   * singleton variables, which the clause was probably meant to read.
   */
  guarded: number[];
  /**
   * If the clause has no guard: for each other clause, the arguments in which their heads clash. Where none of those
   * is an input, it is the clause's calls that chose it, by succeeding.
   */
  rivals: number[];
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
  return { tests, guarded: [...guarded, ...ignored].map(({ id }) => id), rivals: [...new Set(rivals)] };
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
