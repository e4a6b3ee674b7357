import { spawn } from 'node:child_process';
import { chmodSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RECORDER_DIRECTORY } from './paths.js';
import type { Transport, TransportEvents } from '../engine/transport.js';

/** A folder in scratch has the mode of the real one that it stands for, which may not let it be emptied. */
function unlock(folder: string): void {
  chmodSync(folder, 0o700);
  for (const entry of readdirSync(folder, { withFileTypes: true }))
    if (entry.isDirectory()) unlock(join(folder, entry.name));
}

function removeScratch(scratch: string): void {
  try {
    unlock(scratch);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 2 });
  } catch {
    // It has gone already, or a process that the program left running is still writing there.
  }
}

/** The user's own `swipl`, or the program that `WHITTLE_SWIPL` names, over its standard streams. */
export function startNative(events: TransportEvents): Transport {
  const command = process.env.WHITTLE_SWIPL ?? 'swipl';
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'whittle-')));
  const bell = join(scratch, 'interrupt');
  const child = spawn(command, [
    ...['-q', '-f', 'none', '--no-tty', '--stack-limit=4g'],
    ...['-g', 'whittle_server:serve_standard_streams', '-t', 'halt'],
    join(RECORDER_DIRECTORY, 'server.pl'),
  ]);
  const pipes = [child.stdin, child.stdout, child.stderr] as Socket[];
  let complaints = '';
  const cleanUp = (): void => {
    child.kill('SIGKILL');
    removeScratch(scratch);
    process.off('exit', cleanUp);
  };
  process.setMaxListeners(process.getMaxListeners() + 1).on('exit', cleanUp);
  child.stdout.on('data', events.data);
  child.stderr.on('data', (bytes: Buffer) => (complaints = (complaints + bytes.toString()).slice(-400)));
  child.stdin.on('error', () => undefined); // 'close' says why
  child.on('error', (error: NodeJS.ErrnoException) =>
    events.died(
      error.code === 'ENOENT'
        ? `there is no ${command} to run. Install SWI-Prolog 9.0 or later, or leave out --engine native`
        : error.message,
    ),
  );
  const closed = new Promise<void>((resolve) =>
    child.on('close', (status, signal) => {
      events.died(`${signal ?? `status ${status}`} ${complaints}`.trim());
      resolve();
    }),
  );
  const hold = (busy: boolean): void => {
    for (const handle of [child, ...pipes]) handle[busy ? 'ref' : 'unref']?.();
  };
  return {
    scratch,
    write: (text) => void child.stdin.write(text),
    hold,
    interrupt: (on) => (on ? writeFileSync(bell, '') : rmSync(bell, { force: true })),
    async stop() {
      hold(true);
      cleanUp();
      pipes.forEach((pipe) => pipe.destroy());
      await closed;
    },
  };
}
