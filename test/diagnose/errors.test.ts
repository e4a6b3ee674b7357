import test from 'ava';
import { withBug } from './support.js';

const BILL = 'bill(tea, 2, Bill)';

test.serial('an instantiation error leads to where the variable should have been bound', async (t) => {
  const bug = await withBug('shop.pl', 'price(tea, 3)', 'price(tea, _)');
  const { symptom, verdict } = await bug.debug(BILL);
  t.is(symptom, 'error');
  t.like(verdict, { kind: 'wrong-clause', line: bug.line });
  const thrower = bug.lineOf('Total is Count * Price');
  t.regex(verdict.notes[0], /not sufficiently instantiated/);
  t.regex(
    verdict.notes[1],
    new RegExp(`^Raised by Total is Count \\* Price in shop.pl:${thrower}, called as`),
  );
  t.is(verdict.notes[2], 'Price is not bound enough.');
});

test.serial('a type error leads to where the value was made', async (t) => {
  const bug = await withBug('shop.pl', 'price(tea, 3)', 'price(tea, three)');
  const { verdict } = await bug.debug(BILL);
  t.like(verdict, { kind: 'wrong-clause', line: bug.line, instance: 'price(tea,three)' });
  t.true(verdict.notes.includes('Price holds the value at fault.'));
});

test.serial('a value that an error names is sought wherever the goal holds one like it', async (t) => {
  for (const [goal, right, wrong] of [
    ['sign(tea, Sign)', "label(tea, 'Green tea')", 'label(tea, _)'],
    ['initial(Initial)', 'start(0)', 'start(zero)'],
  ]) {
    const bug = await withBug('shop.pl', right, wrong);
    const { verdict } = await bug.debug(goal);
    t.like(verdict, { kind: 'wrong-clause', line: bug.line }, goal);
    t.false(verdict.notes.some((note) => note.includes('holds the value at fault')));
  }
});

test.serial('a division by zero leads to the zero, past calls that had no part in it', async (t) => {
  const bug = await withBug('shop.pl', 'buyers(tea, 4)', 'buyers(tea, 0)');
  const { verdict, asked } = await bug.debug('each(tea, 12, Share)', { strategy: 'top-down' });
  t.like(verdict, { kind: 'wrong-clause', line: bug.line });
  t.regex(verdict.notes[0], /zero_divisor/);
  t.false(asked.some(({ predicate }) => predicate === 'label/2'));
});

test.serial('a clause that raises an error on good inputs is at fault itself', async (t) => {
  const bug = await withBug('sorting.pl', 'size(Xs, M), N is M + 1', 'N is M + 1, size(Xs, M)');
  const { verdict } = await bug.debug('summary([a], Sorted, Size)');
  t.like(verdict, { kind: 'error', line: bug.line });
  t.true(verdict.notes.includes('M is not bound enough.'));
});

test.serial('a misspelt variable is the fault of the caller, not of the clause that throws', async (t) => {
  const bug = await withBug('shop.pl', 'times(Count, Price, Total).', 'times(Count, Prize, Total).');
  const { verdict } = await bug.debug(BILL);
  t.like(verdict, { kind: 'bad-call', line: bug.line });
  t.regex(verdict.summary, /times\(2,_A,_B\)/);
});

test.serial('a misspelt call is the fault of the clause that makes it', async (t) => {
  const bug = await withBug('shop.pl', 'price(Item, Price)', 'prise(Item, Price)');
  const { verdict } = await bug.debug(BILL);
  t.like(verdict, { predicate: 'cost/3', line: bug.line });
  t.regex(verdict.notes[0], /Unknown procedure: prise\/2/);
});

test.serial('a predicate that was never written is a missing case', async (t) => {
  const bug = await withBug('shop.pl', 'buyers(tea, 4).', '');
  const { verdict } = await bug.debug('each(tea, 12, Share)');
  t.like(verdict, { kind: 'missing-case', predicate: 'buyers/2', line: bug.lineOf('each(') });
});

test.serial('an error on backtracking, after a good answer', async (t) => {
  const bug = await withBug('shop.pl', 'price(jam, 5)', 'price(jam, five)');
  const { symptom, run, verdict } = await bug.debug('bill(Item, 2, Bill)');
  t.is(symptom, 'error');
  t.is(run.answers, 1);
  t.is(verdict.line, bug.line);
});
