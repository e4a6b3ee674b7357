import test from 'ava';
import { SLICINGS, STRATEGIES } from '../../src/diagnose/verdict.js';
import { predicates, texts, withBug } from './support.js';

const SORT = 'summary([3,1,4,2], Sorted, Size)';
const dropsAnItem = () => withBug('sorting.pl', '[Y|Ys], [Y|Zs]', '[Y|Ys], [X|Zs]');

const BUGS = [
  ['a wrong answer', SORT, 'wrong-clause', dropsAnItem],
  [
    'a missing answer',
    'ancestor(tom, Who)',
    'missing-case',
    () => withBug('family.pl', 'ancestor(Z, Y)', 'ancestor(Z, X)'),
  ],
  [
    'an error',
    'bill(tea, 2, Bill)',
    'wrong-clause',
    () => withBug('shop.pl', 'price(tea, 3)', 'price(tea, three)'),
  ],
  [
    'a loop',
    'countdown(3, List)',
    'loop',
    () => withBug('loops.pl', '0, M is N - 1', '0, M is N + 1', { calls: 3000 }),
  ],
];

for (const [symptom, goal, kind, make] of BUGS) {
  test.serial(`every strategy and slice finds ${symptom}, and asks nothing twice`, async (t) => {
    const bug = await make();
    for (const strategy of STRATEGIES) {
      for (const slice of SLICINGS) {
        const { verdict, asked } = await bug.debug(goal, { strategy, slice });
        t.like(verdict, { kind, line: bug.line }, `${strategy}, ${slice}`);
        t.deepEqual(texts(asked), [...new Set(texts(asked))], `${strategy}, ${slice}`);
      }
    }
  });
}

test.serial('a call that is made twice is asked about once', async (t) => {
  const bug = await withBug('sorting.pl', 'size(List, Size),', 'size(List, N), size(List, N), Size is -N,');
  const { asked, verdict } = await bug.debug('summary([a], Sorted, Size)', {
    strategy: 'single-step',
    slice: 'none',
  });
  t.is(verdict.line, bug.line);
  t.is(texts(asked).filter((text) => text === 'size([a],1)').length, 1);
});

test.serial('only calls in the slice are asked about', async (t) => {
  const bug = await dropsAnItem();
  for (const strategy of STRATEGIES) {
    for (const slice of ['relevant', 'data']) {
      const { asked } = await bug.debug(SORT, { strategy, slice });
      t.true(predicates(asked).includes('insert/3'), `${strategy}, ${slice}`);
      t.false(predicates(asked).includes('size/2'), `${strategy}, ${slice}`);
    }
  }
  const { asked } = await bug.debug(SORT, { strategy: 'top-down', slice: 'none' });
  t.true(predicates(asked).includes('size/2'));
});

test.serial('a marked subterm leaves out what made the rest of the term', async (t) => {
  const bug = await withBug('shop.pl', 'price(tea, 3)', 'price(tea, 4)');
  const about = async (marks) =>
    predicates((await bug.debug('bill(tea, 2, Bill)', { strategy: 'top-down', marks })).asked);
  t.false((await about('subterm')).includes('label/2'));
  t.true((await about('argument')).includes('label/2'));
});

test.serial('the fixed strategies each start where they say', async (t) => {
  const bug = await dropsAnItem();
  const first = async (strategy) => (await bug.debug(SORT, { strategy, slice: 'none' })).asked[0];
  t.is((await first('top-down')).text, 'size([3,1,4,2],4)');
  t.is((await first('single-step')).text, 'size([],0)');
  t.is((await first('heaviest-first')).predicate, 'isort/2');
  t.regex((await first('divide')).text, /^isort\(\[(1,)?4,2\],/);
});

test.serial('a verdict gives the wrong instance, and the answers that convict it', async (t) => {
  const bug = await withBug('shop.pl', 'times(Count, Price, Total).', 'times(Price, Price, Total).');
  const { verdict } = await bug.debug('bill(tea, 2, Bill)', { strategy: 'top-down' });
  t.like(verdict, { predicate: 'cost/3', line: bug.line, instance: 'cost(tea,2,9)', related: [], notes: [] });
  t.deepEqual(
    verdict.evidence.map(({ question, answer }) => `${answer.answer} ${question.text}`),
    ['no cost(tea,2,9)', 'yes price(tea,3)', 'yes times(3,3,9)'],
  );
});

test.serial('a verdict highlights the part of its clause that made the wrong value', async (t) => {
  const bug = await withBug('shop.pl', 'cost(Item, Count, Total).', 'cost(Item, 1, Total).');
  const { verdict, run } = await bug.debug('bill(tea, 2, Bill)');
  const names = verdict.slice.map((id) => run.program.terms[id].name);
  t.true(names.includes('Total'));
  t.false(names.includes('Label'));
});

test.serial('an answer that is too general is wrong', async (t) => {
  const bug = await withBug('sorting.pl', 'insert(X, [], [X])', 'insert(_, [], [_])');
  for (const strategy of STRATEGIES) {
    const { symptom, verdict } = await bug.debug('summary([7], Sorted, Size)', { strategy });
    t.is(symptom, 'wrong');
    t.like(verdict, { line: bug.line, instance: 'insert(7,[],[A])' }, strategy);
  }
});

test.serial('the wrong answer can be a later one', async (t) => {
  const bug = await withBug('sorting.pl', 'X > Y, ', '');
  const { run, verdict } = await bug.debug('isort([1,2], Sorted)');
  t.is(run.answer, 2);
  t.like(verdict, { kind: 'wrong-clause', line: bug.line, instance: 'insert(1,[2],[2,1])' });
});
