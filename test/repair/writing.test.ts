import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import test from 'ava';
import { disk } from '../../src/host/files.js';
import { readText } from '../../src/program/files.js';
import { patchOf, undoFix, writeFix } from '../../src/session/fix-files.js';
import { workspace } from '../cli/whittle.js';
import { folderWith } from '../engine/support.js';

const WRONG = '% café\nlen([], 1). % none\nlen([_|T], N) :-\n\tlen(T, M), N is M + 1.';
const RIGHT = '% café\nlen([], 0). % none\nend.\nlen([_|T], N) :-\n\tlen(T, M), N is M + 1.';

const FORMS = {
  'UTF-8': (text) => Buffer.from(text),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'a byte order mark': (text) => Buffer.from(`\uFEFF${text}`),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
};

/** The file as loading sees it, and a fix that changes one line and adds another. */
function loadedFrom(path) {
  const text = readText(disk, path);
  const [one, rule] = [text.indexOf('1)'), text.indexOf('len([_')];
  const patch = [
    { file: 0, from: one, to: one + 1, after: '0' },
    { file: 0, from: rule, to: rule, after: 'end.\n' },
  ];
  return [{ files: [{ path, text }] }, { patch }];
}

for (const [form, encode] of Object.entries(FORMS)) {
  test(`a fix keeps ${form}, and so does undoing it`, (t) => {
    const file = folderWith(t, { 'p.pl': encode(WRONG) })('p.pl');
    const rewrites = writeFix(disk, ...loadedFrom(file));
    t.deepEqual(readFileSync(file), encode(RIGHT));
    undoFix(disk, rewrites);
    t.deepEqual(readFileSync(file), encode(WRONG));
  });

  test(`a patch for ${form} is ${form === 'UTF-16' ? 'refused' : 'taken by git apply'}`, (t) => {
    const folder = folderWith(t, { 'my p.pl': encode(WRONG) });
    const patch = () => patchOf({ ...disk, resolve: folder }, ...loadedFrom(folder('my p.pl')));
    if (form === 'UTF-16') return void t.throws(patch, { message: /cannot hold the encoding/ });
    const { status, stderr } = spawnSync('git', ['apply'], { cwd: folder(), input: Buffer.concat(patch()) });
    t.is(status, 0, String(stderr));
    t.deepEqual(readFileSync(folder('my p.pl')), encode(RIGHT));
  });
}

test('a link stays a link, the mode stays, and no other file is left', (t) => {
  const folder = folderWith(t, { 'real.pl': WRONG });
  chmodSync(folder('real.pl'), 0o751);
  symlinkSync('real.pl', folder('link.pl'));
  writeFix(disk, ...loadedFrom(folder('link.pl')));
  t.true(lstatSync(folder('link.pl')).isSymbolicLink());
  t.is(readFileSync(folder('real.pl'), 'utf8'), RIGHT);
  t.is(statSync(folder('real.pl')).mode & 0o777, 0o751);
  t.deepEqual(readdirSync(folder()).sort(), ['link.pl', 'real.pl']);
});

test('a file that has changed on disk is neither fixed nor put back', (t) => {
  const file = folderWith(t, { 'p.pl': WRONG })('p.pl');
  const loaded = loadedFrom(file);
  const rewrites = writeFix(disk, ...loaded);
  writeFileSync(file, `${WRONG}\nmore.`);
  t.throws(() => writeFix(disk, ...loaded), { message: /has changed since it was loaded/ });
  t.throws(() => undoFix(disk, rewrites), { message: /has changed since the fix/ });
  t.is(readFileSync(file, 'utf8'), `${WRONG}\nmore.`);
});

const TWO_BUGS = `mean(L, M) :- total(L, T), count(L, N), M is T / N.
total([], 1).
total([H|T], S) :- total(T, R), S is R + H.
count([], 0).
count([_|T], N) :- count(T, M), N = M + 1.
report(L, M, N) :- total(L, M), count(L, N).
`;
const MENDED = TWO_BUGS.replace('[], 1', '[], 0').replace('N = M', 'N is M');
const GOAL = 'report([4], T, N)';

test('the file is touched only by the key, one key undoes it, and the next bug follows', async (t) => {
  const { whittle, read } = workspace(t, { 'p.pl': TWO_BUGS });
  const debug = (...lines) =>
    whittle(['debug', 'p.pl', GOAL, '--plain', '--strategy', 'single-step'], lines.join('\n'));
  const first = ['n T', 'n', '0', 'y'];
  const undone = await debug(...first, 'f', 'u', 'a');
  t.regex(undone.stderr, /The goal now gives T = 4, N = 0\+1[^]*The file is as it was/);
  t.is(read('p.pl'), TWO_BUGS);
  const { stdout } = await debug(...first, 'f', 'a', 'n N', 'y', 'n', 'f', 'a', 'y', 'n');
  t.regex(stdout, /Wrote the fix to p.pl/);
  t.is(read('p.pl'), MENDED);
});

test('a replay gives the cause and the fix without the reference, as JSON or as a patch', async (t) => {
  const wrong = MENDED.replace('N is M', 'N = M');
  const { whittle, read, write } = workspace(t, { 'p.pl': wrong, 'right.pl': MENDED });
  await whittle(['debug', 'p.pl', GOAL, '--reference', 'right.pl', '--save', 's.whittle']);
  write('right.pl', '');
  const [{ verdict }] = (await whittle(['replay', 's.whittle', '--json'])).json.scripts;
  const place = { file: 'p.pl', line: 5, column: 35, endLine: 5, endColumn: 36 };
  t.like(verdict.cause, { kind: 'equals-for-is', ...place });
  t.like(verdict.fixes[0], { summary: 'Change = to is', edits: [{ ...place, text: 'is' }] });
  const { stdout, status } = await whittle(['replay', 's.whittle', '--patch']);
  t.is(status, 0);
  t.regex(stdout, /^--- a\/p.pl[^]*^\+count.* N is M \+ 1/m);
  t.is(read('p.pl'), wrong);
});
