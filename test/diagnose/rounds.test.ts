import test from 'ava';
import { withBug } from './support.js';

const untabled = (indicator) => withBug('rounds.pl', `:- table ${indicator}.`, '');

/** Finds no fault with any step, as a person does who reads it off the clause. */
const agreeable = { ask: ({ kind }) => (kind === 'step' ? { answer: 'yes' } : undefined) };

for (const [title, indicator, goal, clause] of [
  ['a walk round a cycle', 'reach/2', 'reach(a, d)', 'reach(X, Y) :- road(X, Z)'],
  ['left recursion before the base case', 'before/2', 'before(a, c)', 'before(X, Y) :- before'],
  ['left recursion after all its answers', 'after/2', 'after(a, d)', 'after(X, Y) :- after'],
])
  test.serial(`${title} is blamed, though each of its steps is right`, async (t) => {
    const bug = await untabled(indicator);
    const { verdict } = await bug.debug(goal, { user: agreeable });
    t.like(verdict, { kind: 'loop', line: bug.lineOf(clause) });
    t.regex(verdict.summary, /while that call is still running/);
  });

test.serial('a round through two clauses names them both', async (t) => {
  const bug = await untabled('wins/1');
  const { verdict } = await bug.debug('wins(a)');
  t.deepEqual(
    [verdict, ...verdict.related].map(({ line }) => line),
    [bug.lineOf('loses(X) :-'), bug.lineOf('wins(X) :-')],
  );
});

test.serial('a wrong fact that closes a cycle is blamed, and not the walk', async (t) => {
  const bug = await withBug('rounds.pl', 'link(b, c)', 'link(b, a)');
  for (const user of [{}, agreeable])
    t.like((await bug.debug('walk(a, c)', { user })).verdict, { predicate: 'link/2', line: bug.line });
});

for (const [title, right, wrong] of [
  ['has no base case', 'natural(0).', ''],
  ['has a helper that fails', 'N is M + 1', 'M < 2, N is M + 1'],
])
  test.serial(`a generator that ${title} is not blamed for going round`, async (t) => {
    const bug = await withBug('rounds.pl', right, wrong);
    const { verdict, asked } = await bug.debug('large(N)', { user: agreeable });
    t.is(verdict, null);
    t.regex(asked.at(-1).text, /^natural\(A\) (should succeed|gives only)/);
  });

test.serial('a round is not blamed unless the call is said to have an end', async (t) => {
  const bug = await untabled('reach/2');
  for (const answer of ['no', 'skip']) {
    const user = { ask: ({ kind }) => ({ answer: kind === 'step' ? 'yes' : answer }) };
    t.is((await bug.debug('reach(a, d)', { user })).verdict, null, answer);
  }
});

test.serial(
  'in a loop that is not proved, a wrong step is found, but going round is not blamed',
  async (t) => {
    const limits = { calls: 3000 };
    const fact = await withBug('rounds.pl', 'link(b, c)', 'link(b, a)', limits);
    t.like((await fact.debug('walk(a, c)')).verdict, { predicate: 'link/2', line: fact.line });
    const { run, verdict } = await (
      await withBug('rounds.pl', ':- table reach/2.', '', limits)
    ).debug('reach(a, d)');
    t.falsy(run.endless);
    t.is(verdict, null);
  },
);
