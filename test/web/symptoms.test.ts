import { readFileSync } from 'node:fs';
import anyTest from 'ava';
import { pages } from './browser.js';

const { test, open } = pages(anyTest);

const fixture = (name) => readFileSync(`test/diagnose/fixtures/${name}`, 'utf8');

test('an answer that comes again is marked with a button', async (t) => {
  const files = { 'p.pl': fixture('repeats.pl').replace('X < Y', 'X =< Y') };
  const user = await open(t, { files, goal: 'largest([1,7,7], M)' });
  await user.settle();
  t.is(await user.page.locator('[data-action=duplicate]').count(), 0);
  await user.act('yes');
  await user.act('duplicate');
  t.regex(await user.question(), /^larger\(7,7,A\) .* twice$/);
  await user.act('no');
  t.regex(
    await user.text(),
    /larger\/3 at p\.pl:2\s+This clause and the one on line 1 both give this answer/,
  );
});

test('a click on printed text leads to the goal that wrote it', async (t) => {
  const files = { 'p.pl': fixture('printing.pl').replace('write(Count), nl', 'write(count), nl') };
  const user = await open(t, { files, goal: 'report' });
  await user.settle();
  await user.page.locator('[data-line="2"] .number').click();
  t.regex(await user.text(), /«pen: count»/);
  await user.page.locator('[data-line="3"] .word', { hasText: 'count' }).click();
  t.regex(await user.text(), /pad: «count»/);
  await user.act('extra');
  while ((await user.view()) === 'question') {
    t.regex(await user.question(), /prints .*pad: count/);
    await user.act('no');
  }
  t.regex(await user.text(), /Wrong clause in item\/2[^]*comes from write\(count\)[^]*item\(pad,7\)/);
});
