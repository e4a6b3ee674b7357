import anyTest from 'ava';
import { Cancelled, WhittleError } from '../../src/program/errors.js';
import { NO_REPAIR } from '../../src/repair/fix.js';
import { Person } from '../../src/session/steps/person.js';
import { chooseSymptom } from '../../src/session/steps/symptom.js';
import { askWhich } from '../../src/session/steps/tests.js';
import { KEY, mount } from './mount.js';
import { askOfCall, SAMPLE, sampleRunner, SORT, sortDiagnosis } from './sample.js';

const test = anyTest.serial;
const runGoal = sampleRunner(anyTest);

const WARNING = {
  severity: 'warning',
  message: 'Singleton variables: [Xs]',
  place: { file: 'sample.pl', line: 2, column: 10, text: 'isort([X|Xs], Sorted) :-' },
};

async function choose(t, goal, ...keys) {
  const screen = mount(t);
  const complaint = chooseSymptom(screen.stage, await runGoal(goal));
  for (const key of keys) {
    await screen.ready();
    await screen.press(key);
  }
  return { screen, complaint };
}

test('a long run shows its progress, and Ctrl-C cancels it', async (t) => {
  const { session, stage, ...screen } = mount(t, { height: 8 });
  stage.busy('Running queens(12, Qs)');
  stage.progress(1_250_000);
  t.snapshot(await screen.frame());
  await screen.press(KEY.ctrlC);
  t.true(session.signal.aborted);
  await t.throwsAsync(askWhich(stage, [{ name: 'a', detail: '' }]), { instanceOf: Cancelled });
});

test('the answer is shown with its output and the warnings', async (t) => {
  const { screen } = await choose(t, 'label(A, B)');
  screen.stage.update({ warnings: [WARNING] });
  t.snapshot(await screen.frame());
  t.false(screen.raw().includes('\x1b[2J'));
});

for (const [title, goal, keys, answer, symptom] of [
  ['an unmarked answer', SORT, ['n'], 1, { kind: 'wrong' }],
  ['a subterm', SORT, ['jll', 'n'], 1, { kind: 'wrong', mark: { variable: 'S', path: [2, 1] } }],
  ['a later answer', 'colour(C)', ['y', 'n'], 2, { kind: 'wrong' }],
  ['an earlier answer', 'colour(C)', ['y', 'u', 'n'], 1, { kind: 'wrong' }],
  ['a missing answer', 'colour(C)', ['m'], 1, { kind: 'missing' }],
  ['one missing after the last', 'colour(C)', ['y', 'y', 'n'], 2, { kind: 'missing' }],
  ['a typed answer', 'colour(C)', ['e', '\x7fblue', '\r'], 1, { kind: 'missing', expected: 'colour(blue)' }],
  ['nothing', 'colour(C)', ['y', 'y', 'y'], 2, { kind: 'none' }],
  ['a failure', 'colour(blue)', [], 1, { kind: 'missing' }],
  ['an error on backtracking', 'risky(X)', ['y'], 2, { kind: 'error' }],
]) {
  test(`the symptom can be ${title}`, async (t) => {
    const complaint = await (await choose(t, goal, ...keys)).complaint;
    t.deepEqual([complaint.run.answer, complaint.symptom], [answer, symptom]);
  });
}

test('after the last answer, all of them are listed', async (t) => {
  const { screen, complaint } = await choose(t, 'colour(C)', 'y', 'y');
  await screen.ready();
  t.snapshot(await screen.frame());
  await screen.press('q');
  t.is(await complaint, null);
});

test('a typed answer that is not of the goal is turned down, and stays to be mended', async (t) => {
  const { screen, complaint } = await choose(t, 'colour(C)', 'e', '\x15olour(blue)', '\r');
  await screen.ready();
  t.regex(await screen.frame(), /That is not the goal with values for its variables\.\n.*olour\(blue\)/);
  await screen.press('\x01c', KEY.enter);
  t.is((await complaint).symptom.expected, 'colour(blue)');
});

test('with printed text marked, m is for missing text', async (t) => {
  const { screen } = await choose(t, 'write(hello)', KEY.down);
  t.regex(await screen.frame(), / m text is missing /);
});

test('a failing test is picked from a list', async (t) => {
  const screen = mount(t, { height: 12 });
  const picked = askWhich(screen.stage, [
    { name: 'sort:two', detail: 'expected [1,2], got [2,2]' },
    { name: 'sort:three', detail: 'failed' },
  ]);
  await screen.press(KEY.down, KEY.down);
  t.snapshot(await screen.frame());
  await screen.press(KEY.enter);
  t.is(await picked, 1);
});

async function review(t, { changes, options, edit = () => null } = {}) {
  const run = await runGoal(SORT);
  const screen = mount(t);
  const person = new Person(screen.stage, run, { edit, ...options });
  return { ...screen, person, result: person.review(await sortDiagnosis(run, changes)) };
}

test('the verdict shows the clause and the evidence', async (t) => {
  t.snapshot(await (await review(t)).frame());
});

for (const [key, expected] of Object.entries({ '\r': 'accept', c: 'confirm', r: 'reject', u: 'undo' })) {
  test(`a key on the verdict says ${expected}`, async (t) => {
    const screen = await review(t);
    await screen.press(key);
    t.is(await screen.result, expected);
    t.false(screen.person.edited);
  });
}

test('with nothing unchecked there is nothing to confirm', async (t) => {
  const screen = await review(t, { changes: { unchecked: 0 } });
  await screen.press('c', 'r');
  t.is(await screen.result, 'reject');
});

test('e opens the editor at the clause; if that fails, the verdict stays', async (t) => {
  const opened = [];
  const screen = await review(t, {
    edit: (...place) => (opened.push(place) === 1 ? 'Cannot run ed.' : null),
  });
  await screen.press('e');
  t.regex(await screen.frame(), /Cannot run ed\./);
  await screen.press('e');
  t.is(await screen.result, 'accept');
  t.true(screen.person.edited);
  t.deepEqual(opened[1], [SAMPLE, 9]);
});

test('w has the tests written, and says how that went', async (t) => {
  const results = [
    async () => Promise.reject(new WhittleError('The disk is full.')),
    async () => 'sample.plt',
  ];
  const screen = await review(t, { options: { writeTests: () => results.shift()() } });
  await screen.press('w');
  t.regex(await screen.frame(), /The disk is full\./);
  await screen.press('w');
  t.regex(await screen.frame(), /Wrote the answers as tests to sample\.plt\./);
});

test('a value can be typed straight at a question that chooses a fix, and writes none', async (t) => {
  const [question] = await askOfCall(await runGoal('colour(C), fail'), 'complete');
  const asked = { ...question, wantsResult: true, problemWith: async () => null };
  let answer;
  const mend = async ({ ask, onUpdate }) => {
    onUpdate({ ...NO_REPAIR, fixes: [{ summary: 'Change it', diff: [] }] });
    answer = await ask(asked);
    return NO_REPAIR;
  };
  const fixer = () => ({ mend: (watching) => Promise.resolve(watching).then(mend), keep() {} });
  const screen = await review(t, { options: { fixer, apply: () => t.fail('A fix was written.') } });
  t.regex(await screen.frame(), /f write fix/);
  await screen.press('[1,f]', KEY.enter);
  t.is(answer.expected, 'colour([1,f])');
  t.notRegex(await screen.frame(), /It should give/);
});

test('an edit that does not load is shown above the verdict', async (t) => {
  const screen = await review(t);
  screen.stage.update({
    warnings: [{ ...WARNING, severity: 'error', message: 'Syntax error: operator expected' }],
  });
  t.regex(await screen.frame(), /sample\.pl:2:10: error: Syntax error[^]*Wrong clause/);
});
