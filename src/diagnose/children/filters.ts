/**
 * A call that takes what a generator gave helps to choose among its answers, by succeeding. No value leads to it, so it
 * is outside the slice.
 */
import { argumentsOf, indicatorOf, variablesOf, type Goal } from '../../program/program.js';
import { listed, type Child, type Children, type ProofLead } from '../node.js';
import { LARGE, type Used } from './used.js';

const GENERATORS = ['member/2', 'select/3', 'between/3', 'permutation/2'];

export async function filtersOf({ run, proof, node }: ProofLead, used: Used): Promise<Children> {
  const { tree } = proof;
  const calls = tree.children(node).filter((child) => tree.site(child)?.role === 'call');
  const variables = (call: number, given: boolean): number[] =>
    argumentsOf(tree.site(call)?.term ?? tree.clause(call).head)
      .flatMap((term, i) => ((tree.modes(call)[i] === 'inherited') === given ? variablesOf(term) : []))
      .map(({ index }) => index);

  async function generates(goal: Goal, wanted: number[]): Promise<boolean> {
    if (!tree.ran(node, goal) || !used.slice.hasPosition(node, goal.term.id)) return false;
    if (GENERATORS.includes(indicatorOf(goal.term)))
      return variablesOf(goal.term).some(({ index }) => wanted.includes(index));
    const call = calls.find((each) => tree.site(each) === goal && !tree.isOpen(each));
    if (call === undefined || !variables(call, false).some((index) => wanted.includes(index))) return false;
    if (run.calls > LARGE) return true;
    const { total, choice } = await proof.inspect(call, 0);
    return total > 1 || choice;
  }

  const filters: Child[] = [];
  for (const call of tree.isOpen(node) ? [] : calls.filter((each) => used.standing(each) === 'pruned')) {
    for (const goal of tree.clause(node).goals.slice(0, tree.site(call)?.index)) {
      if (!(await generates(goal, variables(call, true)))) continue;
      filters.push({ node: used.node(call), standing: 'optional', clause: used.clause[call] });
      break;
    }
  }
  return listed(filters);
}
