import { PassThrough, Readable } from 'node:stream';
import anyTest from 'ava';
import { Cancelled } from '../../src/program/errors.js';
import { Person } from '../../src/session/steps/person.js';
import { chooseSymptom } from '../../src/session/steps/symptom.js';
import { askWhich } from '../../src/session/steps/tests.js';
import { toText } from '../../src/ui/paint.js';
import { prompt } from '../../src/ui/plain/frontend.js';
import { streamPrompter } from '../../src/ui/plain/prompter.js';
import { readAnswer } from '../../src/ui/plain/replies.js';
import { openStage, askAbout, askOfCall, sampleRunner, SORT, sortDiagnosis } from './sample.js';

const test = anyTest.serial;
const runGoal = sampleRunner(anyTest);

function piped(input) {
  const chunks = [];
  const output = { write: (text) => chunks.push(text) };
  const { session, stage } = openStage();
  prompt(session, {
    prompter: streamPrompter(typeof input === 'string' ? Readable.from([input]) : input, output),
    width: 100,
    write: (lines) => output.write(`${toText(lines)}\n`),
    status() {},
  });
  return { session, stage, transcript: () => chunks.join('') };
}

test('a piped session reads as a dialogue, and asks again after a line that it cannot read', async (t) => {
  const { stage, transcript } = piped('n T\r\nn S.1\r\nperhaps\r\n?\r\nno 3.1\r\ncheck');
  const { run, symptom } = await chooseSymptom(stage, await runGoal(SORT));
  const person = new Person(stage, run);
  t.deepEqual(symptom, { kind: 'wrong', mark: { variable: 'S', path: [1] } });
  t.deepEqual(await person.ask(...(await askAbout(run, 7))), { answer: 'no', mark: [3, 1] });
  t.is(await person.review(await sortDiagnosis(run)), 'confirm');
  t.snapshot(transcript());
});

test('the end of the input quits a question and accepts a verdict', async (t) => {
  const { stage } = piped('');
  const run = await runGoal(SORT);
  t.is(await chooseSymptom(stage, run), null);
  t.deepEqual(await new Person(stage, run).ask(...(await askAbout(run, 7))), { command: 'quit' });
  t.is(await new Person(stage, run).review(await sortDiagnosis(run)), 'accept');
});

test('cancelling ends the wait for a line', async (t) => {
  const { session, stage } = piped(new PassThrough());
  const waiting = askWhich(stage, [{ name: 'a', detail: '' }]);
  session.cancel();
  await t.throwsAsync(waiting, { instanceOf: Cancelled });
});

test('a test is picked by its number or its name', async (t) => {
  const { stage } = piped('3\n2\none\n');
  const tests = ['one', 'two'].map((name) => ({ name, detail: 'failed' }));
  t.deepEqual([await askWhich(stage, tests), await askWhich(stage, tests)], [1, 0]);
});

test('every kind of answer can be typed', async (t) => {
  const [answer] = await askAbout(await runGoal(SORT), 7);
  const [succeed] = await askOfCall(await runGoal('colour(blue)'), 'succeed');
  const [complete] = await askOfCall(await runGoal('colour(C), fail'), 'complete');
  for (const [line, question, expected] of [
    [' Yes ', answer, { answer: 'yes' }],
    ['s', answer, { answer: 'skip' }],
    ['bad call 2.1', answer, { answer: 'bad-call', mark: [2, 1] }],
    ['t', answer, { answer: 'trust', scope: 'predicate' }],
    ['trust file', answer, { answer: 'trust', scope: 'file' }],
    ['y = colour(blue).', succeed, { answer: 'yes', expected: 'colour(blue)' }],
    ['n #2 1', complete, { answer: 'no', wrong: 2, mark: [1] }],
    ['n = colour(a=b)', complete, { answer: 'no', expected: 'colour(a=b)' }],
  ]) {
    t.deepEqual(readAnswer(line, question), { action: 'answer', answer: expected }, line);
  }
  t.deepEqual(readAnswer('u', answer), { action: 'undo' });
  for (const [line, question, message] of [
    ['', answer, /^Type one of y, n, s, b, t, u, q/],
    ['n 4', answer, /^The answer has no part 4\.$/],
    ['n three', answer, /^A mark is argument numbers/],
    ['y 3', answer, /takes no mark/],
    ['n #3', complete, /no answer #3/],
    ['n = x', answer, /^An expected answer goes with/],
  ]) {
    t.throws(() => readAnswer(line, question), { message }, line);
  }
});
