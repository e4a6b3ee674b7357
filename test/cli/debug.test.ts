import test from 'ava';
import { GOAL, workspace } from './whittle.js';

const REFERENCE = ['--reference', 'sort.reference.pl'];
const TOP_DOWN = ['--strategy', 'top-down', '--slice', 'none'];
const place = ({ kind, predicate, file, line }) => ({ kind, predicate, file, line });
const BUG = { kind: 'wrong-clause', predicate: 'insert/3', file: 'sort.pl', line: 9 };

test.serial('a reference states the symptom and answers the questions', async (t) => {
  const { status, json } = await workspace(t).whittle([
    'debug',
    './sort.pl',
    `?- ${GOAL}.`,
    ...REFERENCE,
    ...TOP_DOWN,
    '--json',
  ]);
  t.is(status, 0);
  t.is(json.symptom, 'wrong');
  t.deepEqual(place(json.verdict), { ...BUG, file: './sort.pl' });
  t.deepEqual(json.questions.slice(0, 2), [
    { text: 'isort([1,2],[1,2])', kind: 'answer', answer: 'yes' },
    { text: 'insert(3,[1,2],[3,3,3])', kind: 'answer', answer: 'no', mark: '3.1' },
  ]);
});

test.serial('without a terminal, the symptom and the answers come from standard input', async (t) => {
  const { status, stdout, stderr } = await workspace(t).whittle(
    ['debug', 'sort.pl', GOAL, ...TOP_DOWN],
    'n S\ny\nn\nn\ny\n',
  );
  t.is(status, 0);
  t.regex(stdout, /^Wrong clause in insert\/3 at sort\.pl:9\n/);
  t.regex(stderr, /Question 4/);
});

test.serial('a session that was left is resumed, and its script replays', async (t) => {
  const { whittle, read, write } = workspace(t);
  const head = `whittle 1\nprogram sort.pl\ngoal ${GOAL}\ngave S = [3,3,3]\nsymptom wrong S\nstrategy top-down\nslice none\n`;
  const first = await whittle(
    ['debug', 'sort.pl', GOAL, '--wrong', 'S', '--save', 'a.whittle', ...TOP_DOWN],
    'y\nn 3\n',
  );
  t.is(first.status, 1);
  const said = 'yes isort([1,2],[1,2])\nno insert(3,[1,2],[3,3,3])\n  mark 3\n';
  t.is(read('a.whittle'), head + said);

  write('a.whittle', `% Mine.\n${head}yes unused(1)\n${said}`);
  const { status, json } = await whittle(['debug', 'a.whittle', '--json'], 'n\ny\n');
  t.is(status, 0);
  t.deepEqual(
    json.questions.map(({ text }) => text),
    ['insert(3,[2],[3,3])', 'insert(3,[],[3])'],
  );
  t.is(
    read('a.whittle'),
    `% Mine.\n${head}yes unused(1)\n${said}no insert(3,[2],[3,3])\nyes insert(3,[],[3])\nexpect wrong-clause insert/3 sort.pl:9\n`,
  );
  t.is((await whittle(['replay', 'a.whittle'])).status, 0);

  write('sort.pl', read('sort.reference.pl'));
  const fixed = await whittle(['replay', 'a.whittle']);
  t.is(fixed.status, 1);
  t.regex(fixed.stdout, /says that the goal gives S = \[3,3,3\], but it gives S = \[1,2,3\]/);
});

test.serial('a rejected verdict is saved, and replays', async (t) => {
  const { whittle, read } = workspace(t, { 'p.pl': 'p(X) :- q(X).\nq(1).\n' });
  const { json } = await whittle(
    ['debug', 'p.pl', 'p(X)', '--wrong', 'X', '--save', 'a.whittle', '--json'],
    'n\nr\na\n',
  );
  t.is(json.verdict.line, 1);
  t.regex(read('a.whittle'), /\nreject q\/1 p\.pl:2\n/);
  t.is((await whittle(['replay', 'a.whittle'])).status, 0);
});

test.serial('after an edit from the verdict, the goal is run again', async (t) => {
  const { whittle } = workspace(t, {
    'fix.mjs': "import fs from 'node:fs';\nfs.copyFileSync('sort.reference.pl', 'sort.pl');\n",
  });
  const args = ['debug', 'sort.pl', GOAL, '--wrong', 'S', ...TOP_DOWN];
  const { status, stdout, stderr } = await whittle(args, 'y\nn\nn\ny\ne\ny\ny\n', { VISUAL: 'node fix.mjs' });
  t.regex(stderr, /S = \[1, ?2, ?3\]/);
  t.regex(stdout, /After your edit, nothing is wrong/);
  t.is(status, 0);
});

test.serial('a program that agrees with its reference has no verdict', async (t) => {
  const { status, json } = await workspace(t).whittle([
    'debug',
    'sort.pl',
    'isort([1,2], S)',
    ...REFERENCE,
    '--json',
  ]);
  t.like(json, { symptom: 'none', verdict: null });
  t.is(status, 1);
});

test.serial('--answer picks the answer that the reference judges', async (t) => {
  const { whittle } = workspace(t, { 'p.pl': 'p(0).\np(2).\np(9).\n', 'r.pl': 'p(1).\np(2).\np(3).\n' });
  const debug = (answer) =>
    whittle(['debug', 'p.pl', 'p(X)', '--reference', 'r.pl', '--answer', answer, '--json']);
  t.is((await debug('3')).json.verdict.line, 3);
  t.is((await debug('2')).json.verdict, null);
  t.regex((await debug('4')).json.error.message, /has only 3 answers, so there is no answer 4/);
});

test.serial('piped input and --input reach both the program and its reference', async (t) => {
  const program = (factor) => `main(Y) :- read(X), scale(X, Y).\nscale(X, Y) :- Y is X * ${factor}.\n`;
  const { whittle } = workspace(t, { 'p.pl': program(3), 'r.pl': program(2), 'in.txt': '7.\n' });
  const args = ['debug', 'p.pl', 'main(Y)', '--reference', 'r.pl', '--json'];
  t.is((await whittle(args, '5.\n')).json.verdict.instance, 'scale(5,15)');
  t.is((await whittle([...args, '--input', 'in.txt'])).json.verdict.instance, 'scale(7,21)');
});

test.serial('load warnings go to standard error', async (t) => {
  const { whittle } = workspace(t, { 'p.pl': 'p(X, Y) :- X = 1.\n', 'r.pl': 'p(1, 1).\n' });
  const { stderr, json } = await whittle(['debug', 'p.pl', 'p(X, Y)', '--reference', 'r.pl', '--json']);
  t.regex(stderr, /p\.pl:1.*warning: .*ingleton/);
  t.is(json.verdict.line, 1);
});

test.serial('an answer shows the CHR constraints that it leaves', async (t) => {
  const rules = ':- use_module(library(chr)).\n:- chr_constraint n/1.\nn(A), n(B) <=> C is A + B, n(C).\n';
  const { stderr } = await workspace(t, { 'p.pl': rules }).whittle(['debug', 'p.pl', 'n(1), n(2)'], 'q\n');
  t.regex(stderr, /leaves +\+n\(3\)\n/);
});
