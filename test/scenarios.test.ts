import { spawnSync } from 'node:child_process';
import test from 'ava';
import { bundledScenarios } from '../src/library.js';
import { workspace } from './cli/whittle.js';

const hasSwipl = spawnSync(process.env.WHITTLE_SWIPL ?? 'swipl', ['--version']).status === 0;
const scenarios = bundledScenarios();

test('every scenario names its reference and the verdict that it expects', (t) => {
  t.true(scenarios.length >= 24);
  for (const { name, script } of scenarios) {
    t.truthy(script.reference, name);
    t.truthy(script.expect?.line, name);
  }
});

for (const engine of ['embedded', 'native']) {
  const title = `${engine}: every scenario replays to the verdict that it expects`;
  if (engine === 'native' && !hasSwipl) {
    test.skip(`${title} (swipl is not installed)`, () => {});
    continue;
  }
  test.serial(title, async (t) => {
    const { status, json } = await workspace(t).whittle(['replay', '--engine', engine, '--json']);
    const failures = json.scripts.filter(({ ok }) => !ok);
    t.deepEqual(
      failures.map(({ script, error, unanswered, verdict }) => [script, error ?? unanswered ?? verdict]),
      [],
    );
    t.is(json.passed, scenarios.length);
    t.is(status, 0);
  });
}
