import { testOnBoth } from '../engine/support.js';
import { withBug } from './support.js';

const tripling = (engine) => withBug('step-limits.pl', '2 * X', '3 * X', {}, engine);

testOnBoth('a limit in one clause hides no call of another', async (t, { engine }) => {
  const bug = await tripling(engine);
  for (const goal of ['collected(Ys)', 'largest(Y)', 'woken(Y)', 'first(Y)', 'shallow(Y)', 'undone(Y)'])
    t.like((await bug.debug(goal)).verdict, { kind: 'wrong-clause', line: bug.line }, goal);
});

testOnBoth(
  'a limit that is made at run time hides its calls, so its clause is not blamed',
  async (t, { engine }) => {
    const bug = await tripling(engine);
    for (const goal of [
      'built(Y)',
      'built_and_caught(Y)',
      'extended(Y)',
      'mapped(Y)',
      'handed_on(Y)',
      'four',
    ]) {
      const { verdict, suspects } = await bug.debug(goal);
      t.is(verdict, null, goal);
      t.true(
        suspects.some(({ line }) => line === bug.line),
        goal,
      );
    }
  },
);

testOnBoth(
  'a clause that calls no variable is blamed, though the program can make a limit',
  async (t, { engine }) => {
    const bug = await withBug(
      'step-limits.pl',
      'findall(Y, double(2, Y), Ys)',
      'findall(Y, double(3, Y), Ys)',
      {},
      engine,
    );
    t.like((await bug.debug('collected(Ys)')).verdict, { kind: 'wrong-clause', line: bug.line });
  },
);
