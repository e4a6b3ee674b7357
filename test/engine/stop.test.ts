import { load } from '../../src/host/node.js';
import { Stopped } from '../../src/program/errors.js';
import { folderWith, outcomeText, testOnBoth } from './support.js';

/** `late(second)` takes for ever, and no pattern proves that. */
const PROGRAM = `
late(first).
late(second) :- between(1, inf, N), odd(N), N < 0.
odd(N) :- N mod 2 =:= 1.
`;

/** A program whose long work is stopped at its first report, while `stopping` is set. */
async function braked(t, engine) {
  const driver = { stopping: true, heeded: 0, kinds: [] };
  const onProgress = (_, brake) => {
    if (!driver.stopping) return;
    driver.kinds.push(brake.isRun ? 'run' : 'look');
    brake.stop(() => driver.heeded++);
  };
  const limits = { seconds: 600, calls: 1e9 };
  const program = await load(folderWith(t, { 'p.pl': PROGRAM })('p.pl'), { engine, limits, onProgress });
  t.teardown(() => program.close());
  return { program, driver };
}

testOnBoth('a run that is stopped says so, and the next is not stopped', async (t, { engine }) => {
  const { program, driver } = await braked(t, engine);
  t.is(outcomeText((await program.answers('late(second)')).outcome), 'limit request');
  t.is(driver.heeded, 1);
  t.is(driver.kinds[0], 'run');
  driver.stopping = false;
  t.is(outcomeText((await program.run('between(1, 300000, N), odd(N), N > 299990')).outcome), 'answer');
});

testOnBoth('a look that is stopped gives no half-made finding', async (t, { engine }) => {
  const { program, driver } = await braked(t, engine);
  driver.stopping = false;
  const run = await program.run('late(second)', { limits: { calls: 3e6 } });
  driver.stopping = true;
  await t.throwsAsync(run.inspect(1), { instanceOf: Stopped });
  t.is(driver.heeded, 1);
  t.is(driver.kinds[0], 'look');
});
