/** How the process ends when it is told to, or when its output has nowhere to go. */
import { constants } from 'node:os';

const controller = new AbortController();

/** Fires on Ctrl-C, SIGTERM, SIGHUP and lost output. An engine that was given it stops at once. */
export const interrupted: AbortSignal = controller.signal;

export const interrupt = (): void => controller.abort();

/** Answers are saved synchronously and the screen restores the terminal on exit, so nothing need be awaited. */
export function stop(status: number): never {
  interrupt();
  process.exit(status);
}

export function handleSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(signal, () => stop(128 + constants.signals[signal]));

  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has all that it wanted.
    if (error.code === 'EPIPE') stop(Number(process.exitCode ?? 0));
    const cause = error.code === 'ENOSPC' ? 'the disk is full' : error.message;
    process.stderr.write(`whittle: Cannot write to standard output: ${cause}.\n`);
    stop(2);
  });
  // With standard error gone there is nobody to tell, and the result may still be wanted.
  process.stderr.on('error', () => {});
}
