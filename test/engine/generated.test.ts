import fc from 'fast-check';
import { PRELUDE, programs } from './generate.js';
import { answerText, folderWith, gives, outcomeText, testOnBoth } from './support.js';

const SEED = Number(process.env.SEED ?? 9);
const COUNT = 30;
const MOST = 3;
/** More calls than the full twins log, and than one piece of the log holds. */
const LONG = 22_000;

async function plain(program, goal) {
  const { answers, outcome, output } = await program.answers(goal, { most: MOST });
  return { answers: answers.map(answerText), outcome: outcomeText(outcome), output };
}

async function recorded(program, goal) {
  const answers = [];
  let run = await program.run(goal);
  while (run.outcome.kind === 'answer' && answers.push(answerText(run)) < MOST)
    run = await run.seek(run.answer + 1);
  return { answers, outcome: outcomeText(run.outcome), output: run.output };
}

testOnBoth('generated programs do the same when they are recorded', async (t, { open }) => {
  const made = fc
    .sample(programs, { seed: SEED, numRuns: COUNT })
    .map((make, n) => make(`p${n}`, n % 3 ? 1 : LONG));
  const program = await open(
    folderWith(t, { 'p.pl': PRELUDE + made.map(({ text }) => text).join('\n') })('p.pl'),
  );
  const outcomes = new Set();
  for (const { text, goal: short } of made)
    for (const goal of [short, `burn(${LONG}), ${short}`]) {
      const expected = await plain(program, goal);
      t.deepEqual(await recorded(program, goal), expected, `?- ${goal}.\n${text}`);
      outcomes.add(expected.outcome.split(' ')[0]);
    }
  t.deepEqual([...outcomes].sort(), ['answer', 'error', 'failure']);
});

testOnBoth('a clause without a lean twin goes on after a long call', async (t, { open }) => {
  const text = `${PRELUDE}:- dynamic p/1, q/1.\np(X) :- burn(${LONG}), q(X).\nq(1).\n`;
  await gives(t, await open(folderWith(t, { 'p.pl': text })('p.pl')), 'p(X)', ['X = 1']);
});
