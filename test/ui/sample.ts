/** Questions about a real run, in a search whose state the test sets, so that frames do not follow the strategy. */
import { fileURLToPath } from 'node:url';
import { load } from '../../src/host/node.js';
import { termsOf } from '../../src/program/program.js';
import { Session } from '../../src/session/session.js';

export const SAMPLE = fileURLToPath(new URL('fixtures/sample.pl', import.meta.url));
export const SORT = 'isort([3,1,2], S)';

/** One engine for all the tests of a file. */
export function sampleRunner(test) {
  const loading = load(SAMPLE);
  test.after.always(async () => (await loading).close());
  return async (goal) => (await loading).run(goal);
}

/** A session whose steps the test takes itself. */
export function openStage() {
  let stage;
  const session = new Session((given) => new Promise(() => (stage = given)));
  return { session, stage };
}

const about = (run, call) => ({
  text: call.instance.text,
  call,
  predicate: run.program.predicates[call.predicate].indicator,
  file: SAMPLE,
});

export const situationOf = (changes = {}) => ({
  reason: { kind: 'top-down' },
  suspects: 3,
  proof: null,
  node: null,
  status: () => 'suspect',
  slice: () => new Set(),
  clause: null,
  notes: [],
  history: [],
  ...changes,
});

export const termsNamed = (program, clause, ...names) =>
  termsOf(program, clause)
    .filter((term) => names.includes(term.name))
    .map(({ id }) => id);

/** "Is this right?" about a node of the run's proof. */
export async function askAbout(run, node, changes = {}) {
  const { proof } = run;
  const { call, answer } = await proof.visit(node);
  const question = {
    ...about(run, call),
    text: answer.text,
    kind: 'answer',
    answer,
    modes: proof.tree.modes(node),
  };
  return [question, situationOf({ proof, node, clause: proof.tree.clause(node).id, ...changes })];
}

/** A question of another kind about the goal's first call. */
export async function askOfCall(run, kind, changes = {}) {
  const [behaviour] = (await run.inspect(0)).calls;
  const { call, error } = behaviour;
  const question = { ...about(run, call), kind, behaviour, ordered: false, error, next: call, answers: 0 };
  return [question, situationOf(changes)];
}

/** The verdict on the third clause of `insert/3`, for a run of `SORT`. */
export async function sortDiagnosis(run, changes = {}) {
  const clause = run.proof.tree.clause(7);
  const questions = [
    { question: (await askAbout(run, 7))[0], answer: { answer: 'no' } },
    { question: (await askAbout(run, 2))[0], answer: { answer: 'yes' } },
  ];
  const verdict = {
    kind: 'wrong-clause',
    predicate: 'insert/3',
    file: SAMPLE,
    line: 9,
    clause: clause.id,
    summary: 'This clause gives a wrong answer.',
    instance: questions[0].question.text,
    evidence: questions,
    slice: termsNamed(run.program, clause, 'X', '>'),
    related: [],
    attempts: [],
    conflict: [],
    notes: [],
    unchecked: 1,
    reasons: [],
    ...changes,
  };
  return { symptom: 'wrong', questions, verdict, notes: [], suspects: [] };
}
