/** The lint rules on the layout can fail. That the sources pass them is for `npm run lint` to say. */
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { ESLint } from 'eslint';

const eslint = new ESLint({ cwd: fileURLToPath(new URL('..', import.meta.url)) });

async function broken(filePath, text) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

for (const [file, text, rule] of [
  ['src/tree/new.ts', "export * from '../slice/index.js';", 'whittle/layers'],
  ['src/engine/new.ts', "await import('../host/node.js');", 'whittle/layers'],
  ['src/session/view/new.ts', "export type { Size } from '../../ui/panes/lines.js';", 'whittle/layers'],
  ['src/unplaced/new.ts', "import '../program/errors.js';", 'whittle/layers'],
  ['src/session/commands.ts', "export type { Session } from './session.js';", 'whittle/no-cycles'],
  ['src/script/new.ts', "import 'node:fs';", 'no-restricted-imports'],
  ['src/script/new.ts', "import 'path';", 'no-restricted-imports'],
  ['src/script/new.ts', "await import('node:fs');", 'no-restricted-syntax'],
  ['src/oracle/new.ts', "Buffer.from('');", 'no-restricted-globals'],
  ['src/session/new.ts', 'process.cwd();', 'no-restricted-globals'],
]) {
  test(`${file} may not say ${text}`, async (t) => t.deepEqual(await broken(file, text), [rule]));
}

test('a lower layer, and Node outside the core, may be imported', async (t) => {
  t.deepEqual(await broken('src/host/new.ts', "import 'node:fs';\nimport '../engine/host.js';"), []);
});
