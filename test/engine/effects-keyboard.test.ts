import { readFileSync } from 'node:fs';
import { load } from '../../src/host/node.js';
import { answerText, fixture, folderWith, testOn, testOnBoth } from './support.js';

/** A program at which these lines are typed, and then the end of the input. */
async function typing(t, engine, lines, options = {}) {
  const asked = [];
  const keyboard = async (printed) => (asked.push(printed), lines.shift() ?? null);
  const program = await load(fixture('effects-keyboard.pl'), { engine, keyboard, ...options });
  t.teardown(() => program.close());
  return { program, asked };
}

testOnBoth(
  'a run asks for each line as it needs it, and a look inside asks for none',
  async (t, { engine }) => {
    const { program, asked } = await typing(t, engine, ['1', '+ 1.', '3.']);
    const run = await program.run('sum(S)');
    t.deepEqual([answerText(run), run.output], ['S = 5', 'first? second? = 5\n']);
    const { calls } = await run.inspect(1);
    t.deepEqual(
      calls.map(({ answers }) => answers[0].text),
      ['ask(first,1+1)', 'ask(second,3)'],
    );
    t.is(answerText(await program.run('stubborn(R)')), 'R = 1+1');
    t.deepEqual([asked, program.input], [['first? ', '', 'second? '], '1\n+ 1.\n3.\n']);
  },
);

testOnBoth('the person can end the input, and a program cannot catch the wait', async (t, { engine }) => {
  const { program, asked } = await typing(t, engine, ["'é😀'.", '']);
  t.is(answerText(await program.run('stubborn(R)')), "R = 'é😀'");
  t.is(answerText(await program.run('lines(L)')), `L = ["'é😀'.",""]`);
  t.deepEqual(asked, ['again? ', '', '']);
});

testOnBoth('a later answer can ask for more', async (t, { engine }) => {
  const { program, asked } = await typing(t, engine, ['1.', '2.']);
  const run = await program.run('each(X)');
  t.deepEqual(asked, ['a? ']);
  t.is(answerText(await run.seek(2)), 'X = b-2');
  t.deepEqual(asked, ['a? ', 'b? ']);
});

testOnBoth('only a run that reads, and has no input, is said to be starved', async (t, { engine }) => {
  let starved = 0;
  const { program } = await typing(t, engine, [], { keyboard: undefined, onStarved: () => starved++ });
  await program.run('writeln(hello)');
  program.input = 'one\n';
  await program.run('lines(_)');
  t.is(starved, 0);
  program.input = '';
  t.is(answerText(await program.run('ask(a, R)')), 'R = end_of_file');
  t.is(starved, 1);
});

testOnBoth('a menu that a directive starts is stopped, with a warning', async (t, { open }) => {
  const at = folderWith(t, { 'p.pl': 'menu :- repeat, read(X), X == quit.\n:- menu.\nafter.' });
  const program = await open(at('p.pl'));
  t.regex(program.warnings.at(-1).message, /A directive wanted input/);
  t.is(answerText(await program.run('after')), 'true');
});

testOn('native', 'waiting for a line repeats no command or process', async (t, { engine }) => {
  const at = folderWith(t);
  const { program, asked } = await typing(t, engine, ['1.', '2.', '3.']);
  const [command, process] = ['command', 'process'].map((word) =>
    JSON.stringify(`echo ${word} >> "${at('log')}"`),
  );
  const goal = `shell(${command}), ask(zero, _), process_create(path(sh), ['-c', ${process}], []), sum(S)`;
  t.is(answerText(await program.run(goal)), 'S = 5');
  t.deepEqual(asked, ['zero? ', 'first? ', 'second? ']);
  t.is(readFileSync(at('log'), 'utf8'), 'command\nprocess\n');
});
