import { directionalSlice } from '../../src/slice/directional.js';
import { answerText, outcomeText, testOn, testOnBoth } from './support.js';

const PATIENT = { limits: { seconds: 300 } };

async function bothEnd(t, program, goal, limits, expected) {
  t.is(outcomeText((await program.answers(goal, { limits })).outcome), expected, `plain ${goal}`);
  t.is(outcomeText((await program.run(goal, { limits })).outcome), expected, `recorded ${goal}`);
}

testOnBoth('the limit on calls is exact, and cannot be caught', async (t, { open }) => {
  const program = await open('limits.pl');
  const ends = async (goal, calls) => outcomeText((await program.run(goal, { limits: { calls } })).outcome);
  t.is(await ends('count(9, 0, _)', 10), 'answer');
  t.is(await ends('count(10, 0, _)', 10), 'limit calls');
  t.is(await ends('stubborn', 100), 'limit calls');
});

testOnBoth('a run past its limit says where it was', async (t, { open }) => {
  const run = await (await open('limits.pl')).run('grow(0)', { limits: { calls: 1000 } });
  const { clauses, predicates } = run.program;
  t.deepEqual(
    run.recent.map((id) => predicates[clauses[id].predicate].indicator),
    ['grow/1'],
  );
  const proof = await run.proofAfter(3);
  t.deepEqual(await proof.labels([1, 2, 3]), ['grow(0)', 'grow(1)', 'grow(2)']);
  t.true(proof.tree.isOpen(3));
});

testOnBoth('the limit on time holds in every kind of loop', async (t, { open }) => {
  const program = await open('limits.pl');
  for (const goal of ['count(-1, 0, _)', 'idle', 'length(_, _), fail'])
    await bothEnd(t, program, goal, { seconds: 0.1 }, 'limit seconds');
  t.is(
    outcomeText((await program.run('stubborn_idle', { limits: { seconds: 0.1 } })).outcome),
    'limit seconds',
  );
});

testOnBoth('the limit on inferences holds in every kind of loop', async (t, { open }) => {
  const program = await open('limits.pl');
  for (const goal of ['count(-1, 0, _)', 'idle'])
    await bothEnd(t, program, goal, { inferences: 50_000 }, 'limit inferences');
  await bothEnd(t, program, 'count(10, 0, _)', { inferences: 50_000 }, 'answer');
});

testOnBoth('running out of memory ends the run, and not the engine', async (t, { open }) => {
  const program = await open('limits.pl');
  for (const goal of ['hoard([])', 'climb(0)'])
    await bothEnd(
      t,
      program,
      `set_prolog_flag(stack_limit, 30 000 000), ${goal}`,
      PATIENT.limits,
      'limit memory',
    );
  t.is(answerText(await program.run('numlist(1, 2 000 000, _), count(3, 0, S)')), 'S = 6');
});

testOnBoth('each answer of a deep generator costs the same', async (t, { open }) => {
  const program = await open('limits.pl');
  const run = await program.run('from(1, N), atom(N) ; N = none', {
    limits: { calls: 3000, inferences: 2e7 },
  });
  t.is(outcomeText(run.outcome), 'limit calls');
});

testOnBoth('cyclic terms are recorded and shown', async (t, { open }) => {
  const run = await (await open('limits.pl')).run('ring(X), same(X, Y)');
  t.regex(run.bindings[1].text, /\[a,b\|/);
  t.deepEqual(run.bindings[1].value.tail, { kind: 'more' });
  t.regex((await run.proof.visit(2)).answer.text, /^same\(\[a,b,a,b,.*#\w+$/);
  t.is((await run.proof.inspect(2)).total, 1);
});

testOnBoth('huge and very deep terms are cut short where they are shown', async (t, { open }) => {
  const program = await open('limits.pl');
  for (const make of ['nest(20 000, X)', 'shared(60, X)', 'numlist(1, 100 000, X)']) {
    const run = await program.run(`${make}, same(X, _)`, PATIENT);
    const last = run.proof.tree.size - 1;
    const { answer } = await run.proof.visit(last);
    t.regex(answer.text, /^same\(.*\.\.\..* #\w+$/, make);
    t.true(answer.text.length < 30_000, make);
    t.true((await run.proof.labels([last], 40))[0].length < 1000, make);
    t.is((await run.proof.inspect(0)).total, 1, make);
    t.true(JSON.stringify(run.bindings[0].value).length < 1e6, make);
  }
  const { bindings } = await program.run('numlist(1, 100 000, X)');
  t.true(bindings[0].text.endsWith(',99999,100000]'));
});

testOn('embedded', 'a recursion a million deep is recorded and sliced', async (t, { open }) => {
  const run = await (await open('limits.pl')).run('nest(0, T), count(1 000 000, 0, Sum)', PATIENT);
  const { tree } = run.proof;
  t.is(answerText(run), 'T = z, Sum = 500000500000');
  t.is(tree.countCalls(), 1_000_002);
  const slice = directionalSlice(tree, [{ node: 0, term: tree.clause(0).head.args[1].id }], {
    control: true,
  });
  t.is(slice.nodes.filter(Boolean).length, tree.size - 1);
  t.false(slice.hasNode(1));
  t.is((await run.proof.visit(tree.size - 1)).call.instance.text, 'count(0,500000500000,A)');
});

testOnBoth('the limit on time holds between goals that count their own steps', async (t, { open }) => {
  await bothEnd(t, await open('counted.pl'), 'deepen', { seconds: 0.2 }, 'limit seconds');
});

for (const file of ['counted.pl', 'counted-late.pl'])
  testOnBoth(
    `a run that is stopped at any step leaves no depth limit behind: ${file}`,
    async (t, { open }) => {
      const program = await open(file);
      for (let inferences = 1000; inferences < 1300; inferences++) {
        t.is(
          outcomeText((await program.answers('deepen', { limits: { inferences } })).outcome),
          'limit inferences',
        );
        t.is((await program.answers('deep(200)')).answers.length, 1, `after ${inferences} inferences`);
      }
    },
  );

testOnBoth('wrappers come off and go on again while atoms are collected', async (t, { open }) => {
  const collect = 'garbage_collect_clauses, garbage_collect_atoms';
  const program = await open('counted.pl');
  for (let turn = 0; turn < 30; turn++) {
    t.is(answerText(await program.run(`cheap(R), ${collect}, depths([D|_])`)), 'R = !, D = 1');
    t.is(answerText((await program.answers(`cheap(R), ${collect}`)).answers[0]), 'R = !');
  }
});

testOnBoth('a recursion that makes tables for ever is stopped, again and again', async (t, { open }) => {
  const program = await open('limits.pl');
  for (const seconds of [0.1, 0.2, 0.3, 0.4, 0.5, 1])
    await bothEnd(t, program, 'tower(0, _)', { seconds }, 'limit seconds');
  t.is(outcomeText((await program.run('count(9, 0, _)')).outcome), 'answer');
});
