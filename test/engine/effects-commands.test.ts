import { existsSync, readFileSync } from 'node:fs';
import { commandNotice } from '../../src/engine/effects.js';
import { load } from '../../src/host/node.js';
import { shows } from './effects-support.js';
import { folderWith, outcomeText, testOn } from './support.js';

async function native(t, source, options = {}) {
  const at = folderWith(t, { 'p.pl': source });
  const notices = [];
  const onCommand = (start) => notices.push([commandNotice(start), existsSync(at('log'))]);
  const program = await load(at('p.pl'), { engine: 'native', onCommand, ...options });
  t.teardown(() => program.close());
  return { program, notices, log: () => readFileSync(at('log'), 'utf8'), at };
}

testOn('native', "a child has the program's input and output, in each run", async (t) => {
  const input = 'one\ntwo.\n';
  const { program } = await native(
    t,
    "sh(Text, Options) :- process_create(path(sh), ['-c', Text], Options).",
    { input },
  );
  await shows(
    t,
    program,
    `write(a), shell('echo "@reply 1"; echo b >&2; exit 3', S), write(c)`,
    ['S = 3'],
    'a@reply 1\nb\nc',
  );
  await shows(t, program, "shell('read line; echo $line'), read(X)", ['X = two'], 'one\n');
  await shows(t, program, 'shell(cat), read(X)', ['X = end_of_file'], input);
  await shows(
    t,
    program,
    "write(a), sh('cat; echo @fault >&2', []), write(b)",
    ['true'],
    `a${input}@fault\nb`,
  );
  await shows(t, program, "sh('echo x', [stdout(pipe(_S))]), get_char(_S, C)", ['C = x']);
  await shows(t, program, 'open(pipe(cat), read, _S), get_char(_S, C), close(_S)', ['C = o']);
  await shows(t, program, 'tell(pipe(cat)), write(piped), told', ['true'], 'piped');
  const copied =
    "tmp_file_stream(text, _A, _S), write(_S, x), close(_S), tmp_file(b, _B), format(atom(_C), 'cp ~w ~w', [_A, _B])";
  await shows(t, program, `${copied}, shell(_C), read_file_to_string(_B, T, [])`, ['T = "x"']);
});

testOn('native', 'a shell command is announced before it runs, and runs once', async (t) => {
  const { program, notices, log } = await native(t, "% first\np :- shell('echo x >> log').");
  t.like(program.warnings, [
    { message: program.warnings[0].message.match(/.*will really run.*/)[0], place: { line: 2 } },
  ]);
  await shows(t, program, 'p', ['true']);
  t.deepEqual(notices, [['The program really runs this command: echo x >> log', false]]);
  t.is(log(), 'x\n');
});

testOn('native', 'a process is announced each time, and a look inside does not start it', async (t) => {
  const { program, notices, log } = await native(
    t,
    "p :- G = process_create(path(sh), ['-c', 'echo x >> log'], []), G.",
  );
  const run = await program.run('p');
  await t.throwsAsync(run.inspect(1), { message: /start the program's process again/ });
  await program.answers('p');
  t.deepEqual(
    notices.map(([text]) => text.split(':')[0]),
    ['The program really runs this command', 'The program really runs this command again'],
  );
  t.is(log(), 'x\nx\n');
});

testOn('native', 'a sealed program starts nothing, not even in a directive', async (t) => {
  const { program, notices, at } = await native(
    t,
    ":- shell('echo x >> log').\np :- shell('echo x >> log').",
    { sealed: true },
  );
  t.not(await program.answers('p').then(({ outcome }) => outcomeText(outcome), String), 'answer');
  t.deepEqual([notices, existsSync(at('log'))], [[], false]);
});

testOn('native', 'a predicate of the program that is called shell is no command', async (t) => {
  const { program } = await native(t, 'shell(snail).\nhard(X) :- shell(X).');
  t.deepEqual(program.warnings, []);
});
