import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import test from 'ava';
import { disk } from '../../src/host/files.js';
import { readScript } from '../../src/library.js';
import { findScripts, ScriptFile } from '../../src/script/script-file.js';
import { Notebook } from '../../src/session/notebook.js';

function folder(t) {
  const path = mkdtempSync(join(tmpdir(), "whittle it's "));
  t.teardown(() => rmSync(path, { recursive: true }));
  return (...parts) => join(path, ...parts);
}

const blank = (program) => ({ program, goal: 'p(X)', answers: [], trusted: [], reviews: [] });
const head = 'whittle 1\nprogram p.pl\ngoal p(X)\n';
const exchange = (text, answer) => ({ question: { text, predicate: 'q/1', file: '/lib.pl' }, answer });

test('paths are written relative to the script, and read back absolute', (t) => {
  const at = folder(t);
  mkdirSync(at('bugs'));
  ScriptFile.open(disk, at('bugs/a.whittle')).save(blank(at('my "best".pl')));
  t.is(readFileSync(at('bugs/a.whittle'), 'utf8'), 'whittle 1\nprogram ../my "best".pl\ngoal p(X)\n');
  t.deepEqual(readScript(at('bugs/a.whittle')), blank(at('my "best".pl')));
  t.deepEqual(readdirSync(at('bugs')), ['a.whittle']);
});

test('a script may be UTF-16 with CRLF', (t) => {
  const at = folder(t);
  writeFileSync(at('a.whittle'), `\uFEFF${head}yes q(é)`.replaceAll('\n', '\r\n'), 'utf16le');
  t.deepEqual(readScript(at('a.whittle')).answers, [{ answer: 'yes', question: 'q(é)' }]);
});

test('only a script or an empty file is saved over', (t) => {
  const at = folder(t);
  writeFileSync(at('p.pl'), 'p(1).\n');
  writeFileSync(at('damaged'), `${head}oops`);
  writeFileSync(at('empty'), '');
  t.throws(() => ScriptFile.open(disk, at('p.pl')), { message: /not a Whittle script/ });
  t.throws(() => ScriptFile.open(disk, at()), { message: /not a Whittle script/ });
  t.throws(() => ScriptFile.open(disk, at('damaged')), { message: /no entry "oops"/ });
  t.is(ScriptFile.open(disk, at('empty')).script, null);
  t.throws(() => ScriptFile.open(disk, at('no/a.whittle')).save(blank('p.pl')), {
    message: /no such file or folder/,
  });
});

test('saving through a link keeps the link', (t) => {
  const at = folder(t);
  writeFileSync(at('a.whittle'), head);
  symlinkSync(at('a.whittle'), at('link.whittle'));
  ScriptFile.open(disk, at('link.whittle')).save({ ...blank(at('p.pl')), answer: 2 });
  t.true(lstatSync(at('link.whittle')).isSymbolicLink());
  t.is(readFileSync(at('a.whittle'), 'utf8'), `${head}answer 2\n`);
});

test('a notebook adds each answer, takes back an undone one, and keeps the rest', (t) => {
  const at = folder(t);
  const before = `${head}% Never asked again.\nyes q( 0 )\n`;
  writeFileSync(at('a.whittle'), before);
  const file = ScriptFile.read(disk, at('a.whittle'));
  const notebook = new Notebook(disk, file.script, file);
  const history = [
    exchange('q(0)', { answer: 'yes' }),
    exchange('q(1)', { answer: 'no', mark: [1] }),
    exchange('q(2)', { answer: 'trust', scope: 'predicate' }),
  ];
  notebook.onAnswer(history);
  t.is(readFileSync(file.path, 'utf8'), `${before}no q(1)\n  mark 1\ntrust predicate q/1\n`);
  notebook.onAnswer(history.slice(0, 1));
  t.is(readFileSync(file.path, 'utf8'), before);
});

test('a notebook keeps a rejection until the verdict is accepted', async (t) => {
  const site = { predicate: 'q/1', file: '/p.pl', line: 3 };
  const notebook = new Notebook(disk, blank('/p.pl'), null);
  const review = (said) => notebook.watch({ review: async () => said }).review({ verdict: site });
  await review('confirm');
  await review('reject');
  t.deepEqual(notebook.script.reviews, [
    { review: 'check', ...site },
    { review: 'reject', ...site },
  ]);
  await review('accept');
  t.deepEqual(notebook.script.reviews, [{ review: 'check', ...site }]);
});

test('folders are searched at any depth, in order', (t) => {
  const at = folder(t);
  for (const name of ['a', 'empty', 'node_modules']) mkdirSync(at(name));
  for (const name of ['b.whittle', 'a/c.whittle', 'a/c.pl', 'node_modules/d.whittle'])
    writeFileSync(at(name), '');
  t.deepEqual(
    findScripts(disk, [at()]).map((path) => relative(at(), path)),
    [join('a', 'c.whittle'), 'b.whittle'],
  );
  t.throws(() => findScripts(disk, [at('empty')]), { message: /no \.whittle script/ });
  t.throws(() => findScripts(disk, [at('gone')]), { message: /no such file/ });
});
