// Random steps on files: Whittle's scratch view against a plain swipl on a real folder.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import fc from 'fast-check';
import test from 'ava';
import { snapshot } from './effects-support.js';
import { fixture, folderWith, outcomeText, testOnBoth } from './support.js';

const SWIPL = process.env.WHITTLE_SWIPL ?? 'swipl';
const RUNS = Number(process.env.RUNS ?? 40);

// No step can lead out of the folder: `..` comes only after a folder, and no link leads upwards.
const PLAIN = [
  'a',
  'b',
  'new',
  'd',
  'd/a',
  'd/new',
  'd/e',
  'd/e/a',
  'empty',
  'new/a',
  'to_a',
  'to_d',
  'to_d/a',
];
const ODD = ['./a', 'd/../b', 'a/a', 'broken'];
const folder = fc.constantFrom('d', 'empty', 'new', 'to_d', 'a');
const call = (functor, ...args) =>
  fc
    .tuple(...args.map((each) => (Array.isArray(each) ? fc.constantFrom(...each) : each)))
    .map((values) => `${functor}(${values.join(',')})`);

/** The embedded engine's file system has no hard links, and overlooks a slash after the name of a file. */
const steps = (native) => {
  const names = [...PLAIN, ...PLAIN, ...ODD, ...(native ? ['d/', 'new/'] : [])];
  const name = fc.constantFrom(...names.map((each) => `'${each}'`));
  const links = native ? ['symbolic', 'hard'] : ['symbolic'];
  const step = fc.oneof(
    call('put', name, ['write', 'append', 'update'], ['x', 'yy']),
    call('tell', name, ['told']),
    ...['get', 'open', 'size', 'exists', 'list', 'read_link'].map((each) => call(each, name)),
    call('access', name, ['read', 'write', 'exist']),
    call('glob', ["'*'", "'d/*'", "'*/a'", "'?'", "'{a,new}'", "'*/*/*'", 'none']),
    call('do', ['make_directory', 'delete_directory', 'delete_file'], name),
    call('do', ['make_directory', 'make_directory_path', 'delete_directory_and_contents'], name),
    call('do', ['rename_file'], name, name),
    call('do', ['rename_file', 'same_file'], name, name),
    call('link', ['a', 'e', 'nothing'], name, links),
    call('link_from_top', ['b', 'nothing'], name),
    call('mode', name, ['0o700', '0o755', '+gw']),
    call('time', name, ['1000000']),
  );
  return fc.array(fc.oneof(step, step, step, call('inside', folder, step)), { maxLength: 20, size: 'max' });
};

function startingFolder(t) {
  const files = { a: 'one', b: 'two', 'd/a': 'three', 'd/e/a': 'four' };
  const at = folderWith(t, {
    ...files,
    'p.pl': `:- include(${JSON.stringify(fixture('effects-files.pl'))}).`,
  });
  mkdirSync(at('empty'));
  for (const [link, target] of Object.entries({ to_a: 'a', to_d: 'd', broken: 'nothing' }))
    symlinkSync(target, at(link));
  return at;
}

if (spawnSync(SWIPL, ['--version']).status !== 0)
  test.skip('the scratch view (swipl is not installed)', () => {});
else
  testOnBoth(
    'steps on files give what they give under swipl, and touch no real file',
    async (t, { engine, open }) => {
      const at = startingFolder(t);
      const before = snapshot(at());
      const program = await open(at('p.pl'));
      await fc.assert(
        fc.asyncProperty(steps(engine === 'native'), async (list) => {
          const goal = `steps([${list.join(',')}])`;
          const options = { cwd: startingFolder(t)(), encoding: 'utf8' } as const;
          const plain = spawnSync(SWIPL, ['-q', '-f', 'none', '-g', goal, '-t', 'halt', 'p.pl'], options);
          const { output, outcome } = await program.answers(goal);
          assert.equal(outcomeText(outcome), 'answer');
          assert.deepEqual(output.split('\n'), plain.stdout.split('\n'));
        }),
        { seed: 9, numRuns: RUNS, includeErrorInReport: true },
      );
      t.deepEqual(snapshot(at()), before);
    },
  );
