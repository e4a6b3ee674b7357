import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import anyTest from 'ava';
import { pages, whittle } from './browser.js';

const { test, open, handOut } = pages(anyTest);

const SORT = `isort([], []).
isort([X|Xs], S) :- isort(Xs, R), insert(X, R, S).
insert(X, [], [X]).
insert(X, [Y|Ys], [X,Y|Ys]) :- X =< Y.
insert(X, [Y|Ys], [X|Zs]) :- X > Y, insert(X, Ys, Zs).
`;
const GOAL = 'isort([2,1], S)';
const SORTING = { files: { 'sort.pl': SORT }, goal: GOAL };

const truth = (question) => (question.includes('[2,2]') ? 'no' : 'yes');

async function answerAll(user, say = (answer) => user.act(answer)) {
  while ((await user.view()) === 'question') await say(truth(await user.question()));
}

test('a pasted program is debugged by clicks, edited, and run again', async (t) => {
  const user = await open(t);
  await user.write(SORT, GOAL);
  await user.click('Run');
  await user.mark(1, [1]);
  t.regex(await user.text(), /\[«2»,2\]/);
  await user.act('no');
  await answerAll(user);
  t.regex(await user.text(), /Wrong clause in insert\/3 at program\.pl:5/);
  t.regex(await user.page.locator('.clause.blamed').innerText(), /^insert\(X, \[Y\|Ys\], \[X\|Zs\]\)/);
  await user.write(SORT.replace('[X|Zs]', '[Y|Zs]'));
  await user.click('Run again');
  t.regex(await user.text(), /S =\s+\[1,2\]/);
  await user.act('yes');
  await user.act('yes');
  t.regex(await user.text(), /After your edit, nothing is wrong/);
  await user.save('Save file', join(user.cwd, 'saved.pl'));
  t.is(readFileSync(join(user.cwd, 'saved.pl'), 'utf8'), SORT.replace('[X|Zs]', '[Y|Zs]'));
});

test('the keyboard alone does it, and can answer in the tree', async (t) => {
  const user = await open(t, SORTING);
  await user.settle();
  await user.press('ArrowDown', 'ArrowRight');
  t.regex(await user.text(), /\[«2»,2\]/);
  await user.press('Escape', 'n');
  const first = await user.question();
  await user.press('s', 'u');
  t.is(await user.question(), first);
  while (!(await user.page.locator('.tree:focus').count())) await user.press('Tab');
  await user.press('Home', 'ArrowDown', 'ArrowDown', 'y');
  await answerAll(user, (answer) => user.press(answer[0]));
  await user.press('Enter');
  t.regex(await user.text(), /Wrong clause in insert\/3 at sort\.pl:5/);
  t.regex(await user.page.locator('.evidence').innerText(), /right\s+isort\(\[1\],\[1\]\)/);
});

test('trust and bad call are buttons too', async (t) => {
  const user = await open(t, SORTING);
  await user.act('no');
  await user.act('bad-call');
  await user.act('undo');
  await user.act('trust');
  await user.page.getByRole('button', { name: '1 answer' }).click();
  t.regex(await user.page.locator('.evidence dl').innerText(), /^trusted/);
});

test('a reload keeps the text and the answers, and the command line replays the script', async (t) => {
  const user = await open(t, SORTING);
  await user.settle();
  await user.write(`${SORT}% mine\n`);
  await user.click('Run again');
  await user.act('no');
  await user.act(truth(await user.question()));
  const second = await user.question();
  await user.page.reload();
  await user.settle();
  t.is(await user.source(), `${SORT}% mine\n`);
  t.is(await user.question(), second);
  await answerAll(user);
  await user.act('accept');
  await user.save('Save script', join(user.cwd, 'sort.whittle'));
  t.regex(
    (await whittle(user.cwd, 'replay', 'sort.whittle')).stdout,
    /^ok .*wrong-clause insert\/3 sort\.pl:5/m,
  );
  await user.click('Start over');
  t.is(await user.view(), 'symptom');
});

test('a script of the command line is opened with its program, and files can be dropped', async (t) => {
  const user = await open(t, { files: { 'sort.pl': SORT, 'right.pl': SORT.replace('[X|Zs]', '[Y|Zs]') } });
  await whittle(user.cwd, 'debug', 'sort.pl', GOAL, '--reference', 'right.pl', '--save', 'bug.whittle');
  await user.page
    .locator('input[type=file]')
    .setInputFiles(['bug.whittle', 'sort.pl'].map((name) => join(user.cwd, name)));
  await user.settle();
  t.regex(await user.text(), /Wrong clause in insert\/3 at sort\.pl:5/);

  const drop = async (name, text) => {
    const dataTransfer = await user.page.evaluateHandle(
      ([name, text]) => ((data) => (data.items.add(new File([text], name)), data))(new DataTransfer()),
      [name, text],
    );
    await user.page.dispatchEvent('.cm-content', 'drop', { dataTransfer });
  };
  await drop('picture.pl', '\0\x01\x02\0\0\0\x03\x04\x05\x06\0');
  await user.page.getByText('binary file').waitFor();
  await drop('other.pl', 'p(1).');
  await user.page.getByRole('button', { name: 'other.pl' }).waitFor();
  t.is(await user.source(), 'p(1).');
});

test('the files that a program loads are carried, and a load error shows at its place', async (t) => {
  const files = {
    'main.pl': ':- use_module(lib/a).\n:- ensure_loaded(c).\np(X) :- a(X), c(X), d(X).\n',
    'c.pl': ':- include(d).\nc(1).\n',
    'd.pl': 'd(1).\n',
    'lib/a.pl': ':- module(a, [a/1]).\na(1).\nb(x y).\n',
  };
  const user = await handOut(t, files, 'main.pl', 'p(X)');
  await user.settle();
  t.regex(await user.text(), /Syntax error[^]*X =\s+1/);
  await user.page.getByRole('button', { name: /^lib\/a\.pl:3/ }).click();
  t.is(await user.page.locator('.cm-line:has(.cm-lintRange-error)').innerText(), 'b(x y).');
});

test('with no goal, a failing test is picked', async (t) => {
  const tests = `:- begin_tests(s).\ntest(a, S == [1,2]) :- isort([2,1], S).\ntest(b, S == [1,3]) :- isort([3,1], S).\n:- end_tests(s).\n`;
  const user = await handOut(t, { 'sort.pl': SORT, 'sort.plt': tests }, 'sort.pl');
  await user.click('Run');
  await user.page.getByRole('button', { name: /^s:a/ }).click();
  await user.settle();
  await answerAll(user);
  t.regex(await user.text(), /Wrong clause in insert\/3/);
});

test('a loop leaves the page alive, and Stop debugs what there is', async (t) => {
  const user = await open(t);
  await user.write('spin :- between(1, inf, N), atom_length(N, 0).\np(1).\n', 'spin');
  await user.page.getByRole('button', { name: 'Run', exact: true }).click();
  await user.page.getByText('Running spin').waitFor();
  await user.page.getByRole('button', { name: 'Help' }).click();
  await user.page.getByRole('button', { name: 'Close' }).click();
  await user.click('Stop and debug');
  t.regex(await user.text(), /The run was stopped as you asked/);
  await user.click('Stop');
  t.regex(await user.text(), /Stopped/);
  await user.page.getByRole('textbox', { name: 'Goal' }).fill('p(X)');
  await user.click('Run again');
  t.regex(await user.text(), /X =\s+1/);
});

test('a program that reads is typed to, and a reload keeps what was typed', async (t) => {
  const files = { 'p.pl': "add(S) :- write('First? '), read(A), write('Second? '), read(B), S is A - B.\n" };
  const user = await open(t, { files, goal: 'add(S)' });
  await user.settle();
  await user.type('5.');
  t.regex(await user.text(), /First\? 5\.\s+Second\?/);
  await user.type('3.');
  t.regex(await user.text(), /S =\s+2/);
  await user.page.reload();
  await user.settle();
  t.regex(await user.text(), /S =\s+2/);
});

test('a fix is applied with one click and undone, and the next bug follows', async (t) => {
  const program = `area(W, H, A) :- A = W * H.
price(A, P) :- P is A * Rate, rate(Rate).
rate(3).
quote(W, H, A, P) :- area(W, H, A), price(A, P).
`;
  const user = await open(t, { files: { 'p.pl': program }, goal: 'quote(2, 3, A, P)' });
  const reply = async (question) => user.act(question.startsWith('area(2,3,2*3)') ? 'no' : 'yes');
  async function findFix() {
    while ((await user.view()) === 'question') await reply(await user.question());
    const next = user.page.locator('[data-action=apply], .asking [data-action=skip]');
    while ((await next.first().getAttribute('data-action')) === 'skip') await user.act('skip');
    await user.act('apply');
  }
  await user.settle();
  await findFix();
  t.regex(await user.source(), /rate\(Rate\), P is A \* Rate\./);
  await user.act('restore');
  t.is(await user.source(), program);
  await findFix();
  await user.act('accept');
  await user.act('no');
  await findFix();
  t.regex(await user.source(), /A is W \* H\.\n.*rate\(Rate\), P is A \* Rate\./);
});

const LENGTH = 'len([], 1).\nlen([_|T], N) :- len(T, M), N is M + 1.\n';

test('a value is typed straight at a question, stays if it is refused, and goes once it is taken', async (t) => {
  const user = await open(t, { files: { 'p.pl': LENGTH }, goal: 'len([a,b], N)' });
  const field = user.page.getByLabel('It should give');
  await user.settle();
  await user.press('n', 'n', 'n');
  await user.page.locator('.asking').waitFor();
  await user.press('(');
  await user.type('0');
  t.regex(await user.text(), /That is not Prolog/);
  t.is(await field.inputValue(), '(0');
  await user.type(')');
  await user.page.locator('[data-action=apply]').waitFor();
  t.is(await field.count(), 0);
  await user.press('f');
  t.regex(await user.source(), /^len\(\[\], 0\)/);
});

test('a goal that failed before an edit is not taken to lack an answer after it', async (t) => {
  const user = await open(t, { files: { 'p.pl': LENGTH.replace('M), N', 'M) N') }, goal: 'len([a,b], N)' });
  await user.settle();
  t.regex(await user.text(), /Syntax error/);
  await user.write(LENGTH);
  await user.click('Run again');
  t.regex(await user.text(), /Is this answer right\?[^]*N =\s+3/);
});

test('with no goal and no tests, the advice names no command line', async (t) => {
  const user = await open(t);
  await user.write(LENGTH);
  await user.click('Run');
  t.regex(
    await user.text(),
    /Type the goal that goes wrong\. program\.pl has no plunit tests in it or beside it\.$/,
  );
});

test('Esc stops a long run, from the line where it was started', async (t) => {
  const user = await open(t);
  await user.write('spin :- between(1, inf, N), atom_length(N, 0).\n', 'spin');
  await user.page.keyboard.press('Enter');
  await user.page.getByRole('button', { name: 'Stop and debug' }).waitFor();
  await user.press('Escape');
  t.regex(await user.text(), /The run was stopped as you asked/);
});
