import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { folder, whittle } from './browser.js';

const cargoOf = (page) => JSON.parse(/<script id="cargo"[^>]*>(.*?)<\/script>/s.exec(page)[1]);

test.serial('the page carries the files that the program loads, and no path of this machine', async (t) => {
  const files = {
    'src/main.pl': ":- consult('../lib/a').\n",
    'lib/a.pl': "a('</script>$&').\n",
    'src/other.pl': 'b.\n',
  };
  const cwd = folder(t, files);
  await whittle(cwd, 'web', 'src/main.pl', 'a(X)', '--output', 'bug.html');
  const page = readFileSync(join(cwd, 'bug.html'), 'utf8');
  t.deepEqual(cargoOf(page).project, {
    files: { 'src/main.pl': files['src/main.pl'], 'lib/a.pl': files['lib/a.pl'] },
    program: 'src/main.pl',
    goal: 'a(X)',
    running: true,
  });
  t.false(page.includes(cwd) || page.includes(process.cwd()));
  t.false(JSON.stringify(cargoOf(page).examples).includes('.reference.pl'));
  t.true(Buffer.byteLength(page) < 10e6);
});

test.serial('only an earlier page is written over', async (t) => {
  const cwd = folder(t, { 'p.pl': 'p.\n' });
  t.like(await whittle(cwd, 'web', 'p.pl', '--output', 'p.pl'), { code: 2 });
  t.is(readFileSync(join(cwd, 'p.pl'), 'utf8'), 'p.\n');
  await whittle(cwd, 'web', '--output', 'a.html');
  t.is((await whittle(cwd, 'web', '--output', 'a.html')).stdout, 'Wrote a.html.\n');
  t.regex(
    (await whittle(cwd, 'web', 'gone.pl', '--output', 'a.html')).stderr,
    /^gone\.pl: error: .*no such file/,
  );
});

test.serial('without --output the page goes to the browser, or its address to the person', async (t) => {
  const cwd = folder(t, { browser: '#!/bin/sh\necho "$1" > seen\n' });
  chmodSync(join(cwd, 'browser'), 0o755);
  t.teardown(() => ['BROWSER', 'TMPDIR'].forEach((name) => delete process.env[name]));
  Object.assign(process.env, { TMPDIR: cwd, BROWSER: join(cwd, 'browser') });
  const { stdout } = await whittle(cwd, 'web');
  t.is(stdout, `Opened ${readFileSync(join(cwd, 'seen'), 'utf8')}`);
  process.env.BROWSER = join(cwd, 'none');
  t.regex((await whittle(cwd, 'web')).stdout, /^No browser could be started\. Open this in one: file:/);
});
