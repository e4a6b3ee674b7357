/** Runs the built command as a user would. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';

export const BIN = resolve('bin/whittle.js');
export const GOAL = 'isort([3,1,2], S)';

/** A folder with a buggy `sort.pl`, its reference, and `files`. */
export function workspace(t, files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "whittle it's "));
  t.teardown(() => rmSync(cwd, { recursive: true, force: true }));
  cpSync('test/fixtures/cli', cwd, { recursive: true });
  const write = (name, content) => writeFileSync(join(cwd, name), content);
  for (const [name, content] of Object.entries(files)) write(name, content);

  const start = (args, options = {}) => spawn(process.execPath, [BIN, ...args], { cwd, ...options });

  async function whittle(args, input = '', env = {}) {
    const child = start(args, { env: { ...process.env, ...env } });
    // The command may be done before it has read its input.
    child.stdin.on('error', () => {}).end(input);
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ]);
    return { status, stdout, stderr, json: args.includes('--json') ? JSON.parse(stdout) : undefined };
  }

  return { cwd, start, whittle, write, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}
