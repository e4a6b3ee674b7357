/** The goal left a choice point. Where it did so is a fact of the run, so nothing is asked. */
import { choiceIn } from '../../tree/choice.js';
import type { Proof, Run } from '../../tree/run.js';
import { describeInstance } from '../../tree/value.js';
import { noVerdict, verdictOn } from '../finding.js';
import { leaf, type Inside } from '../node.js';
import { goalText } from '../remarks.js';

export async function insideChoice(run: Run, proof: Proof): Promise<Inside> {
  const choice = await choiceIn(proof);
  if (!choice) return leaf(noVerdict([{ kind: 'no-choice' }]));
  const { node, later, goals } = choice;
  const clause = proof.tree.clause(node);
  const { call, answer } = await proof.visit(node);
  const instance = describeInstance(call.instance);
  if (clause.origin !== 'source') return leaf(noVerdict([{ kind: 'choice-in', call: instance }]));
  return leaf(
    verdictOn(run.program, clause, 'wrong-clause', {
      reasons: [
        { kind: 'leaves-choice', later, goals: goals.flatMap((goal) => goalText(run.program, goal) ?? []) },
      ],
      instance,
      slice: goals.map(({ term }) => term.id),
      convicted: () => ({ run, call, answer, proof, node, inspect: () => proof.inspect(node) }),
    }),
  );
}
