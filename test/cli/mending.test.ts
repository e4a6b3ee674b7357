import { chmodSync, chownSync, statSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { workspace } from './whittle.js';

const LENGTH = 'len([], 1).\nlen([_|T], N) :- len(T, M), N is M + 1.\n';
const MENDED = LENGTH.replace('[], 1', '[], 0');
const DEBUG = ['debug', 'p.pl', 'len([a,b], N)'];
const TO_THE_FIX = 'n\nn\nn\n0\n';

test.serial('a number is the value that was asked for, and writes no fix', async (t) => {
  const { whittle, read } = workspace(t, { 'p.pl': LENGTH });
  const { stderr } = await whittle([...DEBUG, '--save', 's.whittle'], `${TO_THE_FIX}1\n`);
  t.regex(stderr, /Best so far[^]*\/f\/.*\] 1\n/);
  t.is(read('p.pl'), LENGTH);
  t.regex(read('s.whittle'), /len\(\[.*\],1\)$/m);
});

test.serial('q leaves once a fix is written', async (t) => {
  const { whittle, read } = workspace(t, { 'p.pl': LENGTH });
  const { stderr } = await whittle(DEBUG, `${TO_THE_FIX}f\nq\n`);
  t.regex(stderr, /The goal now gives N = 2\.\n.* q\n$/);
  t.is(read('p.pl'), MENDED);
});

test.serial('a read-only file is left alone, even by root, and a written one keeps its owner', async (t) => {
  const { whittle, read, cwd } = workspace(t, { 'p.pl': LENGTH });
  const file = join(cwd, 'p.pl');
  if (process.getuid() === 0) chownSync(file, 1234, 1234);
  const { uid, gid } = statSync(file);
  chmodSync(file, 0o444);
  t.regex((await whittle(DEBUG, `${TO_THE_FIX}f\n`)).stderr, /Cannot write this file: permission is denied/);
  t.is(read('p.pl'), LENGTH);
  chmodSync(file, 0o640);
  await whittle(DEBUG, `${TO_THE_FIX}f\n`);
  t.is(read('p.pl'), MENDED);
  t.like(statSync(file), { uid, gid, mode: 0o100640 });
});

test.serial('a mistaken answer can be taken back in a later session', async (t) => {
  const { whittle, read } = workspace(t, { 'p.pl': LENGTH });
  const mistaken = await whittle([...DEBUG, '--no-fix', '--save', 's.whittle', '--json'], 'n\nn\ny\n');
  t.is(mistaken.json.verdict.line, 2);
  const { json, stderr } = await whittle(['debug', 's.whittle', '--no-fix', '--json'], 'u\nn\n');
  t.regex(stderr, /Took back "yes" to len\(\[\],1\)\./);
  t.is(json.verdict.line, 1);
  t.notRegex(read('s.whittle'), /^yes/m);
});

test.serial('before the first answer, undo takes back the symptom, if the person gave it', async (t) => {
  const { whittle, read } = workspace(t, { 'p.pl': `${LENGTH}two(L) :- len(L, 2).\n` });
  const { stderr } = await whittle([...DEBUG, '--save', 's.whittle'], 'm\nu\n');
  t.regex(stderr, /Question 1[^]*Is this answer right/);
  t.notRegex(read('s.whittle'), /symptom/);
  t.regex((await whittle(['debug', 'p.pl', 'two([a,b])'], 'u\n')).stderr, /Nothing to undo/);
});

for (const [before, missing] of [
  ['', 'size(X)'],
  ['size(1).\n', 'size(2)'],
])
  test(`a script does not say that ${missing} is missing once the program has it`, async (t) => {
    const { whittle, write } = workspace(t, { 'p.pl': `size(0) :- fail.\n${before}` });
    await whittle(
      ['debug', 'p.pl', 'size(X)', '--missing', '--plain', '--no-fix', '--save', 's.whittle'],
      'a\n',
    );
    const replay = async () => (await whittle(['replay', 's.whittle', '--json', '--no-fix'])).json.scripts[0];
    t.like(await replay(), { ok: true, verdict: { kind: 'missing-case' } });
    write('p.pl', `size(0) :- fail.\n${before}size(2).\n`);
    t.like(await replay(), {
      verdict: null,
      notes: ['The goal no longer has the answers that the script is about.'],
    });
  });
