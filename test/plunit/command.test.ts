import { existsSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { disk } from '../../src/host/files.js';
import { findProgram, findTests, NewTestFile } from '../../src/session/test-files.js';
import { GOAL, workspace } from '../cli/whittle.js';

const TESTS = `:- begin_tests(sorting).
test(inserts) :- insert(3, [], L), L == [3].
test(sorts_two) :- isort([1,2], S), S == [1,2].
test(sorts_three) :- isort([3,1,2], S), S == [1,2,3].
test(reverses, S == [1,2]) :- isort([2,1], S).
:- end_tests(sorting).
`;
const REFERENCE = ['--reference', 'sort.reference.pl'];

test('tests are found by the name of the program, or as the only ones that no other program claims', (t) => {
  const { cwd, write } = workspace(t, { 'a.pl': '', 'test_a.plt': '', 'own.pl': ':- begin_tests(own).' });
  const at = (name) => join(cwd, name);
  t.is(findTests(disk, at('a.pl')), at('test_a.plt'));
  t.is(findProgram(disk, at('test_a.plt')), at('a.pl'));
  t.is(findTests(disk, at('sort.pl')), at('sort.pl'));
  write('all.plt', '');
  t.is(findTests(disk, at('sort.pl')), at('all.plt'));
  t.is(findTests(disk, at('own.pl')), at('own.pl'));
  write('more.plt', '');
  t.is(findTests(disk, at('sort.pl')), at('sort.pl'));
});

test('a file of new tests replaces nothing but its own text', (t) => {
  const { cwd, write, read } = workspace(t, { 'sort_answers.plt': 'mine' });
  t.throws(() => NewTestFile.at(disk, join(cwd, 'sort_answers.plt')), { message: /left alone/ });
  const file = NewTestFile.beside(disk, join(cwd, 'sort.pl'));
  file.write('one');
  file.write('two');
  t.is(read('sort_answers_2.plt'), 'two');
  write('sort_answers_2.plt', 'edited');
  t.throws(() => file.write('three'), { message: /left alone/ });
  t.is(read('sort_answers_2.plt'), 'edited');
});

test.serial(
  'the first failing test is debugged, saved and replayed, though its file loads the program',
  async (t) => {
    const { whittle, read } = workspace(t, { 'sort.plt': `:- [sort].\n${TESTS}` });
    const { json, stderr } = await whittle([
      'debug',
      'sort.pl',
      ...REFERENCE,
      '--json',
      '--save',
      's.whittle',
    ]);
    t.like(json, {
      test: 'sorting:sorts_three',
      symptom: 'wrong',
      verdict: { predicate: 'insert/3', line: 9 },
    });
    t.deepEqual(
      json.failing.map(({ name }) => name),
      ['sorting:sorts_three', 'sorting:reverses'],
    );
    t.false(json.questions.some(({ text }) => ['insert(3,[],[3])', 'isort([1,2],[1,2])'].includes(text)));
    t.regex(stderr, /2 of 4 tests fail/);
    t.regex(read('s.whittle'), /^tests sort.plt$[^]*^symptom wrong S.1$/m);
    t.is((await whittle(['replay', 's.whittle'])).status, 0);
  },
);

test.serial('the tests of a module run on its reference too', async (t) => {
  const { whittle, read, write } = workspace(t, { 'all.plt': `:- use_module(sort).\n${TESTS}` });
  for (const name of ['sort.pl', 'sort.reference.pl'])
    write(name, `:- module(sorter, [isort/2, insert/3]). ${read(name)}`);
  const { json } = await whittle([
    'debug',
    'sort.pl',
    '--tests',
    'all.plt',
    '--test',
    'reverses',
    ...REFERENCE,
    '--json',
  ]);
  t.like(json, { goal: 'isort([2, 1], S)', verdict: { predicate: 'insert/3', line: 9 } });
});

test.serial('after an edit the test runs again with the answers kept, until it passes', async (t) => {
  const { whittle, cwd, read } = workspace(t, {
    'sort.plt': TESTS,
    'editor.sh': 'if [ -e once ]; then cp sort.reference.pl "$2"; else touch once; fi',
  });
  const args = ['debug', 'sort.pl', '--test', 'reverses', '--strategy', 'single-step', '--slice', 'none'];
  const keys = ['y', 'y', 'y', 'y', 'n', 'e', 'w', 'e'].join('\n');
  const { status, stdout, stderr } = await whittle(args, keys, { VISUAL: 'sh editor.sh' });
  t.is(status, 0);
  t.regex(stderr, /Kept 5 answers/);
  t.regex(stdout, /After your edit, the test sorting:reverses passes. No test fails now./);
  t.true(existsSync(join(cwd, 'once')));
  t.regex(read('sort_answers.plt'), /\[fail\]\) :-\n {4}insert\(2, \[1\], A\),\n {4}A=\[2, 2\]\./);
});

test.serial('what cannot be debugged is said', async (t) => {
  const { whittle, write } = workspace(t);
  const said = async (args, status, pattern) => {
    const result = await whittle(['debug', ...args]);
    t.is(result.status, status);
    t.regex(result.stdout + result.stderr, pattern);
  };
  await said(['sort.pl'], 2, /no plunit tests/);
  write('sort.plt', TESTS);
  await said(['sort.pl', '--test', 'reverse'], 2, /no test reverse\. Did you mean reverses\?/);
  await said(['sort.pl', GOAL, '--test', 'reverses'], 2, /not both/);
  await said(['sort.pl', '--write-tests', 'sort.plt'], 2, /left alone/);
  await said(['sort.reference.pl', '--tests', 'sort.plt'], 1, /No test fails: 4 passed/);
});
