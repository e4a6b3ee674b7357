import { join } from 'node:path';
import test from 'ava';
import { runPlunit, withSwipl } from '../plunit/support.js';
import { workspace } from './whittle.js';

const LARGER = `larger(X, Y, X) :- X >= Y.
larger(X, Y, Y) :- X =< Y.
largest([X], X).
largest([X,Y|Xs], Most) :- largest([Y|Xs], Rest), larger(X, Rest, Most).
`;
const DEBUG = ['debug', 'p.pl', 'largest([1,7,7], M)', '--no-fix'];

const CHOICES = `last_of([_|Xs], X) :- last_of(Xs, X).
last_of([X], X).
count([X|Xs], N) :- X \\== stop, count(Xs, M), N is M + 1.
count([], 0).
count(Xs, 0) :- Xs = [stop|_].
has(X, Xs) :- last_of(Xs, _), !, member(X, Xs).
:- begin_tests(c).
test(clause, N == 3) :- count([a,b,c], N).
test(library) :- has(a, [a,b]).
test(allowed, nondet) :- has(a, [a,b]).
test(cut) :- has(a, [a,b]), !.
:- end_tests(c).
`;

test.serial('a person says that an answer comes again, and the script replays', async (t) => {
  const { whittle, read } = workspace(t, { 'p.pl': LARGER });
  const { stdout, stderr } = await whittle([...DEBUG, '--save', 's.whittle'], 'd\ny\nd\nn\n\n');
  t.regex(stderr, /No answer here repeats an earlier one[^]*It is the same as answer 1/);
  t.regex(stdout, /1 ┃ larger\(X, Y, X\)[^]*2 ┃ larger\(X, Y, Y\)[^]*both give this answer/);
  t.regex(read('s.whittle'), /^answer 2\nsymptom duplicate\nno larger\(7,7,A\) should give .* twice$/m);
  t.is((await whittle(['replay', 's.whittle', '--no-fix'])).status, 0);
});

test.serial('a repeat can still be named when a later answer is on show', async (t) => {
  const { whittle } = workspace(t, { 'p.pl': 'p(1).\np(1).\np(2).\n' });
  const { json } = await whittle(['debug', 'p.pl', 'p(X)', '--no-fix', '--json'], 'y\ny\nd\n');
  t.like(json, { symptom: 'duplicate', verdict: { line: 2 } });
});

withSwipl('the answers are written as tests that fail until the fix', async (t) => {
  const { whittle, write, cwd } = workspace(t, { 'p.pl': LARGER });
  await whittle([...DEBUG, '--duplicate', '--write-tests', 'found.plt'], 'n\n\n');
  t.is(runPlunit(join(cwd, 'found.plt')).failed, 2);
  write('p.pl', LARGER.replace('=<', '<'));
  t.is(runPlunit(join(cwd, 'found.plt')).status, 0);
});

test.serial('a test of all answers states the repeat', async (t) => {
  const tests = ':- begin_tests(l).\ntest(once, all(M == [7])) :- largest([7,7], M).\n:- end_tests(l).\n';
  const { whittle } = workspace(t, { 'p.pl': LARGER + tests });
  const { json } = await whittle(['debug', 'p.pl', '--json', '--no-fix'], 'n\n\n');
  t.like(json, { symptom: 'duplicate', verdict: { line: 2 } });
});

test.serial('a test that leaves a choice point leads to the clause that left it', async (t) => {
  const { whittle } = workspace(t, { 'p.pl': CHOICES });
  const debug = async (...args) => (await whittle(['debug', 'p.pl', '--json', '--no-fix', ...args])).json;
  t.regex((await debug()).notes[0], /left by 2 of them: --test c:clause shows where/);
  const clause = await debug('--test', 'clause');
  t.like(clause, { symptom: 'choice', questions: [], verdict: { line: 4, instance: 'count([],A)' } });
  t.regex(clause.verdict.summary, /try a later clause\.$/);
  const library = await debug('--test', 'library');
  t.like(library.verdict, { line: 6 });
  t.regex(library.verdict.summary, /try another way at member\(X, Xs\)\.$/);
});

test.serial('a test that fails for a choice point leads there too', async (t) => {
  const det = 'test(det) :- call_cleanup(has(a, [a,b]), Det = true), assertion(Det == true).\n:- end_tests';
  const { whittle } = workspace(t, { 'p.pl': CHOICES.replace(':- end_tests', det) });
  const { json } = await whittle(['debug', 'p.pl', '--json', '--no-fix']);
  t.like(json, { test: 'c:det', symptom: 'choice', verdict: { line: 6 } });
});
