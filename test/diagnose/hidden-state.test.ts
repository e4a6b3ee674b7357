import test from 'ava';
import { withBug } from './support.js';

const CHANNELS = ['file', 'flag', 'environment', 'attribute', 'trie', 'engine'];
const GOALS = [...CHANNELS.map((each) => `cost(${each}, C)`), 'tuned(C)', 'caught(C)', 'checked'];

/** Judges what it is shown as a person does, who knows that the rate is 6 and sees no channel. */
const person = {
  ask: ({ text, kind }) => ({
    answer: kind === 'succeed' || kind === 'error' || !/\b5|,7\)/.test(text) ? 'yes' : 'no',
  }),
};

test.serial('a wrong value is followed through each channel', async (t) => {
  const bug = await withBug('channels.pl', 'rate(6)', 'rate(5)');
  for (const goal of GOALS)
    for (const user of [{}, person]) {
      const { verdict, notes, asked } = await bug.debug(goal, { user });
      t.is(verdict?.line, bug.line, [goal, ...asked.map(({ text }) => text), ...notes].join('\n'));
    }
});

test.serial('a clause that leaves a wrong value is a suspect, and no other is blamed', async (t) => {
  const bug = await withBug(
    'channels.pl',
    'create_prolog_flag(rate, R, [])',
    'create_prolog_flag(rate, 7, [])',
  );
  for (const user of [{}, person]) {
    const { verdict, suspects } = await bug.debug('cost(flag, C)', { user });
    t.is(verdict, null);
    t.true(suspects.some(({ line }) => line === bug.line));
  }
});

test.serial('a clause that only gets such a value as an argument is still blamed', async (t) => {
  const bug = await withBug('channels.pl', '2 * X', '3 * X');
  t.is((await bug.debug('unrelated(Y)')).verdict.line, bug.line);
});

test.serial('a verdict that a script has accepted stands', async (t) => {
  const bug = await withBug(
    'channels.pl',
    'create_prolog_flag(rate, R, [])',
    'create_prolog_flag(rate, 7, [])',
  );
  const line = bug.lineOf('get(flag');
  const { verdict } = await bug.debug('cost(flag, C)', {
    user: person,
    expects: (each) => each.line === line,
  });
  t.is(verdict.line, line);
});
