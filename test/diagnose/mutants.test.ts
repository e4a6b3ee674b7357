/** Edits of the bundled scenarios whose symptom shows in an innocent clause. */
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { readScript } from '../../src/index.js';
import { withBug } from './support.js';

const edits = [
  [
    'a generator is called with its arguments swapped',
    'comma-for-bar',
    'ingredients(Dishes, All),',
    'ingredients(All, Dishes),',
  ],
  [
    'a slow generator is given an open list',
    'building-site',
    'paint], Jobs),\n    ordered',
    'paint], Starts),\n    ordered',
  ],
  ['a wrong answer sends its caller searching', 'list-statistics', '[X|Odd], Even)', '[X|Odd], Xs)'],
  [
    'constraints conflict, and the solver has not seen it',
    'over-constrained',
    '_, Demo, Panel)) :-',
    '_, Demo, Basics)) :-',
  ],
];

for (const [title, name, right, wrong] of edits) {
  test.serial(title, async (t) => {
    const folder = `../../scenarios/${name}`;
    const { goal } = readScript(fileURLToPath(new URL(`${folder}/${name}.whittle`, import.meta.url)));
    const bug = await withBug(`../${folder}/${name}.reference.pl`, right, wrong, { calls: 2000 });
    const { verdict } = await bug.debug(goal, { confirm: true, certain: true, conflict: false });
    t.like(verdict, { line: bug.line });
  });
}

test.serial('a constraint that is too tight changes the first solution of a search', async (t) => {
  const bug = await withBug(
    '../../../scenarios/building-site/building-site.reference.pl',
    'DaysA #=< StartB',
    'DaysA #< StartB',
  );
  t.like((await bug.debug('schedule(Starts, End)')).verdict, { line: bug.line });
});
