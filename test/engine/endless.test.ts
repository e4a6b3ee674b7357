import test from 'ava';
import { load } from '../../src/host/node.js';
import { seeded } from '../../src/measure/random.js';
import { fixture, folderWith, outcomeText, testOn, testOnBoth } from './support.js';

const ENDLESS = {
  'down(-1, L)': 'growth',
  'down(3, L), fail': 'growth',
  'up(1, 10, L)': 'growth',
  'walk(a, c, [], P)': 'growth',
  'wrap(z)': 'growth',
  'late(1, 90000)': 'growth',
  'say(1)': 'growth',
  'pad([])': 'growth',
  'even(1)': 'growth',
  'collatz(-5)': 'repetition',
  'repeat, fail': 'generator',
  'between(1, inf, N), N < 0': 'generator',
  'length(L, N), N < 0': 'generator',
  'length(L, 2), between(1, inf, N), N < 0': 'generator',
  'append(X, [a], Y), fail': 'generator',
};

/** Each takes more than the first try, and looks much like one of the above until it ends. */
const LONG = {
  'down(3000, L)': 'answer',
  'up(0, 6000, L)': 'answer',
  'multiple(1, N)': 'answer',
  'between(1, inf, N), edge(a, _), N > 3000': 'answer',
  tally: 'answer',
  'fall(3000)': 'error evaluation_error(zero_divisor)',
  'swell(1.0)': 'error evaluation_error(float_overflow)',
  'call_with_depth_limit(wrap(z), 3000, R)': 'answer',
};

testOnBoth('a run that can be proved never to end is stopped at once', async (t, { open }) => {
  const program = await open('endless.pl');
  for (const [goal, endless] of Object.entries(ENDLESS)) {
    const run = await program.run(goal);
    t.like(run, { outcome: { limit: 'loop' }, endless }, goal);
    t.true(run.calls <= 1000, goal);
  }
});

test.serial('no long run comes before that proof', async (t) => {
  const reached = [0];
  const program = await load(fixture('endless.pl'), { onProgress: (calls) => reached.push(calls) });
  t.teardown(() => program.close());
  for (const goal of Object.keys(ENDLESS)) {
    await program.run(goal);
    t.true(Math.max(...reached) <= 100_000, goal);
  }
});

testOnBoth('a run that is only long goes on to its end', async (t, { open }) => {
  const program = await open('endless.pl');
  for (const [goal, outcome] of Object.entries(LONG))
    t.is(outcomeText((await program.run(goal)).outcome), outcome, goal);
});

testOn('embedded', 'a run that only seems to near its end is still proved endless', async (t, { open }) => {
  const run = await (await open('endless.pl')).run('never(90000)', { limits: { calls: 5_000_000 } });
  t.like(run, { outcome: { limit: 'loop' }, endless: 'growth' });
});

testOn('embedded', 'a limit that was set is reached', async (t, { open }) => {
  const run = await (await open('endless.pl')).run('wrap(z)', { limits: { calls: 6000 } });
  t.like(run, { outcome: { limit: 'calls' }, calls: 6000 });
});

testOn('embedded', 'no random recursion that ends is proved endless', async (t, { open }) => {
  const random = seeded(1, 'endless');
  const pick = (...items) => items[random(items.length)];
  const bound = () => pick(0, 1500, -1500, 2000, 2001, 'B');
  const check = () =>
    pick(
      `A ${pick('<', '>', '=<', '>=', '=:=', '=\\=', '==', '\\=')} ${bound()}`,
      `A mod ${pick(2, 1300)} ${pick('=:=', '=\\=')} 0`,
      `length(L, N), N ${pick('<', '>')} 1200`,
      'A + B > 0',
      'true',
    );
  const next = (name) => pick(`${name} + 1`, `${name} - 1`, `${name} + 2`, name, `${name} + 0.5`, 'A - B');
  const count = Number(process.env.ENDLESS_PROGRAMS ?? 25);
  const clauses = Array.from({ length: count }, (_, index) => [
    pick(`p${index}(A, B, L) :- ${check()}${pick('', ', !', ', !, fail')}.`, `p${index}(${bound()}, B, L).`),
    `p${index}(A, B, L) :- ${check()}, C is ${next('A')}, D is ${next('B')}, p${index}(C, D, ${pick('L', '[A|L]')}).`,
  ]);
  const program = await open(folderWith(t, { 'p.pl': clauses.flat().join('\n') })('p.pl'));
  let proved = 0;
  for (const index of clauses.keys()) {
    const goal = `p${index}(${pick(1, -1)}, ${pick(1, 1800, -1800)}, [])`;
    const plain = await program.answers(goal, { limits: { inferences: 100_000 } });
    const { outcome } = await program.run(goal, { limits: { inferences: 400_000 } });
    if (outcome.kind !== 'limit' || outcome.limit !== 'loop') continue;
    proved++;
    t.is(plain.outcome.kind, 'limit', `${goal} in ${clauses[index].join(' ')}`);
  }
  t.true(proved > 0);
  t.log(`${proved} of ${count} proved`);
});
