import test from 'ava';
import { GOAL, workspace } from './whittle.js';

const head = `whittle 1\nprogram sort.pl\nreference sort.reference.pl\ngoal ${GOAL}\nsymptom wrong\nstrategy top-down\nslice none\n`;
const lowest = 'no insert(3, [2], [3, 3])\nyes insert(3, [], [3])\n';
const answers = `yes isort([1,2], [1,2])\nno insert(3, [1,2], [3,3,3])\n${lowest}`;
const expect = (line) => `expect wrong-clause insert/3 sort.pl:${line}\n`;

test.serial('a typed script replays, question by question', async (t) => {
  const { status, stdout } = await workspace(t, { 'a.whittle': head + answers + expect(9) }).whittle([
    'replay',
    'a.whittle',
  ]);
  t.is(status, 0);
  t.regex(stdout, /\n3\. insert\(3,\[2\],\[3,3\]\)\n {3}Is this right\? no\n/);
  t.regex(stdout, /\nok {3}a\.whittle: wrong-clause insert\/3 sort\.pl:9, 4 questions\n$/);
});

test.serial('answers given out of turn are enough, under any strategy', async (t) => {
  const { whittle } = workspace(t, { 'a.whittle': head + lowest + expect(9) });
  t.is((await whittle(['replay', 'a.whittle'])).status, 0);
  t.is((await whittle(['replay', 'a.whittle', '--strategy', 'single-step'])).status, 0);
});

test.serial('a question that the script cannot answer is named, and --fill answers it', async (t) => {
  const { whittle, read } = workspace(t, { 'a.whittle': `${head}yes isort([1,2], [1,2])\n` });
  const { status, stdout } = await whittle(['replay', 'a.whittle']);
  t.is(status, 1);
  t.regex(stdout, /no answer to question 2\n +insert\(3,\[1,2\],\[3,3,3\]\)\n/);
  t.is((await whittle(['replay', 'a.whittle', '--fill'])).status, 0);
  t.true(read('a.whittle').startsWith(`${head}yes isort([1,2], [1,2])\nno insert(3,[1,2],[3,3,3])\n`));
  t.true(read('a.whittle').endsWith(expect(9)));
  t.is((await whittle(['replay', 'a.whittle'])).status, 0);
});

test.serial('a folder is replayed to its end, whatever its scripts do', async (t) => {
  const { whittle } = workspace(t, {
    'a.whittle': `${head}perhaps\n`,
    'b.whittle': head + answers + expect(7),
    'c.whittle': `whittle 1\nprogram sort.pl\nreference sort.reference.pl\ngoal isort([1,2], S)\nexpect none\n`,
  });
  const { status, json } = await whittle(['replay', '.', '--json']);
  t.is(status, 2);
  t.like(json, { passed: 1, failed: 2 });
  t.like(json.scripts, [
    { script: 'a.whittle', ok: false, error: { file: 'a.whittle', line: 8, column: 1 } },
    { script: 'b.whittle', ok: false, expected: { line: 7 }, verdict: { line: 9 } },
    { script: 'c.whittle', ok: true, symptom: 'none' },
  ]);
  const unmet = await whittle(['replay', 'b.whittle']);
  t.is(unmet.status, 1);
  t.regex(
    unmet.stdout,
    /expected wrong-clause insert\/3 sort\.pl:7, found wrong-clause insert\/3 sort\.pl:9/,
  );
});

test.serial('an error that comes on backtracking needs no answer number', async (t) => {
  const { whittle } = workspace(t, {
    'p.pl': 'p(1).\np(X) :- X is a + 1.\n',
    'a.whittle': 'whittle 1\nprogram p.pl\ngoal p(X)\nsymptom error\nexpect error p/1 p.pl:2\n',
  });
  t.is((await whittle(['replay', 'a.whittle'])).status, 0);
});

test.serial('without a terminal, the demo replays a bundled bug', async (t) => {
  const { status, stdout } = await workspace(t).whittle(['demo']);
  t.regex(stdout, /Wrong clause in insert\/3/);
  t.is(status, 0);
});
