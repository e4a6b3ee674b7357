import { testOnBoth } from '../engine/support.js';
import { withBug } from './support.js';

testOnBoth('a call in another engine or thread convicts no caller', async (t, { engine }) => {
  const bug = await withBug('aside.pl', '2 * X', '3 * X', {}, engine);
  for (const goal of engine === 'native' ? ['in_engine(Y)', 'in_thread(Y)'] : ['in_engine(Y)']) {
    const { verdict, notes, suspects } = await bug.debug(goal);
    t.is(verdict, null, goal);
    t.regex(notes.join(' '), /double\/2 ran in another thread or engine/, goal);
    t.true(suspects.map(({ line }) => line).includes(bug.line), goal);
  }
});

testOnBoth('a clause above such a call is still blamed for its own fault', async (t, { engine }) => {
  const bug = await withBug('aside.pl', 'succ(X, Y)', 'succ(Y, X)', {}, engine);
  t.like((await bug.debug('in_both(Y)')).verdict, { kind: 'wrong-clause', line: bug.line });
});
