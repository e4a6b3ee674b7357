import anyTest from 'ava';
import { pages } from './browser.js';

const { test, open } = pages(anyTest);

const SUMS = `sums(0, 0, 0).
sums(N, Sum, Squares) :- N > 0, M is N - 1, sums(M, S, Q), add(N, S, Sum), square(N, Q, Squares).
add(N, S, Sum) :- Sum is N + S.
square(N, Q, Squares) :- Squares is N * N + Q.
`;
const sums = (t, n) => open(t, { files: { 'sums.pl': SUMS }, goal: `sums(${n}, Sum, Squares)` });

test('a click on a value colours its slice in the source and in the tree', async (t) => {
  const { page, mark } = await sums(t, 1);
  const sliced = (predicate) =>
    page
      .locator('.cm-line', { hasText: new RegExp(`^${predicate}`) })
      .locator('.slice')
      .count();
  const outside = () => page.locator('.call.outside code').allInnerTexts();
  await page.getByText('square(1,0,1)').waitFor();
  await mark(1);
  await page.locator('.cm-line .slice').first().waitFor();
  t.deepEqual([(await sliced('add')) > 0, await sliced('square')], [true, 0]);
  t.deepEqual(await outside(), ['square(1,0,1)']);
  await page.locator('.call', { hasText: 'square(' }).locator('.value').last().click();
  await page.locator('.call.outside', { hasText: 'add(' }).waitFor();
  t.deepEqual([await sliced('add'), (await sliced('square')) > 0], [0, true]);
});

test('of a tree of 100,000 calls, only the rows in view are drawn, and it folds', async (t) => {
  const { page } = await sums(t, 34_000);
  await page.getByText('sums(33999,').waitFor();
  await page.locator('.tree').evaluate((tree) => tree.scrollTo(0, tree.scrollHeight));
  await page.getByText('square(34000,').waitFor();
  t.true((await page.locator('.call').count()) < 40);
  await page.locator('.tree').evaluate((tree) => tree.scrollTo(0, 0));
  await page.locator('.call', { hasText: 'sums(33999,' }).locator('.fold').click();
  await page.getByText('square(34000,').waitFor();
  t.is(await page.locator('.call').count(), 5);
});
