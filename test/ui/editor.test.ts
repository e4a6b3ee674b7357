import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'ava';
import { editorArguments, openEditor } from '../../src/ui/editor.js';

test('each editor is told the line in its own way', (t) => {
  t.deepEqual(editorArguments('emacs -nw', '/a.pl', 7), ['+7', '/a.pl']);
  t.deepEqual(editorArguments('/usr/bin/code', '/a.pl', 7), ['--wait', '--goto', '/a.pl:7']);
  t.deepEqual(editorArguments('hx', '/a.pl', 7), ['/a.pl:7']);
});

test.serial('VISUAL comes before EDITOR, and a path with quotes and spaces reaches it whole', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'whittle-'));
  t.teardown(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'editor'), 'echo "$1" > "$2"');
  Object.assign(process.env, { VISUAL: `sh '${folder}/editor'`, EDITOR: 'false' });
  const file = join(folder, `it's "my" $HOME.pl`);
  t.is(openEditor(file, 7), null);
  t.is(readFileSync(file, 'utf8'), '+7\n');
});

test.serial('an editor that fails is reported', (t) => {
  Object.assign(process.env, { VISUAL: '', EDITOR: 'false' });
  t.is(openEditor('/a.pl', 1), 'false stopped with status 1.');
  process.env.EDITOR = '2>/dev/null no-such-editor';
  t.regex(openEditor('/a.pl', 1), /^Cannot run .*no-such-editor\. Set EDITOR/);
});
