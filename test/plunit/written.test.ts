import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'ava';
import { diagnose } from '../../src/diagnose/diagnose.js';
import { load } from '../../src/host/node.js';
import { bundledScenarios } from '../../src/library.js';
import { ReferenceOracle } from '../../src/oracle/reference.js';
import { writeTests } from '../../src/oracle/test-writer.js';
import { runPlunit, withSwipl } from './support.js';

/** Every answer that a thorough search of a scenario gets, as tests of its program and of its reference. */
async function written(t, name, engine) {
  const { script } = bundledScenarios().find((each) => each.name === name);
  const [loaded, reference] = await Promise.all(
    [script.program, script.reference].map((file) => load(file, { engine, limits: { calls: 100_000 } })),
  );
  t.teardown(() => Promise.all([loaded.close(), reference.close()]));
  const oracle = new ReferenceOracle(reference);
  const { run, symptom } = await oracle.findSymptom(await loaded.run(script.goal));
  const options = { strategy: 'top-down', confirm: true, certain: true } as const;
  const { questions: exchanges } = await diagnose(run, symptom, oracle, options);
  const of = (program) =>
    writeTests(loaded, { run, symptom, exchanges, raises: false, unit: "it's", program });
  return { before: await of(script.program), after: await of(script.reference) };
}

for (const name of ['insertion-sort', 'greedy-cut', 'atom-arithmetic', 'left-recursion', 'circuit']) {
  withSwipl(`the tests written for ${name} fail before the fix and pass after it`, async (t) => {
    const folder = mkdtempSync(join(tmpdir(), 'whittle-'));
    t.teardown(() => rmSync(folder, { recursive: true, force: true }));
    const failures = ({ text }) => {
      writeFileSync(join(folder, 'found.plt'), text);
      return runPlunit(join(folder, 'found.plt'));
    };
    const { before, after } = await written(t, name, 'native');
    t.true(before.faults > 0);
    t.deepEqual(failures(before), { status: 1, failed: before.faults });
    t.deepEqual(failures(after), { status: 0, failed: 0 });
  });
}

test.serial('an answer that depends on the database is left out, with a comment', async (t) => {
  const { before } = await written(t, 'warehouse', 'embedded');
  t.true(before.omitted > 0);
  t.regex(before.text, /^% Left out, as it depends on state:\n% \w+\(/m);
});
