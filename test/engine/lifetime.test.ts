import { existsSync } from 'node:fs';
import test from 'ava';
import { load } from '../../src/host/node.js';
import { answerText, fixture, folderWith, gives, testOn, testOnBoth } from './support.js';

async function own(t, file, options) {
  const program = await load(file, options);
  t.teardown(() => program.close());
  return program;
}

testOnBoth('reload leaves nothing of the program before', async (t, { engine }) => {
  const at = folderWith(t, {
    'a.pl': `:- op(700, xfx, likes).
:- set_prolog_flag(double_quotes, codes).
:- table value/1.
:- assertz(left(over)), nb_setval(left, over).
value("a").
rule(X) => X = a.
`,
  });
  const first = await own(t, at('a.pl'), { engine });
  const old = await first.run('value(X), rule(Y)');
  t.is(answerText(old), 'X = [97], Y = a');
  const second = await first.reload({ sources: { [at('a.pl')]: 'value("b").\nvalue("b").\nrule(b).\n' } });
  await gives(t, second, 'value(X), rule(Y)', ['X = "b", Y = b', 'X = "b", Y = b']);
  await gives(t, second, 'current_op(_, _, likes) ; nb_current(left, _) ; current_predicate(left/1)', []);
  await t.throwsAsync(first.run('value(X)'), { message: /Another program/ });
  await t.throwsAsync(old.inspect(1), { message: /Another program/ });
  await gives(t, await second.reload(), 'value(X)', ['X = [97]']);
});

testOnBoth('a reload that fails can be followed by one that works', async (t, { engine }) => {
  const file = fixture('limits.pl');
  const program = await own(t, file, { engine });
  await t.throwsAsync(program.reload({ file: fixture('gone.pl') }), { message: /no such file/ });
  await gives(t, await program.reload(), 'same(1, X)', ['X = 1']);
});

testOnBoth('plain and recorded runs can alternate any number of times', async (t, { open }) => {
  const program = await open('grammar.pl');
  for (let round = 0; round < 10; round++)
    await gives(t, program, 'phrase(hello(N), `hello 1`), garbage_collect_atoms', ['N = [49]']);
});

testOnBoth('runs of several goals can be looked into in any order', async (t, { open }) => {
  const program = await open('control.pl');
  const [first, second] = await Promise.all([program.run('first(X)'), program.run('sign(4, S)')]);
  const looks = await Promise.all([first.inspect(1), second.inspect(1), first.proof.inspect(2)]);
  t.deepEqual(
    looks.map(({ answers }) => answers[0].text),
    ['first(red)', 'sign(4,8)', 'colour(red)'],
  );
});

testOnBoth('a long run reports progress, and can be cancelled', async (t, { engine }) => {
  const controller = new AbortController();
  const onProgress = (calls) => calls > 0 && controller.abort();
  const program = await own(t, fixture('limits.pl'), { engine, signal: controller.signal, onProgress });
  await t.throwsAsync(program.run('done(1), tick'), { name: 'Cancelled' });
  await t.throwsAsync(program.run('done(1)'), { name: 'Cancelled' });
});

testOnBoth('a run that its brake stops can be looked into, and the engine goes on', async (t, { engine }) => {
  const at = folderWith(t, { 'p.pl': 'spin :- between(1, inf, N), big(N).\nbig(N) :- atom_length(N, 0).\n' });
  let braking = true;
  const onProgress = (calls, brake) => braking && calls > 2000 && brake.stop();
  const program = await own(t, at('p.pl'), { engine, onProgress, limits: { calls: 1e9, seconds: 600 } });
  const run = await program.run('spin');
  braking = false;
  t.deepEqual(run.outcome, { kind: 'limit', limit: 'request' });
  const { attempts } = await run.inspect(1, { calls: 2000 });
  t.is(attempts[0].goals[1].reached, 2000);
  await gives(t, program, "big('')", ['true']);
});

testOnBoth('a load can be cancelled', async (t, { engine }) => {
  await t.throwsAsync(load(fixture('limits.pl'), { engine, signal: AbortSignal.abort() }), {
    name: 'Cancelled',
  });
});

testOnBoth('a closed program says so', async (t, { engine }) => {
  const program = await load(fixture('limits.pl'), { engine });
  const running = t.throwsAsync(program.run('idle'), { name: 'EngineStopped', message: /closed/ });
  await program.close();
  await running;
  await t.throwsAsync(program.reload(), { message: /closed/ });
});

testOn(
  'native',
  'an engine that is killed fails what it was doing, and leaves no files',
  async (t, { engine }) => {
    const program = await own(t, fixture('limits.pl'), { engine });
    const { bindings } = await program.run(
      'current_prolog_flag(pid, Pid), current_prolog_flag(tmp_dir, Dir)',
    );
    const scratch = bindings[1].text.slice(1, -1);
    t.true(existsSync(scratch));
    const running = program.run('idle');
    process.kill(Number(bindings[0].text), 'SIGKILL');
    await t.throwsAsync(running, { name: 'EngineStopped', message: /stopped: SIGKILL/ });
    await t.throwsAsync(program.run('done(1)'), { name: 'EngineStopped' });
    t.false(existsSync(scratch));
  },
);

testOn('embedded', 'an engine that exits fails what it was doing', async (t, { engine }) => {
  const program = await own(t, fixture('limits.pl'), { engine });
  await t.throwsAsync(program.run('unwrap_predicate(system:halt/1, _), halt(1)'), { name: 'EngineStopped' });
});

test.serial('without swipl, the native engine says what to install', async (t) => {
  const before = process.env.WHITTLE_SWIPL;
  t.teardown(() => (before ? (process.env.WHITTLE_SWIPL = before) : delete process.env.WHITTLE_SWIPL));
  process.env.WHITTLE_SWIPL = folderWith(t)('swipl');
  await t.throwsAsync(load(fixture('limits.pl'), { engine: 'native' }), { message: /Install SWI-Prolog 9/ });
});

testOn(
  'embedded',
  'runs do not keep moving the stacks, which would lose memory each time',
  async (t, { open }) => {
    const program = await open(
      folderWith(t, { 'p.pl': 'burn(0) :- !.\nburn(N) :- M is N - 1, burn(M).' })('p.pl'),
    );
    const moves = async () => {
      const { answers } = await program.answers('statistics(stack_shifts, [_G, _L|_]), N is _G + _L', {
        most: 1,
      });
      return Number(answers[0].bindings.find(({ name }) => name === 'N').text);
    };
    const before = await moves();
    for (let turn = 0; turn < 8; turn++) await (await program.run('burn(5200)')).seek(2);
    t.true((await moves()) - before < 16);
  },
);

testOnBoth("a predicate that an edit takes away is unknown again, or the library's", async (t, { open }) => {
  const own =
    'select([X|Xs], Xs, X).\nselect([Y|Ys], [Y|Zs], X) :- select(Ys, Zs, X).\nmine([]).\nmine([_|_]).\n';
  const rest = 'p(X) :- select(1, [1,2], X).\nq :- mine([]).\n';
  const path = folderWith(t, { 'before.pl': own + rest, 'after.pl': rest });
  await (await open(path('before.pl'))).answers('q, \\+ p(_)', { most: 1 });
  const program = await open(path('after.pl'));
  await gives(t, program, 'q', ['error existence_error(procedure,mine/1)']);
  await gives(t, program, 'p(X)', ['X = [2]']);
});

testOn('native', 'garbage is collected without a thread, in which SWI-Prolog 9.0 can crash', async (t) => {
  const at = folderWith(t, { 'p.pl': 'churn :- forall(between(1, 50000, N), atom_concat(a, N, _)).' });
  const program = await own(t, at('p.pl'), { engine: 'native' });
  const { outcome } = await program.run('churn, \\+ thread_property(_, alias(gc))');
  t.is(outcome.kind, 'answer');
});
