// Each way to a file: it works in the scratch view, or is refused, and the real folder stays as it was.
import { spawnSync } from 'node:child_process';
import { chmodSync, symlinkSync, utimesSync } from 'node:fs';
import { load } from '../../src/host/node.js';
import { shows, snapshot } from './effects-support.js';
import { folderWith, testOn, testOnBoth } from './support.js';

const HELPERS = `
save(File, Text) :- open(File, write, Out), write(Out, Text), close(Out).
text(File, Text) :- read_file_to_string(File, Text, []).
mode(File, Mode) :- chmod(File, +ur), files_ex:file_mode_(File, Bits), format(atom(Mode), '~8r', [Bits /\\ 0o777]).
`;

/** A program among some files, which must be the same when the test is over. */
function among(t, source = '') {
  const at = folderWith(t, {
    'p.pl': HELPERS + source,
    'old.txt': 'old',
    'lib.pl': 'fact(1).',
    'sub/in.txt': 'a. b.',
  });
  symlinkSync(at('old.txt'), at('link'));
  chmodSync(at('old.txt'), 0o640);
  utimesSync(at('old.txt'), 5000, 5000);
  const before = snapshot(at());
  return { at, untouched: () => t.deepEqual(snapshot(at()), before) };
}

const IN_SCRATCH = [
  ["atom_codes('old.txt', _C), save(_C, new), text(link, T)", 'T = "new"'],
  ["atom_chars('old.txt', _C), delete_file(_C), \\+ exists_file(link)", 'true'],
  ['save(12, new), text("12", T)', 'T = "new"'],
  ["save(link, new), text('old.txt', T)", 'T = "new"'],
  [
    "tmp_file_stream(text, _F, _S), write(_S, new), close(_S), rename_file(_F, 'old.txt'), text(link, T)",
    'T = "new"',
  ],
  [
    "absolute_file_name('old.txt', _A), tmp_file(t, _F), link_file(_A, _F, symbolic), save(_F, new), text(link, T)",
    'T = "new"',
  ],
  ["protocol('old.txt'), noprotocol, text(link, T)", 'T = ""'],
  ["protocola('old.txt')", 'true'],
  ["open('old.txt', update, _S), set_end_of_stream(_S), close(_S), size_file(link, N)", 'N = 0'],
  ["mode('old.txt', A), chmod(link, +ux), mode('old.txt', B)", "A = '640', B = '740'"],
  [
    "time_file(link, A), set_time_file(link, _, [modified(7)]), time_file('old.txt', B)",
    'A = 5000.0, B = 7.0',
  ],
  ["qcompile(lib), exists_file('lib.qlf')", 'true'],
  [
    "copy_directory(sub, two), delete_directory_and_contents(sub), expand_file_name('*/*', L)",
    "L = ['two/in.txt']",
  ],
  [
    "make_directory(out), working_directory(_, out), save(f, 1), absolute_file_name(f, _A), absolute_file_name('../out/f', _A), text(_A, T), text('../link', U)",
    'T = "1", U = "old"',
  ],
  ["save('made.pl', 'made(1).'), consult(made), call(made, N)", 'N = 1'],
  ['tell(a), write(1), tell(b), write(2), told, write(3), told, text(a, A), text(b, B)', 'A = "13", B = "2"'],
  ["text('old.txt', T), \\+ exists_directory(out), exists_directory(sub)", 'T = "old"'],
];

testOnBoth('every way to change a file changes only the scratch view', async (t, { open }) => {
  const { at, untouched } = among(t);
  const program = await open(at('p.pl'));
  for (const [goal, result] of IN_SCRATCH) await shows(t, program, goal, [result]);
  untouched();
});

testOnBoth('what directives do to files lasts for every run, in scratch', async (t, { open }) => {
  const { at, untouched } = among(
    t,
    `:- save('old.txt', loaded), delete_file('lib.pl'), make_directory(made), working_directory(_, made).
     :- save('rules.pl', 'rule(7).'), consult('../made/rules.pl').`,
  );
  const program = await open(at('p.pl'));
  const goal = "text('../link', T), \\+ exists_file('../lib.pl'), rule(N)";
  await shows(
    t,
    program,
    `${goal}, working_directory(_, '..'), save(link, run), delete_directory_and_contents(made)`,
    ['T = "loaded", N = 7'],
  );
  await shows(t, program, goal, ['T = "loaded", N = 7']);
  untouched();
});

testOnBoth('each run finds the streams of directives as loading left them', async (t, { open }) => {
  const { at, untouched } = among(
    t,
    `:- open('sub/in.txt', read, In, [alias(terms)]), read(In, _).
     :- open_string("x. y.", In), set_stream(In, alias(string)).
     :- open('old.txt', write, Out, [alias(log)]), write(Out, start).`,
  );
  const program = await open(at('p.pl'));
  await shows(t, program, 'read(terms, A), read(terms, B), read(string, C)', [
    'A = b, B = end_of_file, C = x',
  ]);
  await shows(t, program, 'write(log, +), close(log), \\+ is_stream(log), text(link, T)', ['T = "start+"']);
  await shows(t, program, 'see(terms), read(A), seen, \\+ is_stream(terms)', ['A = b']);
  untouched();
});

testOnBoth('the standard streams are also found under /dev, and after a close', async (t, { open }) => {
  const program = await open(among(t).at('p.pl'));
  program.input = 'one. two.';
  await shows(t, program, "open('/dev/stdin', read, _S), read(_S, A), close(_S), read(B)", [
    'A = one, B = two',
  ]);
  await shows(
    t,
    program,
    "write(a), save('/dev/stdout', b), save('/dev/stderr', c), save('/dev/null', d)",
    ['true'],
    'abc',
  );
  await shows(t, program, 'open(f, write, _S), set_output(_S), close(_S), write(back)', ['true'], 'back');
  await shows(t, program, "open('sub/in.txt', read, _S), set_input(_S), close(_S), read(A)", ['A = one']);
});

testOn('embedded', 'the bridge to JavaScript is refused', async (t, { open }) => {
  const program = await open(among(t).at('p.pl'));
  await t.throwsAsync(program.run('js_run_script("1")'), {
    message: /stopped, as it calls js_run_script\/1/,
  });
});

testOn('native', 'an effect that cannot go to scratch stops the run, caught or not', async (t, { open }) => {
  const at = folderWith(t, { 'p.pl': ':- use_module(library(unix)).\n:- use_module(library(socket)).' });
  spawnSync('mkfifo', [at('fifo')]);
  const before = snapshot(at());
  const program = await open(at('p.pl'));
  for (const [goal, message] of [
    ['exec(touch(new))', /calls exec\/1, which is foreign code .* set WHITTLE_TRUST=unix/],
    ['unix_domain_socket(S), tcp_bind(S, new)', /would make the socket new/],
    ['qsave_program(state, [autoload(false)])', /a state that it saved/],
    ['delete_file(fifo)', /fifo, which is not an ordinary file/],
  ]) {
    await t.throwsAsync(program.run(`catch((${goal}), _, true)`), { name: 'WhittleError', message });
    await t.throwsAsync(program.answers(goal), { message });
  }
  await shows(
    t,
    program,
    'thread_create(( open(new, write, S), close(S) ), _T), thread_join(_T), exists_file(new)',
    ['true'],
  );
  t.deepEqual(snapshot(at()), before);
});

testOn('native', 'a directive is refused with its place, unless its library is trusted', async (t) => {
  const at = folderWith(t, {
    'p.pl': ':- use_module(library(unix)).\n:- catch(dup(no, no), error(_, _), true).',
  });
  const error = await t.throwsAsync(load(at('p.pl'), { engine: 'native' }), { message: /calls dup\/2/ });
  t.like(error.place, { file: at('p.pl'), line: 2 });
  process.env.WHITTLE_TRUST = 'other,unix';
  t.teardown(() => delete process.env.WHITTLE_TRUST);
  await (await load(at('p.pl'), { engine: 'native' })).close();
});
