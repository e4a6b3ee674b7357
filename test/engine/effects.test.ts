import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { load } from '../../src/host/node.js';
import { answerText, fixture, folderWith, gives, outcomeText, testOn, testOnBoth } from './support.js';

const quoted = (text) => JSON.stringify(text);

/** Looks inside a run of `two/3` in every way. Returns the two values as each look saw them. */
async function looks(run) {
  const values = (instances) => instances.map(({ value }) => value.args[1].text);
  const { proof } = run;
  const [two] = proof.tree.children(0);
  const visits = await Promise.all(proof.tree.children(two).map((node) => proof.visit(node)));
  const { calls } = await proof.inspect(two);
  const alone = await run.proofOf(calls[1].call.id, 1);
  return [
    values(visits.map(({ answer }) => answer)),
    values(calls.map(({ answers }) => answers[0])),
    values([visits[0].answer, (await alone.visit(1)).answer]),
  ];
}

const STATES = {
  database: ['1', '2'],
  flag: ['0', '1'],
  global: ['11', '12'],
  record: ['1', '2'],
  gensym: ['node1', 'node2'],
  input: ['hello', 'world'],
  operator: ['200', '201'],
  file: ['"x"', '"xx"'],
};

testOnBoth('every run and look inside starts from the state that loading left', async (t, { open }) => {
  const program = await open('effects.pl');
  program.input = 'hello. world.';
  for (const [kind, [first, second]] of Object.entries(STATES)) {
    const goal = `two(${kind}, A, B)`;
    const seen = await looks(await program.run(goal));
    t.deepEqual(seen, Array(3).fill([first, second]), kind);
    await gives(t, program, goal, [`A = ${first}, B = ${second}`]);
  }
  t.false(existsSync(fixture('log.txt')));
});

testOnBoth('a look inside sees the random numbers and the time that the run saw', async (t, { open }) => {
  const program = await open('effects.pl');
  for (const kind of ['random', 'clock']) {
    const run = await program.run(`two(${kind}, A, B)`);
    const values = run.bindings.map(({ text }) => text);
    t.not(values[0], values[1]);
    t.deepEqual(await looks(run), Array(3).fill(values), kind);
  }
});

testOnBoth('a program sees its changes to files, and the disk does not', async (t, { open }) => {
  const at = folderWith(t, { 'effects.pl': readFileSync(fixture('effects.pl')), 'old.txt': 'old' });
  const program = await open(at('effects.pl'));
  for (const [goal, result] of [
    ["save('old.txt', new), contents('old.txt', T)", 'T = "new"'],
    ["append('old.txt'), write(er), told, contents('old.txt', T)", 'T = "older"'],
    ["delete_file('old.txt'), \\+ exists_file('old.txt')", 'true'],
    ["rename_file('old.txt', moved), contents(moved, T)", 'T = "old"'],
    ["copy_file('old.txt', copy), size_file(copy, N)", 'N = 3'],
    ["make_directory(d), exists_directory(d), save('d/f', 1), contents('d/f', T)", 'T = "1"'],
    ["save('none/f', 1)", "error existence_error(source_sink,'none/f')"],
    ['rename_file(none, other)', 'error existence_error(file,none)'],
    ["make_directory(d), working_directory(_, '..')", 'true'],
    ["contents('old.txt', T)", 'T = "old"'],
  ]) {
    await gives(t, program, goal, [result]);
  }
  t.deepEqual(readdirSync(at()).sort(), ['effects.pl', 'old.txt']);
  t.is(readFileSync(at('old.txt'), 'utf8'), 'old');
});

testOnBoth('closing the standard streams, or calling the tracer, does no harm', async (t, { open }) => {
  const program = await open('effects.pl');
  program.input = 'hello.';
  await gives(t, program, 'seen, told, close(user_output), read(X), write(X)', ['X = hello'], 'hello');
  await gives(t, program, 'trace, next(database, N), notrace', ['N = 1']);
});

testOn('native', 'a shell command runs in the first run only', async (t, { open }) => {
  const at = folderWith(t);
  const program = await open('effects.pl');
  const command = (text) => `command(${quoted(`echo ${text} >> "${at('log')}"`)}, _)`;
  const run = await program.run(`${command('first')}, two(flag, A, B), ( A == 0 ; ${command('later')} )`);
  t.is(answerText(run), 'A = 0, B = 1');
  await run.proof.visit(1);
  await run.proof.inspect(1);
  await run.inspect(0);
  // The second answer needs a command that has not been run.
  await t.throwsAsync(run.proofOf(0, 2), { name: 'Diverged' });
  t.is(readFileSync(at('log'), 'utf8'), 'first\n');
});

testOnBoth('halt/1 and abort/0 end the run, and not the engine', async (t, { open }) => {
  const program = await open('effects.pl');
  await gives(t, program, 'quit(3)', ['halt 3'], 'bye');
  await gives(t, program, 'halt', ['halt 0']);
  await gives(t, program, 'catch(quit(3), _, true), write(after)', ['halt 3'], 'bye');
  await gives(t, program, 'abort', ['halt abort']);
  await gives(t, program, 'next(database, N)', ['N = 1']);
});

testOnBoth('input is given when the program is loaded', async (t, { engine }) => {
  const program = await load(fixture('effects.pl'), { engine, input: "f('é😀').\n" });
  t.teardown(() => program.close());
  t.true(program.readsInput);
  await gives(t, program, 'two(input, A, B)', ["A = f('é😀'), B = end_of_file"]);
  t.is(outcomeText((await program.run('read(_), get_char(_), get_char(end_of_file)')).outcome), 'answer');
});
