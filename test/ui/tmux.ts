/** A real terminal: a tmux server of the test's own, with a shell in a fresh folder. */
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';

export const hasTmux = spawnSync('tmux', ['-V']).status === 0;

/** Only a hung screen waits this long. */
const PATIENCE_MS = 90_000;

export function terminal(t, env = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'whittle-'));
  copyFileSync('test/ui/fixtures/sample.pl', join(cwd, 'sample.pl'));
  const tmux = (...args) =>
    execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', join(cwd, 'socket'), ...args], {
      cwd,
      encoding: 'utf8',
      env: {
        ...process.env,
        NODE: process.execPath,
        BIN: resolve('bin/whittle.js'),
        PS1: '$ ',
        ENV: '',
        ...env,
      },
    });
  tmux('new-session', '-d', '-x', '80', '-y', '24', 'sh');
  t.teardown(() => {
    tmux('kill-server');
    rmSync(cwd, { recursive: true, force: true });
  });

  const screen = () => tmux('capture-pane', '-p');
  const press = (...keys) => tmux('send-keys', ...keys);
  const type = (line) => press('-l', `${line}\r`);

  async function until(pattern) {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await setTimeout(50)) {
      const shown = screen();
      if (pattern.test(shown)) return shown;
    }
    throw new Error(`The screen never showed ${pattern}:\n${screen()}`);
  }

  return {
    cwd,
    tmux,
    press,
    type,
    until,
    /** Runs the command, with its process id in the file `pid`, then says how it ended. */
    whittle: (args) =>
      type(
        `s=$(stty -g); sh -c 'echo $$ >pid; exec "$@"' - "$NODE" "$BIN" ${args}; r=$?; ` +
          `[ $s = $(stty -g) ] && m=same || m=changed; echo "status $r, modes $m"`,
      ),
    /** Waits for the command to end, checks that the terminal is as it was, and gives what is on it. */
    async ended(status) {
      const shown = await until(/status \d+, modes/);
      t.regex(shown, new RegExp(`status ${status}, modes same`));
      t.is(tmux('display', '-p', '#{alternate_on} #{cursor_flag} #{wrap_flag}').trim(), '0 1 1');
      return shown;
    },
  };
}
