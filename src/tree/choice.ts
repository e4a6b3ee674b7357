/** Where in a proof a choice point was left. */
import { commitments } from '../program/commitment.js';
import type { Body, Goal } from '../program/program.js';
import type { ProofTree } from './proof-tree.js';
import { firstWhere } from './repeats.js';
import type { Proof } from './run.js';

export interface Choice {
  /** A call that left one, though none of its own calls did. */
  node: number;
  /** Whether its predicate has later clauses, which no cut removed. */
  later: boolean;
  /** Its goals that can have left one: those of a library, and the first of a branch that has another after it. */
  goals: Goal[];
}

const lastRunCut = (tree: ProofTree, node: number): number =>
  tree.clause(node).goals.findLastIndex((goal) => goal.role === 'cut' && tree.ran(node, goal));

/** Whether the choices that a goal of the node's clause left are still there when the clause is done. */
function isUncut(tree: ProofTree, node: number, goal: Goal | null): boolean {
  if (!goal || !tree.ran(node, goal) || goal.index < lastRunCut(tree, node)) return false;
  return [null, 'cut', 'catch'].includes(commitments(tree.clause(node))[goal.index]);
}

function firstOfBranches(body: Body): Body[] {
  if (body.kind === 'or') return [startOf(body.left), ...[body.left, body.right].flatMap(firstOfBranches)];
  if (body.kind === 'and') return body.parts.flatMap(firstOfBranches);
  return body.kind === 'if' ? [body.then, body.else].flatMap(firstOfBranches) : [];
}

const startOf = (body: Body): Body => (body.kind === 'and' && body.parts[0] ? startOf(body.parts[0]) : body);

/** Null if the goal left none. Each look takes a run, so a long recursion is halved. */
export async function choiceIn(proof: Proof): Promise<Choice | null> {
  const { tree } = proof;
  const { end } = tree.skeleton;
  const isDone = async (node: number): Promise<boolean> => !(await proof.inspect(node, 0)).choice;
  const uncut = (node: number): number[] =>
    tree
      .children(node)
      .filter((child) => isUncut(tree, node, tree.site(child)))
      .sort((a, b) => end[b] - b - (end[a] - a));
  if (await isDone(0)) return null;
  let node = 0;
  for (let pending = uncut(node); pending.length > 0;) {
    const spine: number[] = [];
    for (let next = pending.shift(); next !== undefined; next = uncut(next).at(0)) spine.push(next);
    const depth = await firstWhere(0, spine.length, (at) => isDone(spine[at]));
    if (depth > 0) pending = uncut((node = spine[depth - 1])).slice(1);
  }
  const { id, predicate, body, goals } = tree.clause(node);
  const { clauses = [] } = tree.program.predicates[predicate ?? -1] ?? {};
  const branches = firstOfBranches(body);
  const canChoose = (goal: Goal): boolean =>
    branches.includes(goal) ||
    goal.role === 'library' ||
    goal.role === 'closure' ||
    (goal.term.kind === 'compound' &&
      /^(between|sub_atom|sub_string|.*_concat|bagof|setof)$/.test(goal.term.name));
  return {
    node,
    later: lastRunCut(tree, node) < 0 && clauses.some((other) => other > id),
    goals: goals.filter((goal) => canChoose(goal) && isUncut(tree, node, goal)),
  };
}
