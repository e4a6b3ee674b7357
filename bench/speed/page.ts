// `npm run bench:page`: the page's start against the engine's own boot in the same browser, and scrolling a large tree.
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundledScenarios } from '../../src/library.js';
import { launch, whittle } from '../../test/web/browser.js';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const cwd = mkdtempSync(join(tmpdir(), 'whittle-bench-'));
const { program, goal } = bundledScenarios().find(({ name }) => name === 'insertion-sort').script;
writeFileSync(join(cwd, 'sort.whittle'), `whittle 1\nprogram ${program}\ngoal ${goal}\nsymptom wrong\n`);
writeFileSync(
  join(cwd, 'count.pl'),
  'count(0, 0).\ncount(N, S) :- N > 0, M is N - 1, count(M, R), S is R + 1.\n',
);
writeFileSync(join(cwd, 'empty.html'), '');
await whittle(cwd, 'web', 'sort.whittle', '--output', 'sort.html');
await whittle(cwd, 'web', 'count.pl', 'count(100000, S)', '--output', 'count.html');

/** Each visit has a browser of its own, so that none finds the engine compiled. */
async function visit(name, measure) {
  const browser = await launch();
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(cwd, name)).href, { waitUntil: 'commit' });
  return measure(page).finally(() => browser.close());
}

const bundle = readFileSync(
  createRequire(import.meta.url).resolve('swipl-wasm/dist/swipl/swipl-bundle.js'),
  'utf8',
);

/** From the making of a worker to an engine that has booted. No page is read. */
const bareBoot = (page) =>
  page.evaluate(async (source) => {
    const url = URL.createObjectURL(
      new Blob([source, ';SWIPL({ arguments: ["-q"] }).then(() => postMessage(0))']),
    );
    const start = performance.now();
    await new Promise((resolve) => new Worker(url).addEventListener('message', resolve));
    return performance.now() - start;
  }, bundle);

/** From the start of the navigation. */
const firstQuestion = (page) =>
  page.evaluate(async () => {
    while (!document.querySelector('[data-question]')) await new Promise(requestAnimationFrame);
    return performance.now();
  });

async function frameTimes(page) {
  await page.getByText('count(99999,').waitFor({ timeout: 120_000 });
  return page.locator('.tree').evaluate(async (tree) => {
    const times = [];
    for (let last = performance.now(); times.length < 200;) {
      tree.scrollTop += tree.scrollHeight / 200;
      await new Promise(requestAnimationFrame);
      times.push(performance.now() - last);
      last = performance.now();
    }
    return times.sort((a, b) => a - b);
  });
}

const [boots, starts] = [[], []];
for (let round = 0; round < ROUNDS; round++) {
  boots.push(await visit('empty.html', bareBoot));
  starts.push(await visit('sort.html', firstQuestion));
}
const frames = await visit('count.html', frameTimes);
const [boot, start] = [median(boots), median(starts)];
console.log(`size: ${(statSync(join(cwd, 'sort.html')).size / 1e6).toFixed(1)} MB`);
console.log(
  `first question: ${start.toFixed(0)} ms, ${(start / boot).toFixed(2)}x the bare boot of ${boot.toFixed(0)} ms`,
);
console.log(
  `scrolling 100,000 calls: ${frames[100].toFixed(0)} ms a frame, ${frames[190].toFixed(0)} at the 95th percentile`,
);
rmSync(cwd, { recursive: true });
