/** Runs each example of docs/library.md as a user's program, against the built package. */
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import test from 'ava';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const page = readFileSync(join(ROOT, 'docs/library.md'), 'utf8').replaceAll('\r\n', '\n');

const blocks = [...page.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(({ 1: language, 2: text, index }) => ({
  language,
  text,
  heading: [...page.slice(0, index).matchAll(/^#+ (.*)$/gm)].at(-1)[1],
}));

/** A Prolog block is a file, named in a comment on its first line. */
const files = blocks
  .filter(({ language }) => language === 'prolog')
  .map(({ text }) => ({ name: /^% (\S+)\n/.exec(text)[1], text }));

/** The block after an example is its output. */
const examples = blocks.flatMap((block, index) =>
  block.language === 'js' ? [{ ...block, output: blocks[index + 1] }] : [],
);

/** A folder with the page's files, in which the package is installed. */
function project(t) {
  const cwd = mkdtempSync(join(tmpdir(), 'whittle-docs-'));
  t.teardown(() => rmSync(cwd, { recursive: true, force: true }));
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/whittle-prolog'), 'junction');
  for (const { name, text } of files) writeFileSync(join(cwd, name), text);
  return cwd;
}

test('each main part of the API has an example', (t) => {
  for (const name of ['load', 'debug', 'proofTreeSlice', 'diagnose', 'parseScript', 'measure'])
    t.true(
      examples.some(({ text }) => text.includes(`${name}(`)),
      name,
    );
});

for (const [index, { heading, text, output }] of examples.entries()) {
  test.serial(`example ${index + 1} prints what the page shows: ${heading}`, async (t) => {
    t.is(output?.language, 'text');
    const cwd = project(t);
    writeFileSync(join(cwd, 'example.mjs'), text);
    const env = { ...process.env, FORCE_COLOR: '0' };
    const { stdout } = await promisify(execFile)(process.execPath, ['example.mjs'], { cwd, env });
    t.is(stdout.trimEnd(), output.text.trimEnd());
  });
}
