import anyTest from 'ava';
import { Person, played } from '../../src/session/steps/person.js';
import { widthOf } from '../../src/session/view/text.js';
import { KEY, mount } from './mount.js';
import { askAbout, askOfCall, sampleRunner, SORT, termsNamed } from './sample.js';

const test = anyTest.serial;
const runGoal = sampleRunner(anyTest);

function show(t, run, [question, situation], options = {}) {
  const screen = mount(t, {
    idle: () => run.proof?.labels([1]).then(() => run.proof.labels([1])),
    ...options,
  });
  const person = new Person(screen.stage, run);
  return { ...screen, person, answer: person.ask(question, situation) };
}

/** Half-way through a search: `insert(3,[1,2],[3,3,3])` is asked about. */
async function sorting(t, options = {}) {
  const run = await runGoal(SORT);
  const statuses = { 0: 'wrong', 1: 'wrong', 2: 'right', 9: 'pruned' };
  const asked = await askAbout(run, 7, {
    status: (node) => statuses[node] ?? 'suspect',
    slice: () => new Set(termsNamed(run.program, run.proof.tree.clause(7), 'X', '>')),
    history: [{ question: (await askAbout(run, 2))[0], answer: { answer: 'yes' } }],
  });
  return { run, ...show(t, run, asked, options) };
}

test('a question shows its inputs and outputs, the slice and the tree', async (t) => {
  t.snapshot(await (await sorting(t)).frame());
});

test('the screen follows a resize, and fits any size', async (t) => {
  const screen = await sorting(t);
  screen.resize({ width: 140, height: 40 });
  t.snapshot(await screen.frame());
  for (const size of [
    { width: 80, height: 24 },
    { width: 50, height: 18 },
    { width: 12, height: 5 },
  ]) {
    screen.resize(size);
    const lines = (await screen.frame()).split('\n');
    t.is(lines.length, size.height);
    t.true(lines.every((line) => widthOf(line) <= size.width));
  }
});

test('with colour, the slice is highlighted in place of carets', async (t) => {
  const screen = await sorting(t, { colour: true });
  t.false((await screen.frame()).includes('^'));
  t.true(screen.raw().includes('\x1b[33m>'));
});

for (const [title, keys, expected] of [
  ['y', ['y'], { answer: 'yes' }],
  ['n', ['n'], { answer: 'no' }],
  ['s', ['s'], { answer: 'skip' }],
  ['b', ['b'], { answer: 'bad-call' }],
  ['t', ['t'], { answer: 'trust', scope: 'predicate' }],
  ['T', ['T'], { answer: 'trust', scope: 'file' }],
  ['u', ['u'], { command: 'undo' }],
  ['q', ['q'], { command: 'quit' }],
  ['a marked output', [KEY.down, 'n'], { answer: 'no', mark: [3] }],
  ['a marked item', [KEY.right, KEY.right, KEY.right, KEY.enter], { answer: 'no', mark: [3, 2, 1] }],
  ['the last item', [KEY.down, KEY.end, 'n'], { answer: 'no', mark: [3, 2, 2, 1] }],
  ['a marked input', [KEY.down, KEY.up, KEY.right, KEY.enter], { answer: 'bad-call', mark: [2, 1] }],
  ['a mark that was removed', [KEY.down, KEY.escape, 'n'], { answer: 'no' }],
  ['keys that come as one string', ['jln'], { answer: 'no', mark: [3, 1] }],
  ['Enter in the tree', [KEY.tab, KEY.up, KEY.enter], { command: 'ask', node: 2 }],
  ['an unfolded call', [KEY.tab, KEY.up, KEY.right, KEY.down, KEY.enter], { command: 'ask', node: 3 }],
]) {
  test(`answering by ${title}`, async (t) => {
    const screen = await sorting(t);
    await screen.press(...keys);
    t.deepEqual(await screen.answer, expected);
  });
}

test('the mark shows without colour', async (t) => {
  const screen = await sorting(t);
  await screen.press(KEY.down, KEY.right);
  t.snapshot(await screen.frame());
});

test('the source follows the cursor in the tree, and any call can be answered there', async (t) => {
  const { run, person, ...screen } = await sorting(t);
  await screen.press(KEY.tab, KEY.down, KEY.down);
  t.snapshot(await screen.frame());
  await screen.press('y');
  t.deepEqual(await screen.answer, { command: 'ask', node: 9 });
  t.deepEqual(await person.ask(...(await askAbout(run, 9))), { answer: 'yes' });
});

test('an answer given in the tree never goes to another call', async (t) => {
  const { run, person, ...screen } = await sorting(t);
  await screen.press(KEY.tab, KEY.up, 'n');
  const next = person.ask(...(await askAbout(run, 8)));
  await screen.press('s');
  t.deepEqual(await next, { answer: 'skip' });
});

test('keys typed ahead answer the next question', async (t) => {
  const { run, person, ...screen } = await sorting(t);
  await screen.press('ny');
  t.deepEqual(await screen.answer, { answer: 'no' });
  t.deepEqual(await person.ask(...(await askAbout(run, 8))), { answer: 'yes' });
});

test('help covers the question and takes no answers', async (t) => {
  const screen = await sorting(t);
  await screen.press('?');
  t.snapshot(await screen.frame());
  await screen.press('y', 'q', 's');
  t.deepEqual(await screen.answer, { answer: 'skip' });
});

test('a long term is folded, and opens', async (t) => {
  const run = await runGoal('upto(120, L)');
  const screen = show(t, run, await askAbout(run, 1));
  await screen.press(KEY.down, KEY.end, KEY.left);
  t.snapshot(await screen.frame());
  await screen.press('o');
  t.snapshot(await screen.frame());
});

test('a partly bound argument, constraints and database changes are shown', async (t) => {
  const run = await runGoal('note(a, [X,b], Y)');
  t.snapshot(await show(t, run, await askAbout(run, 1)).frame());
});

test('wide characters, tabs and escapes keep the highlight in its place', async (t) => {
  const run = await runGoal('label(A, B)');
  const slice = () => new Set(termsNamed(run.program, run.proof.tree.clause(1), 'Text'));
  const screen = show(t, run, await askAbout(run, 1, { slice }));
  t.snapshot(await screen.frame());
  t.false(screen.raw().includes('\x1b[2J'));
});

test('a call that failed can be given the answer that it should have', async (t) => {
  const run = await runGoal('insert(1, foo, L)');
  const screen = show(t, run, await askOfCall(run, 'succeed'));
  await screen.press('e', KEY.backspace, '[y]');
  t.snapshot(await screen.frame());
  await screen.press(KEY.enter);
  t.deepEqual(await screen.answer, { answer: 'yes', expected: 'insert(1,foo,[y])' });
});

test('one of the listed answers can be picked as wrong', async (t) => {
  const run = await runGoal('colour(C), C == blue');
  const screen = show(t, run, await askOfCall(run, 'complete'));
  await screen.press(KEY.down, KEY.down);
  t.snapshot(await screen.frame());
  await screen.press('n');
  t.deepEqual(await screen.answer, { answer: 'no', wrong: 2 });
});

test('a call that threw shows the error, and can be a bad call at an unbound argument', async (t) => {
  const run = await runGoal('half(N, H)');
  const screen = show(t, run, await askOfCall(run, 'error', { notes: ['N is unbound at line 16.'] }));
  t.snapshot(await screen.frame());
  await screen.press(KEY.down, 'b');
  t.deepEqual(await screen.answer, { answer: 'bad-call', mark: [1] });
});

test('a step shows the call that is made', async (t) => {
  const run = await runGoal('half(4, H)');
  t.snapshot(await show(t, run, await askOfCall(run, 'step')).frame());
});

test('a script is played one answer at a time, with its mark', async (t) => {
  const run = await runGoal(SORT);
  const screen = mount(t, { idle: () => run.proof.labels([1]) });
  const scripted = { answer: 'no', mark: [3, 2, 1] };
  const answer = played(screen.stage, run, { ask: async () => scripted }).ask(...(await askAbout(run, 7)));
  await screen.press('y');
  t.snapshot(await screen.frame());
  await screen.press(' ');
  t.is(await answer, scripted);
});

test('a grammar rule shows the text that it covered, or has before it', async (t) => {
  const read = await runGoal('greeting(`hi there`, Rest)');
  t.regex(await show(t, read, await askAbout(read, 1)).frame(), /phrase "hi" as codes\n/);
  const failed = await runGoal(`greeting([h, i, ' ', '"'], Rest)`);
  t.regex(await show(t, failed, await askOfCall(failed, 'succeed')).frame(), /input "hi \\"" as chars\n/);
});
