import test from 'ava';
import { diagnose, ReferenceOracle } from '../../src/index.js';
import { predicates, withBug } from './support.js';

const reasons = ({ attempts }) => attempts.map(({ text }) => text);

test.serial('a missing base case: each head is said not to match', async (t) => {
  const bug = await withBug('sorting.pl', 'insert(X, [], [X]).', '');
  const { symptom, verdict } = await bug.debug('summary([2,1], Sorted, Size)');
  t.is(symptom, 'missing');
  t.like(verdict, { kind: 'missing-case', predicate: 'insert/3' });
  t.regex(verdict.instance, /^insert\(1,\[\],/);
  t.is(verdict.attempts.length, 2);
  for (const reason of reasons(verdict))
    t.regex(reason, /^argument 2 of its head, \[Y\|Ys\], does not match/);
});

test.serial('the goal that failed is given as written, and with its values', async (t) => {
  const bug = await withBug('sorting.pl', 'X =< Y', 'X < Y');
  const { verdict } = await bug.debug('isort([2,2], Sorted)');
  t.like(verdict, { kind: 'missing-case', line: bug.line });
  t.is(reasons(verdict)[1], `X < Y on line ${bug.line} failed, called as 2<2`);
});

test.serial('a clause that a cut removed is said to be', async (t) => {
  const bug = await withBug(
    'family.pl',
    'ancestor(X, Y) :- parent(X, Y).',
    'ancestor(X, Y) :- parent(X, Y), !.',
  );
  const { verdict } = await bug.debug('ancestor(tom, Who)');
  t.like(verdict, { kind: 'missing-case', line: bug.line });
  t.deepEqual(reasons(verdict), ['it gave 1 answer', `the cut on line ${bug.line} removed it`]);
});

test.serial('a goal that gives only some of its answers', async (t) => {
  const bug = await withBug('family.pl', 'parent(bob, pat).', '');
  for (const marks of ['subterm', 'none']) {
    const { symptom, run, verdict } = await bug.debug('ancestor(tom, Who)', { marks });
    t.is(symptom, 'missing');
    t.is(run.answers, 3);
    t.like(verdict, { kind: 'missing-case', predicate: 'parent/2' }, marks);
  }
});

test.serial('an expected answer shows in the call that is not covered', async (t) => {
  const bug = await withBug('family.pl', 'parent(bob, pat)', 'parent(bob, pat, 1990)');
  const run = await bug.program.run('parent(bob, Child)');
  const oracle = new ReferenceOracle(bug.reference, { marks: 'none' });
  const uncovered = async (expected) =>
    (await diagnose(run, { kind: 'missing', expected }, oracle)).verdict.instance;
  t.is(await uncovered(undefined), 'parent(bob,A)');
  t.is(await uncovered('parent(bob, pat)'), 'parent(bob,pat)');
});

test.serial('a failure can come from a wrong answer', async (t) => {
  const bug = await withBug('sorting.pl', 'M + 1', 'M + 2');
  const { symptom, verdict } = await bug.debug('size([a,b], Size), Size < 3');
  t.is(symptom, 'missing');
  t.like(verdict, { kind: 'wrong-clause', line: bug.line });
});

test.serial('calls that the failure did not depend on are not asked about', async (t) => {
  const bug = await withBug('shop.pl', 'price(jam, 5).', '');
  const about = async (slice) =>
    predicates((await bug.debug('bill(jam, 2, Bill)', { strategy: 'top-down', slice })).asked);
  t.deepEqual(await about('relevant'), ['cost/3', 'price/2']);
  t.true((await about('none')).includes('label/2'));
});

test.serial('an inconsistent model shows a minimal set of constraints that conflict', async (t) => {
  const bug = await withBug('meetings.pl', 'Plan + 3', 'Plan + 1');
  const { verdict } = await bug.debug('day(Hours)');
  t.is(verdict.line, bug.line);
  const needed = ['[Plan, Build, Show] ins 9..17', 'Plan #< Build', 'Build #< Show', 'Show #=< Plan + 1'];
  t.deepEqual(
    verdict.conflict.map(({ line, text }) => [line, text]),
    needed.map((text) => [bug.lineOf(text), text]),
  );
});
