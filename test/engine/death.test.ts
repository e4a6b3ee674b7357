import test from 'ava';
import { Connection, EngineStopped } from '../../src/engine/connection.js';

function dyingOf(reason) {
  const startEngine = (_, { died }) => {
    setImmediate(() => died(reason));
    return { scratch: '/scratch', hold() {}, write() {}, async stop() {} };
  };
  return new Connection({ startEngine }, 'embedded').request('start', []);
}

for (const [reason, message] of [
  ['Aborted(). Build with -sASSERTIONS for more info.', /^The embedded engine gave up, .* want of memory/],
  ['memory access out of bounds', /^The embedded engine ran out of stack/],
  ['SIGKILL', 'The Prolog engine stopped: SIGKILL.'],
])
  test(`an engine's death is put in words: ${reason}`, async (t) => {
    await t.throwsAsync(dyingOf(reason), { instanceOf: EngineStopped, message });
  });
