/** From an error back to the value at fault. */
import { unknownProcedure } from '../program/errors.js';
import { argumentsOf, type Goal, type Path, type Term } from '../program/program.js';
import { NodeFlag, type ProofTree } from '../tree/proof-tree.js';
import type { Proof, Run, Thrown } from '../tree/run.js';
import { undeclared } from './hints.js';
import type { WrongLead } from './leads.js';
import type { Exchange } from './question.js';
import { goalText, placeOf, remark } from './remarks.js';

/** The goal that was running when the proof was taken, and its node. */
export function runningGoal(tree: ProofTree): { node: number; goal: Goal } | null {
  const { flags, parent, site } = tree.skeleton;
  const last = tree.openPath().at(-1) ?? 0;
  const pending = (flags[last] & NodeFlag.pending) !== 0;
  const node = pending ? parent[last] : last;
  const { goals } = tree.clause(node);
  // A negation that has finished marks its goals as run, so the last to have run is the last in the source.
  const goal = pending ? goals[site[last]] : goals.findLast((each) => tree.ran(node, each));
  return goal ? { node, goal } : null;
}

/** The call under the root that stands for all of the goal, or else the root. */
export function symptomNode(tree: ProofTree): number {
  if (tree.skeleton.event[0] < 0) return 1;
  const { goals, body } = tree.clause(0);
  const whole = body.kind === 'goal' && (body.role === 'call' || isPhrase(goals[0].term));
  const children = tree.children(0);
  return whole && children.length === 1 && !(tree.skeleton.flags[children[0]] & NodeFlag.callback)
    ? children[0]
    : 0;
}

export const isPhrase = (term: Term): boolean => term.kind === 'compound' && term.name === 'phrase';

/** Starts from the slice of the value that the error complains of. */
export function errorLead(run: Run, proof: Proof, exchange: Exchange | null): WrongLead {
  const { tree, error } = proof;
  const running = runningGoal(tree);
  const lead: WrongLead = { lead: 'wrong', run, proof, node: symptomNode(tree), exchange };
  if (!running) return lead;
  const path = running.goal.role === 'closure' ? undefined : (error?.culprit ?? undefined);
  return { ...lead, criteria: [{ node: running.node, term: running.goal.term.id, path }] };
}

/** The variable of a goal, as written, that holds the part of its value at a path. */
function variableAt(term: Term, path: Path): string | null {
  let at: Term | undefined = term;
  for (const index of path) if (at && at.kind !== 'var') at = argumentsOf(at)[index - 1];
  return at?.kind === 'var' && at.name !== '_' ? at.name : null;
}

/** The error, the goal that raised it as written and with its values, and the variable at fault. */
export function describeError(proof: Proof, error: Thrown): string[] {
  const { tree } = proof;
  const notes = [`Error: ${error.message.replace(/\s*\n\s*/g, ' ')}`];
  notes.push(...undeclared(tree.program, unknownProcedure(error.term) ?? ''));
  const running = runningGoal(tree);
  if (!running) return notes;
  let { node, goal }: { node: number; goal: Goal | null } = running;
  const direct = tree.clause(node).origin !== 'library';
  if (!direct) [node, goal] = [tree.parent(node), tree.site(node)];
  const written = goal && goalText(tree.program, goal);
  if (!goal || !written) return notes;
  const values = error.goal && error.goal.text !== written ? `, called as ${error.goal.text}` : '';
  const where = node === 0 ? 'the goal' : placeOf(remark(tree.program, tree.clause(node), '', goal));
  notes.push(`Raised by ${written} in ${where}${values}.`);
  const variable = direct && error.culprit && variableAt(goal.term, error.culprit);
  const fault = error.term === 'instantiation_error' ? 'is not bound enough' : 'holds the value at fault';
  if (variable) notes.push(`${variable} ${fault}.`);
  return notes;
}
