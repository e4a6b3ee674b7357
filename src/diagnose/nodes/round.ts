/**
 * A call makes itself again, unchanged, by steps that were all found right. If it should end all the same, what is
 * wrong is that nothing stops it going round: it lacks a table, a note of where it has been, or another order.
 */
import type { Clause } from '../../program/program.js';
import { recurrences } from '../../tree/recurrence.js';
import type { Inspection, Run } from '../../tree/run.js';
import { isGround } from '../../tree/value.js';
import { Lazy, startingWith, withRelated, type Child, type Inside, type Node } from '../node.js';
import { answersQuestion, convicts, ENDLESS, errorQuestion } from '../questions.js';
import { remark, writtenClauses } from '../remarks.js';
import type { Look } from './look.js';

const LONGEST = 16;

/** The steps of a look's path, by their places on it. */
export interface Steps {
  step(place: number): Node;
  /** The inside of the clause that takes the step, blamed for it. */
  blame(place: number, kind: 'misstep' | 'goes-round'): Promise<Inside>;
}

/**
 * The node that says whether the repeated call should end. Under it is each step of the round, as strides can all fall
 * on the same one. A loop that is not proved may yet end, so only its steps are given.
 */
export async function roundOf(run: Run, { proof, path }: Look, steps: Steps): Promise<Child[]> {
  for await (const [outer, inner] of recurrences(proof, path.filter(Boolean))) {
    const [first, again] = [path.indexOf(outer), path.indexOf(inner)];
    const seen = await proof.inspect(outer, 0);
    if (again - first > LONGEST || seen.total !== (await proof.inspect(inner, 0)).total) continue;
    const { program } = run;
    const clauses = path.slice(first, again).map((node) => proof.tree.clause(node));
    const step = ({ id }: Clause, turn: number): Child => ({
      standing: run.endless ? 'suspect' : 'optional',
      clause: id,
      node: {
        ...steps.step(first + turn),
        rule: ({ answer }) => (answer.answer === 'bad-call' ? 'wrong' : undefined),
        open: ({ answer }) =>
          steps.blame(
            answer.answer === 'no' ? first + turn : (turn > 0 ? first + turn : again) - 1,
            'misstep',
          ),
      },
    });
    if (!run.endless) return clauses.map(step);
    const others = [...new Set(clauses)].map((clause) => remark(program, clause, { kind: 'in-round' }));
    const node: Node = {
      ...shouldEnd(run, seen, clauses[0].id),
      open: async () =>
        startingWith(clauses.map(step), withRelated(await steps.blame(again - 1, 'goes-round'), others)),
      reason: { kind: 'loop' },
      clause: clauses[0].id,
    };
    return [{ node, standing: 'optional', clause: node.clause }];
  }
  return [];
}

/**
 * A generator rightly makes itself again, and its fault is then the answer that it lacks. So a call that could be one
 * must be known to have all its answers. It cannot be one if it is ground, or keeps a later clause from being tried.
 */
function shouldEnd({ program }: Run, seen: Inspection, clause: number): Pick<Node, 'questions' | 'rule'> {
  const { call, total } = seen;
  const hasLater = writtenClauses(program, call.predicate ?? 0).some(({ id }) => id > clause);
  if (isGround(call.instance.value) || (total === 0 && hasLater))
    return { questions: Lazy.of([errorQuestion(program, call, ENDLESS, total)]) };
  return {
    questions: Lazy.of([answersQuestion(program, { ...seen, ending: 'exhausted' }, false)]),
    rule: ({ question, answer }) =>
      convicts(question, answer) || answer.answer === 'bad-call' ? 'right' : 'wrong',
  };
}
