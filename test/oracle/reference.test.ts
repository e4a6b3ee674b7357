import { answerQuestion } from '../../src/diagnose/questions.js';
import { load } from '../../src/host/node.js';
import { ReferenceOracle } from '../../src/oracle/reference.js';
import { folderWith, testOn, testOnBoth } from '../engine/support.js';

/** Loads two programs, and gives a function from a goal to what their comparison finds. */
async function comparing(t, engine, text, right = text) {
  const at = folderWith(t, { 'a.pl': text, 'right.pl': right });
  const options = { engine, limits: { calls: 3000, inferences: 2_000_000 } };
  const [program, reference] = await Promise.all([load(at('a.pl'), options), load(at('right.pl'), options)]);
  t.teardown(() => Promise.all([program.close(), reference.close()]));
  const oracle = new ReferenceOracle(reference);
  return async (goal) => {
    const { symptom, unchecked } = await oracle.findSymptom(await program.run(goal));
    return symptom.kind === 'none' ? (unchecked ?? 'agrees') : symptom.kind;
  };
}

const UNCHANGED = `
pair(a, 1). pair(b, 2).
from(N, N).
from(N, M) :- K is N + 1, from(K, M).
down(0).
down(N) :- N > 0, M is N - 1, down(M).
costly(cheap).
costly(dear) :- down(10000).
risky(1).
risky(X) :- X is foo + 1.
quits(1).
quits(_) :- halt.
stream(S) :- open_string("a", S).
stamp(T) :- get_time(T), down(1000), sleep(0.002).
`;

testOnBoth(
  'an unchanged program has no symptom, and agrees only if all was compared',
  async (t, { engine }) => {
    const found = await comparing(t, engine, UNCHANGED);
    for (const goal of ['pair(K, V)', 'pair(_, V)', 'pair(_, _), pair(K, _)', 'pair(c, _)'])
      t.is(await found(goal), 'agrees', goal);
    t.regex(await found('from(0, N)'), /^Only the first 100 answers .* there may be more/);
    t.regex(
      await found('costly(X)'),
      /^Only the first answer .* passes a limit after 1 answer, and so would the ref/,
    );
    t.regex(await found('down(10000)'), /^Nothing could be compared/);
    t.regex(await found('risky(X)'), /the reference raises type_error\(evaluable,foo\/0\) after 1 answer/);
    t.regex(await found('quits(X)'), /the reference halts after 1 answer/);
    t.regex(await found('stream(S)'), /could not be compared/);
    t.regex(await found('stamp(T)'), /change from run to run/);
  },
);

testOnBoth(
  'a difference is found behind repeats, and beside a variable that has no name',
  async (t, { engine }) => {
    const right = 'n(1).\npair(a, 1).\nends(0).\n';
    const found = await comparing(
      t,
      engine,
      'n(1). n(1). n(1). n(2).\npair(b, 1).\nends(N) :- ends(s(N)).\n',
      right,
    );
    t.is(await found('n(X)'), 'wrong');
    t.is(await found('pair(_, V)'), 'agrees');
    t.is(await found('pair(K, _)'), 'wrong');
    t.is(await found('ends(0)'), 'loop');
  },
);

const mixture = (body) => `:- use_module(library(clpr)).\nmix(A, B, C) :- ${body}.\n`;

testOnBoth('the last digits of real constraints are no difference', async (t, { engine }) => {
  const right = mixture('{ C = (0.1 * A + 0.7 * B) / 3 + 0.3 - 0.2 - 0.1 }');
  const same = await comparing(t, engine, mixture('{ 30 * C - 7 * B = A }'), right);
  for (const goal of ['mix(1, 13, C)', 'mix(7, -1, C)', 'mix(A, 11, 17)'])
    t.is(await same(goal), 'agrees', goal);
  t.regex(await same('mix(A, B, C)'), /agrees|only on sample solutions/);
  const other = await comparing(t, engine, mixture('{ 30.001 * C - 7 * B = A }'), right);
  for (const goal of ['mix(1, 13, C)', 'mix(A, B, C)']) t.is(await other(goal), 'wrong', goal);
});

testOnBoth('a reference that does not load whole is refused', async (t, { engine }) => {
  const found = await comparing(t, engine, 'n(1).\nn(2).\n', 'n(1).\nn(2.\n');
  await t.throwsAsync(found('n(X)'), { message: /The reference does not load whole/ });
});

testOn('native', 'a reference that runs a command is compared', async (t, { engine }) => {
  const program = (value) => `status(S, ${value}) :- shell('exit 3', S).\n`;
  t.is(await (await comparing(t, engine, program(1), program(2)))('status(S, V)'), 'wrong');
});

testOnBoth('the reference does not refute a call whose state it lacks', async (t, { engine }) => {
  const text = (rate) => `rate(${rate}).
keep(X) :- open('kept.txt', write, Out), format(Out, '~q.', [X]), close(Out).
kept(X) :- open('kept.txt', read, In), read(In, X), close(In).
both(X) :- rate(R), keep(R), kept(X).
`;
  const at = folderWith(t, { 'a.pl': text(1), 'right.pl': text(2) });
  const [program, reference] = await Promise.all(
    ['a.pl', 'right.pl'].map((name) => load(at(name), { engine })),
  );
  t.teardown(() => Promise.all([program.close(), reference.close()]));
  const run = await program.run('both(X)');
  const judged = [];
  for (const node of [1, 2, 3, 4]) {
    const { call, answer } = await run.proof.visit(node);
    const said = await new ReferenceOracle(reference).ask(answerQuestion(run.program, call, answer));
    judged.push(`${answer.text} ${said.answer}`);
  }
  t.deepEqual(judged, ['both(1) no', 'rate(1) no', 'keep(1) yes', 'kept(1) skip']);
});
