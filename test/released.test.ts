/** Scripts that version 0.1.0 saved, unchanged. Their references are gone, so there is nobody else to ask. */
import { resolve } from 'node:path';
import test from 'ava';
import { workspace } from './cli/whittle.js';

test('every released script replays to its verdict', async (t) => {
  const { json } = await workspace(t).whittle(['replay', resolve('test/fixtures/released'), '--json']);
  const failures = json.scripts.filter(({ ok }) => !ok);
  t.deepEqual(
    failures.map(({ script, error, unanswered, verdict }) => [script, error ?? unanswered ?? verdict]),
    [],
  );
  t.true(json.passed >= 40);
});
