import test from 'ava';
import { diagnose, ReferenceOracle } from '../../src/index.js';
import { isBoggedDown } from '../../src/tree/rework.js';
import { withBug, withoutBug } from './support.js';

const untabled = (limits = {}) => withBug('loops.pl', ':- table ways/2.', '', limits);

test.serial('a run that passes its limit by working calls out again is slow, not endless', async (t) => {
  const bug = await untabled();
  const { symptom, verdict } = await bug.debug('climbs(4, W)');
  t.is(symptom, 'slow');
  t.like(verdict, { kind: 'slow', predicate: 'ways/2', line: bug.lineOf('ways(N, Ways) :-') });
  t.regex(
    verdict.notes[0],
    /in 10,000 calls of the run: ways\(2,_A\) 1,9\d\d times, ways\(3,_A\) 1,1\d\d times/,
  );
});

test.serial('a run that ends is slow if the reference makes far fewer calls', async (t) => {
  const bug = await untabled({ calls: 1_000_000 });
  t.like(await bug.debug('climbs(2, W)'), { symptom: 'slow', verdict: { kind: 'slow' } });
  t.like(await bug.debug('climbs(1, W)'), { symptom: 'none' });
  t.like(await bug.debug('steps(24, W)'), { symptom: 'none' });
});

test.serial('a tabled call that never ends is suspected, and its caller is not blamed', async (t) => {
  const bug = await withBug(
    'loops.pl',
    'ways(N, Ways) :- N > 1, One is N - 1',
    'ways(N, Ways) :- N > 1, One is N + 1',
    { inferences: 300_000 },
  );
  const { verdict, suspects } = await bug.debug('climbs(4, W)');
  t.is(verdict, null);
  t.regex(suspects[0].text, /ways\/2/);
});

test.serial('the counts of a short run are exact', async (t) => {
  const { program, reference } = await withoutBug('loops.pl');
  const run = await program.run('steps(10, W)');
  const { verdict } = await diagnose(run, { kind: 'slow' }, new ReferenceOracle(reference));
  t.regex(verdict.notes[0], /177 calls of the run: steps\(2,_A\) 34 times, steps\(3,_A\) 21 times/);
});

test.serial('a caller that asks for too much is blamed, and not the slow predicate', async (t) => {
  const bug = await withBug('loops.pl', 'Floors * 3', 'Floors * 30');
  t.like(await bug.debug('flight(2, W)'), { symptom: 'slow', verdict: { kind: 'bad-call', line: bug.line } });
});

test.serial('a wrong clause that makes a goal slow is found as such', async (t) => {
  const bug = await withBug('loops.pl', 'Far is K - 2', 'Far is K - 1');
  t.like(await bug.debug('steps(18, W)'), {
    symptom: 'slow',
    verdict: { kind: 'wrong-clause', line: bug.line },
  });
});

test.serial(
  'a loop that repeats work on the side, and calls that print, are not taken for slowness',
  async (t) => {
    const { program } = await withoutBug('loops.pl');
    for (const goal of ['pace(1)', 'towers(30, a, b, c)'])
      t.false(await isBoggedDown(await program.run(goal)), goal);
  },
);

test.serial('a slow goal that repeats nothing blames no clause', async (t) => {
  const { program, reference } = await withoutBug('loops.pl');
  const run = await program.run('countdown(500, L)');
  const { verdict, notes } = await diagnose(run, { kind: 'slow' }, new ReferenceOracle(reference));
  t.is(verdict, null);
  t.deepEqual(notes, ['The run made 501 calls, and keeping their answers would not save most of them.']);
});
