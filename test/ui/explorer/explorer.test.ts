import { stripVTControlCharacters } from 'node:util';
import test from 'ava';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import { variableCriterion } from '../../../src/slice/index.js';
import { Explorer } from '../../../src/ui/explorer/explorer.js';
import { sharedEngine } from '../../slice/support.js';
import { KEY } from '../mount.js';

const load = sharedEngine(test);
let run;
test.before(async () => {
  const loaded = await load([
    'pair(A, B) :-',
    '    inc(1, A),',
    '    inc(5, B).',
    'inc(N, M) :- M is N+1.',
    'unused(X) :- inc(X, _).',
  ]);
  run = await loaded.run('pair(A, B)');
});

/** The explorer on B, without colour. `press` gives the frame after some keys. */
function mount(t, onQuit = () => {}) {
  const start = { criterion: variableCriterion(run, 'B') };
  const ink = render(
    createElement(Explorer, { proof: run.proof, goal: run.goal, start, onQuit, width: 80, height: 15 }),
  );
  t.teardown(ink.unmount);
  const turn = () => new Promise(setImmediate);
  const settle = async () => {
    // The engine answers in order, so the labels have come once a later request has.
    for (const wait of [turn, turn, () => run.proof.labels([1]), turn, turn]) await wait();
  };
  return async (...keys) => {
    await settle();
    for (const key of keys) {
      ink.stdin.write(key);
      await settle();
    }
    return stripVTControlCharacters(ink.lastFrame()).replace(/ +$/gm, '');
  };
}

test.serial('it opens with the slice of the criterion in both panes', async (t) => {
  t.is(
    await mount(t)(),
    `?- pair(A, B)                                          backward proof tree slice
─ program.pl ────────────────────────── ─ ▸ Proof tree, node 0 ─────────────────
 1 ┃ pair(A, B) :-                      ›* ?- ↑A ⟦↑B⟧
   ┃         ^                             * pair(↑2,⟦↑6⟧)
 2 ┃     inc(1, A),                            inc(↓1,↑2)
 3 ┃     inc(5, B).                          * inc(⟦↓5⟧,⟦↑6⟧)
   ┃         ^  ^
 4 │ inc(N, M) :- M is N+1.
   │     ^  ^     ^ ^^ ^^^
 5 │ unused(X) :- inc(X, _).



B: 2 of 3 calls, 3 of 6 arguments
←↑↓→ move  Tab pane  k kind  f forward  u undirected  c control  ? help  q quit`,
  );
});

test.serial('the slice follows the cursor in the tree', async (t) => {
  const frame = await mount(t)(KEY.down, KEY.down, KEY.left);
  t.regex(frame, /› +\* inc\(⟦↓1⟧,↑2\)/);
  t.regex(frame, /^N at 4:5: 2 of 3 calls, 1 of 6 arguments$/m);
});

test.serial('the cursor in the source finds an instance, and n goes to the next', async (t) => {
  const press = mount(t);
  t.regex(await press(KEY.down, KEY.tab, KEY.down, KEY.down, KEY.down), /node 2 [^]*M at 4:8/);
  t.regex(await press('n'), /node 3 [^]*\* inc\(⟦↓5⟧,⟦↑6⟧\)/);
});

test.serial('keys switch the kind and the direction', async (t) => {
  const press = mount(t);
  await press(KEY.down, KEY.down);
  t.regex(await press('k'), /backward program position slice[^]*3 of 3 calls, .* over 2 instances/);
  t.regex(await press('k', 'f'), /forward static slice[^]* of 3 clauses/);
  t.regex(await press('k', 'u', 'c'), /undirected proof tree slice \+ control/);
});

test.serial('a position that never ran says so, and still has a static slice', async (t) => {
  const press = mount(t);
  t.regex(await press(KEY.tab, KEY.end, KEY.left), /X at 5:18: This position never ran/);
  t.regex(await press('k', 'k'), /X at 5:18: \d of 3 clauses/);
});

test.serial('a call folds, and opens again when the cursor goes into it', async (t) => {
  const press = mount(t);
  t.notRegex(await press(KEY.down, ' '), /↑6⟧?\)\n[^]*↑6/);
  t.regex(await press(KEY.tab, KEY.down, KEY.down, KEY.down), /inc\(↓5,↑6\)/);
});

test.serial('q closes the help, and then quits', async (t) => {
  let quits = 0;
  const press = mount(t, () => quits++);
  t.regex(await press('?'), /^─ Keys /);
  t.regex(await press('q'), /Proof tree/);
  t.is(quits, 0);
  await press('q');
  t.is(quits, 1);
});
