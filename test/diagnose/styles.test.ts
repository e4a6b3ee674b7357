import test from 'ava';
import { withBug, withoutBug } from './support.js';

const found = [
  [
    'a call that chose its clause by succeeding',
    'road(a, b, 5)',
    'road(a, c, 5)',
    'route(a, c, Stops, Miles)',
    'road/3',
  ],
  ['a failure-driven loop', 'X > 2', 'X > 3', 'tally([1,2,3,4], N)', 'big/1'],
  ['a guard before a throw', 'X > 2', 'X > 7', 'first_big([1,3], X)', 'big/1'],
  ['a goal that a head match wakes', 'X > 2', 'X > 3', 'delayed(X)', 'big/1'],
  ['once/1', 'digit(1).', '', 'first_digit(X)', 'digit/1'],
  ['findall/3 inside another goal', 'digit(2).', '', 'guarded(Xs)', 'digit/1'],
  ['answers that are too general', 'add(0, Y, Y).', 'add(0, _, _).', 'mul(s(s(0)), s(s(0)), Z)', 'add/3'],
  ['captured output', 'write(!)', 'write(?)', 'said(Text)', 'say/1'],
  ['calls that pass a stream', '2 * X', '3 * X', 'sum_text("1. 2.", Sum)', 'double/2'],
];

for (const [style, right, wrong, goal, predicate] of found) {
  test.serial(`a fault is followed through ${style}`, async (t) => {
    const { verdict } = await (await withBug('styles.pl', right, wrong)).debug(goal);
    t.like(verdict, { predicate });
  });
}

test.serial('the clause that collects facts is not blamed for the directive that made them', async (t) => {
  const bug = await withBug('styles.pl', 'X * X', 'X + X');
  const { verdict } = await bug.debug('squares(Ys)');
  t.is(verdict.line, bug.lineOf('X + X'));
});

test.serial('one bad item in a long list takes few questions', async (t) => {
  const { verdict, asked } = await (await withBug('styles.pl', 'W = 1', 'W = 2')).debug('weigh(1000, Sum)');
  t.is(verdict.predicate, 'weight/2');
  t.true(asked.length <= 30, `${asked.length} questions`);
});

test.serial('a misspelt head is pointed out', async (t) => {
  const bug = await withBug('styles.pl', 'total([], Sum, Sum).', 'totla([], Sum, Sum).');
  const { verdict } = await bug.debug('weigh(2, Sum)');
  t.like(verdict.related[0], {
    line: bug.line,
    text: 'Nothing calls this clause of totla/3. Was it meant for total/3?',
  });
});

test.serial('left recursion after good answers is proved endless, long before the limit', async (t) => {
  const bug = await withBug('styles.pl', 'parent(X, Y), ancestor(Y, Z)', 'ancestor(X, Y), parent(Y, Z)');
  const { verdict, run } = await bug.debug('ancestor(a, Z)');
  t.like(verdict, { kind: 'loop', line: bug.line });
  t.deepEqual(run.outcome, { kind: 'limit', limit: 'loop' });
});

test.serial('a call that repeats itself and keeps giving new answers is not', async (t) => {
  const { program } = await withoutBug('styles.pl');
  const run = await program.run('natural(N), N > 1100');
  t.is(run.bindings[0].text, '1101');
});

test.serial('a run is not affected by an earlier one that filled the memory', async (t) => {
  const { program } = await withBug(
    'styles.pl',
    'natural(0).',
    'hoard(Xs) :- numlist(1, 100000, X), hoard([X|Xs]).',
  );
  t.deepEqual((await program.run('hoard([])', { limits: { calls: 3000 } })).outcome, {
    kind: 'limit',
    limit: 'memory',
  });
  t.is((await program.run('weigh(5000, Sum)')).outcome.kind, 'answer');
});

test.serial('a bare "no" to a first answer finds a clause that gives a wrong one', async (t) => {
  const bug = await withBug('styles.pl', 'digit(1).', 'digit(9).\ndigit(1).');
  const ask = ({ kind }) => (kind === 'complete' ? { answer: 'no' } : undefined);
  const { verdict } = await bug.debug('first_digit(X)', { user: { ask } });
  t.like(verdict, { kind: 'wrong-clause', line: bug.lineOf('digit(9)') });
});

test.serial('a built-in guard that failed is told from the clause that was used instead', async (t) => {
  const guard = await withBug('styles.pl', 'N =< 20', 'N < 20');
  t.like((await guard.debug('size(20, S)')).verdict, {
    kind: 'missing-case',
    line: guard.line,
  });
  const last = await withBug('styles.pl', 'size(_, large)', 'size(_, huge)');
  t.like((await last.debug('size(21, S)')).verdict, {
    kind: 'wrong-clause',
    line: last.line,
  });
});
