import test from 'ava';
import { answerQuestion, ENDLESS, errorQuestion, stepQuestion } from '../../src/diagnose/questions.js';
import { ReferenceOracle } from '../../src/index.js';
import { withBug, withoutBug } from './support.js';

const SOON = { calls: 3000, inferences: 200_000 };

async function symptomOf({ program, reference }, goal, marks) {
  return (await new ReferenceOracle(reference, { marks }).findSymptom(await program.run(goal))).symptom;
}

/** What the reference says of the program's first answer to a call. */
async function judge({ program, reference }, goal, marks) {
  const run = await program.run(goal);
  const { call, answer } = await run.proof.visit(1);
  return new ReferenceOracle(reference, { marks }).ask(answerQuestion(run.program, call, answer));
}

test.serial('programs that agree have no symptom, even where both fail, throw or loop', async (t) => {
  const same = await withoutBug('loops.pl', SOON);
  for (const goal of ['route(a, To)', 'route(c, To)', 'gcd(a, b, Gcd)', 'wait(never)']) {
    t.deepEqual(await symptomOf(same, goal), { kind: 'none' }, goal);
  }
});

test.serial('answers in another order are no symptom', async (t) => {
  const bug = await withBug('seats.pl', 'seat(1).\nseat(2).', 'seat(2).\nseat(1).');
  t.deepEqual(await symptomOf(bug, 'seat(Seat)'), { kind: 'none' });
});

test.serial('a wrong answer is marked as finely as is asked for', async (t) => {
  const bug = await withBug('shop.pl', 'price(tea, 3)', 'price(tea, 4)');
  const goal = 'bill(tea, 2, Bill)';
  const marked = (path) => ({ kind: 'wrong', mark: { variable: 'Bill', path } });
  t.deepEqual(await symptomOf(bug, goal, 'subterm'), marked([2]));
  t.deepEqual(await symptomOf(bug, goal, 'argument'), marked([]));
  t.deepEqual(await symptomOf(bug, goal, 'none'), { kind: 'wrong' });
  t.deepEqual(await judge(bug, goal, 'subterm'), { answer: 'no', mark: [3, 2] });
  t.deepEqual(await judge(bug, goal, 'argument'), { answer: 'no', mark: [3] });
  t.deepEqual(await judge(bug, goal, 'none'), { answer: 'no' });
});

test.serial('a missing answer is named, unless marks are off', async (t) => {
  const bug = await withBug('family.pl', 'parent(bob, pat).', '');
  t.regex((await symptomOf(bug, 'parent(bob, Child)')).expected, /^parent\(bob, ?pat\)$/);
  t.deepEqual(await symptomOf(bug, 'parent(bob, Child)', 'none'), { kind: 'missing' });
});

test.serial('an answer is judged by making the call as it was made', async (t) => {
  const bug = await withBug('family.pl', 'Age < 13', 'Age < 3');
  // With its output given, the reference's own stage/2 would accept the wrong answer.
  t.is((await bug.reference.answers('stage(5, teenager)')).answers.length, 1);
  t.deepEqual(await judge(bug, 'stage(5, Stage)'), { answer: 'no', mark: [2] });
  t.deepEqual(await judge(bug, 'stage(5, teenager)'), { answer: 'yes' });
});

test.serial('an answer is skipped where the reference cannot take the call', async (t) => {
  const bug = await withBug('shop.pl', 'Total is Count * Price.', 'Total = Count * Price.\nextra(1).');
  t.deepEqual(await judge(bug, 'times(_, 3, Total)'), { answer: 'skip' });
  t.deepEqual(await judge(bug, 'extra(X)'), { answer: 'skip' });
  await t.throwsAsync(symptomOf(bug, 'extra(X)'), { message: /The reference cannot run the goal/ });
});

test.serial('an answer is skipped where the reference does not end', async (t) => {
  const bug = await withBug('loops.pl', 'repeat, poll(State), State == ready', 'true', SOON);
  t.deepEqual(await judge(bug, 'wait(never)'), { answer: 'skip' });
});

test.serial('a call that raises an error should do so only if it does in the reference', async (t) => {
  const { program, reference } = await withBug('shop.pl', 'Total / Buyers', 'Total / (Buyers - 4) / Buyers');
  const shouldRun = async (goal) => {
    const run = await program.run(goal);
    const { call } = await run.proof.visit(1);
    const question = errorQuestion(run.program, call, run.outcome.error, 0);
    return (await new ReferenceOracle(reference).ask(question)).answer;
  };
  t.is(await shouldRun('share(12, 4, Share)'), 'yes');
  t.is(await shouldRun('share(12, 0, Share)'), 'no');
  t.is(await shouldRun('share(_, 2, Share)'), 'no');
});

test.serial('a call on which the reference does not end either is a bad call', async (t) => {
  const bug = await withBug('loops.pl', 'repeat, poll(State)', 'poll(_), State is foo', SOON);
  const run = await bug.program.run('wait(never)');
  const [wait, poll] = [(await run.proof.visit(1)).call, (await run.proof.visit(2)).call];
  const oracle = new ReferenceOracle(bug.reference);
  t.deepEqual(await oracle.ask(errorQuestion(run.program, wait, run.outcome.error, 0)), {
    answer: 'bad-call',
  });
  t.deepEqual(await oracle.ask(stepQuestion(run.program, wait, poll, 0)), { answer: 'bad-call' });
  t.deepEqual(await oracle.ask(errorQuestion(run.program, wait, ENDLESS, 0)), { answer: 'no' });
});
