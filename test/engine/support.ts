import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { load } from '../../src/host/node.js';

const FIXTURES = fileURLToPath(new URL('../fixtures/engine', import.meta.url));
const hasSwipl = spawnSync(process.env.WHITTLE_SWIPL ?? 'swipl', ['--version']).status === 0;

export const fixture = (name) => resolve(FIXTURES, name);

const shared = new Map();

test.after.always(() => Promise.all([...shared.values()].map(({ program }) => program.close())));

/** Loads a fixture, or any file by its absolute path, on the engine that the tests of a file share. */
async function open(engine, name) {
  const file = fixture(name);
  const last = shared.get(engine);
  if (last?.file === file) return last.program;
  if (last) last.file = null;
  const program = await (last ? last.program.reload({ file }) : load(file, { engine }));
  shared.set(engine, { file, program });
  return program;
}

/** Declares a test on one engine. Its body gets `t` and `{ engine, open }`. */
export function testOn(engine, title, body) {
  if (engine === 'native' && !hasSwipl) test.skip(`native: ${title} (swipl is not installed)`, () => {});
  else test.serial(`${engine}: ${title}`, (t) => body(t, { engine, open: (name) => open(engine, name) }));
}

export function testOnBoth(title, body) {
  testOn('embedded', title, body);
  testOn('native', title, body);
}

/** A folder with these files in it, for one test. Returns a function from names to paths. */
export function folderWith(t, files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'engine-test-')));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return (name = '.') => join(folder, name);
}

/** An answer as the top level would give it. */
export const answerText = ({ bindings, constraints }) =>
  [
    ...bindings.filter(({ name, text }) => name !== text).map(({ name, text }) => `${name} = ${text}`),
    ...constraints,
  ].join(', ') || 'true';

export function outcomeText(outcome) {
  if (outcome.kind === 'error') return `error ${outcome.error.term}`;
  if (outcome.kind === 'halt') return `halt ${outcome.status}`;
  return outcome.kind === 'limit' ? `limit ${outcome.limit}` : outcome.kind;
}

const ending = (outcome) => (outcome.kind === 'failure' ? [] : [outcomeText(outcome)]);

/** Checks that a goal, plain and recorded, gives just these answers (then any error) and this output. */
export async function gives(t, program, goal, results, output = '') {
  const plain = await program.answers(goal, { most: results.length + 1 });
  t.deepEqual([...plain.answers.map(answerText), ...ending(plain.outcome)], results, `plain ${goal}`);
  t.is(plain.output, output, `plain ${goal}`);
  const recorded = [];
  let run = await program.run(goal);
  while (run.outcome.kind === 'answer' && recorded.length <= results.length) {
    recorded.push(answerText(run));
    run = await run.seek(run.answer + 1);
  }
  t.deepEqual([...recorded, ...ending(run.outcome)], results, `recorded ${goal}`);
  t.is(run.output, output, `recorded ${goal}`);
}

const SIGNS = { inherited: '+', synthesized: '-', dual: '?' };

/** The calls of a proof, a line each: its answer (or the call and `...`), and each argument's annotation. */
export async function outline(proof, node = 0) {
  const lines = [];
  for (const child of proof.tree.children(node)) {
    const { call, answer } = await proof.visit(child);
    const modes = proof.tree.modes(child).map((mode) => SIGNS[mode]);
    lines.push(`${answer?.text ?? `${call.instance.text}...`} ${modes.join('')}`.trim());
    lines.push(...(await outline(proof, child)).map((line) => `  ${line}`));
  }
  return lines;
}
