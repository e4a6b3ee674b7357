/** The page in Chromium: from `file:`, offline, one browser for the tests of a file. */
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';

const BIN = fileURLToPath(new URL('../../bin/whittle.js', import.meta.url));
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((each) => join(each, 'chromium'))
    .find(existsSync);

export const launch = () => chromium.launch({ executablePath, args: QUIET });

/** Runs the command, and gives its output whatever its status. */
export const whittle = (cwd, ...args) => {
  const running = promisify(execFile)(process.execPath, [BIN, ...args], { cwd, maxBuffer: 1e8 });
  running.child.stdin.end();
  return running.catch((error) => error);
};

export function folder(t, files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'whittle-web-'));
  t.teardown(() => rmSync(cwd, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return cwd;
}

/** What a person can do on the page. Each step waits until Whittle has answered it. */
export function person(page) {
  const dialogue = page.locator('.dialogue');
  const settle = () => page.locator('.dialogue[aria-busy=false]:not([data-view=none])').waitFor();
  return {
    page,
    settle,
    view: () => dialogue.getAttribute('data-view'),
    text: () => dialogue.innerText(),
    question: () => page.locator('[data-question]').getAttribute('data-question'),
    source: async () => (await page.locator('.cm-line').allTextContents()).join('\n'),
    async click(name) {
      await page.getByRole('button', { name, exact: true }).click();
      await settle();
    },
    async act(action) {
      await page.locator(`[data-action=${action}]`).click();
      await settle();
    },
    async press(...keys) {
      for (const key of keys) {
        await page.keyboard.press(key);
        await settle();
      }
    },
    /** Clicks the part of a row that is at a path of argument numbers; for the rest of a list, its first item. */
    async mark(row, path = []) {
      const at = (steps) => page.locator(`[data-row="${row}"] [data-path="${steps.join('.')}"]`).first();
      const unfold = page.locator('[data-action=open]');
      await page.locator(`[data-row="${row}"]`).waitFor({ state: 'attached' });
      if ((await at(path).count()) === 0 && (await unfold.count()) > 0) await unfold.click();
      await at(path)
        .or(at([...path, 1]))
        .first()
        .click();
    },
    async pick(example) {
      await page.getByRole('button', { name: 'Bugs to try' }).click();
      await page.locator('#examples b').getByText(example, { exact: true }).click();
      await settle();
    },
    async write(program, goal) {
      await page.getByRole('textbox', { name: 'Program' }).fill(program);
      if (goal !== undefined) await page.getByRole('textbox', { name: 'Goal' }).fill(goal);
    },
    async type(line) {
      await page.keyboard.type(line);
      await this.press('Enter');
    },
    async save(name, path) {
      const download = page.waitForEvent('download');
      await page.getByRole('button', { name }).click();
      await (await download).saveAs(path);
    },
  };
}

/** `test` skips where there is no Chromium. `open` fails its test if the page throws. */
export function pages(anyTest) {
  if (!executablePath) {
    anyTest('the page is not tested', (t) => (t.log('There is no chromium on the PATH.'), t.pass()));
    return { test: anyTest.serial.skip };
  }
  const browser = launch();
  anyTest.after.always(async () => (await browser).close());

  async function visit(t, file, options = {}) {
    const context = await (await browser).newContext({ offline: true, ...options });
    t.teardown(() => context.close());
    const page = await context.newPage();
    page.setDefaultTimeout(Number(process.env.PATIENCE ?? 120_000));
    page.on('pageerror', (error) => t.fail(`The page threw ${error.stack}`));
    await page.goto(pathToFileURL(file).href);
    return person(page);
  }

  async function write(t, cwd, args) {
    const { stdout, stderr } = await whittle(cwd, 'web', ...args, '--output', 'page.html');
    t.is(stdout, 'Wrote page.html.\n', stderr);
    return join(cwd, 'page.html');
  }

  /** The page that `whittle web ARGS` writes in a folder with these files. */
  async function handOut(t, files, ...args) {
    const cwd = folder(t, files);
    return { cwd, ...(await visit(t, await write(t, cwd, args))) };
  }

  let empty;
  /** Quicker than `handOut`: the files go straight into the page. With a goal, the first of them is run. */
  async function open(t, { files = {}, goal, ...options } = {}) {
    const cwd = folder(t, files);
    empty ??= readFileSync(await write(t, cwd, []), 'utf8');
    const project = goal && { files, program: Object.keys(files)[0], goal, running: true };
    const page = empty.replace('{"project":null', () => `{"project":${JSON.stringify(project ?? null)}`);
    writeFileSync(join(cwd, 'page.html'), page);
    return { cwd, ...(await visit(t, join(cwd, 'page.html'), options)) };
  }
  return { test: anyTest.serial, open, handOut, visit };
}
