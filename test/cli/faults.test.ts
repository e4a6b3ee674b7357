import test from 'ava';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readdirSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { BIN, GOAL, workspace } from './whittle.js';

const SESSION = ['debug', 'sort.pl', GOAL, '--wrong', 'S', '--strategy', 'top-down', '--slice', 'none'];
const unix = process.platform === 'win32' ? test.serial.skip : test.serial;

const printed = (stream, pattern) =>
  new Promise((resolve) => {
    let seen = '';
    stream.on('data', (chunk) => pattern.test((seen += chunk)) && resolve(seen));
  });

for (const [signal, status] of [
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGKILL', null],
]) {
  unix(`${signal} loses no answer`, async (t) => {
    const { start, read } = workspace(t);
    const child = start([...SESSION, '--save', 'a.whittle']);
    child.stdin.write('y\n');
    await printed(child.stderr, /Question 2/);
    child.kill(signal);
    t.is((await once(child, 'close'))[0], status);
    t.true(read('a.whittle').endsWith('\nyes isort([1,2],[1,2])\n'));
  });
}

unix('SIGTERM ends a run that would go on', async (t) => {
  const { start } = workspace(t, { 'p.pl': 'p(Unused) :- repeat, fail.\n' });
  const child = start(['debug', 'p.pl', 'p(_)', '--max-seconds', '900']);
  await printed(child.stderr, /warning/);
  child.kill('SIGTERM');
  t.is((await once(child, 'close'))[0], 143);
});

test.serial('a closed pipe is no error', async (t) => {
  const child = workspace(t).start([...SESSION, '--reference', 'sort.reference.pl']);
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  t.deepEqual([status, stderr], [0, '']);
});

(existsSync('/dev/full') ? test.serial : test.serial.skip)(
  'a full disk on standard output is reported',
  async (t) => {
    const full = openSync('/dev/full', 'w');
    const child = workspace(t).start(['demo', '--list'], { stdio: ['ignore', full, 'pipe'] });
    closeSync(full);
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
    t.deepEqual([status, stderr], [2, 'whittle: Cannot write to standard output: the disk is full.\n']);
  },
);

unix('a save that does not fit leaves the script as it was', async (t) => {
  const script = `whittle 1\nprogram sort.pl\ngoal ${GOAL}\n${'% A long comment.\n'.repeat(200)}`;
  const { cwd, read } = workspace(t, { 'a.whittle': script });
  const limited = [
    '-c',
    'ulimit -f 1; exec "$@"',
    'sh',
    process.execPath,
    BIN,
    ...SESSION,
    '--save',
    'a.whittle',
  ];
  const { status, stderr } = spawnSync('sh', limited, { cwd, encoding: 'utf8' });
  t.regex(stderr, /a\.whittle: error: Cannot write this file/);
  t.is(status, 2);
  t.is(read('a.whittle'), script);
  t.deepEqual(readdirSync(cwd).sort(), ['a.whittle', 'sort.pl', 'sort.reference.pl']);
});
