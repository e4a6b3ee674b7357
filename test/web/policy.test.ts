/** What a program cannot do to the page. The only address used is that of this file's own loopback server. */
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import anyTest from 'ava';
import { pages } from './browser.js';

const { test, open, handOut, visit } = pages(anyTest);

async function listening(t) {
  const asked = [];
  const server = createServer((request, response) => (asked.push(request.url), response.end()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => (server.closeAllConnections(), server.close()));
  return { asked, url: `http://127.0.0.1:${server.address().port}` };
}

const PROGRAM = { files: { 'p.pl': 'p(1).\n' }, goal: 'p(X)', offline: false };

async function fetchFromBoth({ page, settle }, url) {
  await settle();
  const attempt = (to) =>
    fetch(to, { mode: 'no-cors' }).then(
      () => 'sent',
      () => 'refused',
    );
  const [worker] = page.workers();
  return [await page.evaluate(attempt, `${url}/page`), await worker.evaluate(attempt, `${url}/worker`)];
}

test('neither the page nor the engine reaches a server, as they would without the policy', async (t) => {
  const { asked, url } = await listening(t);
  const user = await open(t, PROGRAM);
  t.deepEqual(await fetchFromBoth(user, url), ['refused', 'refused']);
  t.deepEqual(asked, []);

  const bare = join(user.cwd, 'bare.html');
  writeFileSync(
    bare,
    readFileSync(join(user.cwd, 'page.html'), 'utf8').replace(/<meta http-equiv[^>]*>/, ''),
  );
  await fetchFromBoth(await visit(t, bare, { offline: false }), url);
  t.deepEqual(asked, ['/page', '/worker']);
});

test('a program that calls JavaScript is stopped, and the page goes on', async (t) => {
  const { asked, url } = await listening(t);
  const user = await open(t, { offline: false });
  await user.write(`p :- js_run_script("fetch('${url}/script')").\nq(1).\n`, 'p');
  await user.click('Run');
  t.regex(await user.text(), /Error[^]*js_run_script/);
  await user.page.getByRole('textbox', { name: 'Goal' }).fill('q(X)');
  await user.click('Run again');
  t.regex(await user.text(), /X =\s+1/);
  t.deepEqual(asked, []);
});

test("a program's text stays text", async (t) => {
  const tag = '</script><!--<b id=mine>';
  const files = { 'p.pl': `p('${tag}') :- write('${tag}').\n` };
  const user = await handOut(t, files, 'p.pl', `p(X), X \\== '${tag}x'`);
  await user.settle();
  t.is((await user.page.locator('.printed').innerText()).split('\n')[0], tag);
  t.is(await user.source(), files['p.pl']);
  await user.act('no');
  t.true((await user.text()).includes(tag));
  t.is(await user.page.locator('#mine').count(), 0);
});
