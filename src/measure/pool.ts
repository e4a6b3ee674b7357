/** Spreads work over processes. Diagnosis is TypeScript, so threads for the engines alone would not do. */
import { type ChildProcess, fork } from 'node:child_process';
import { availableParallelism, totalmem } from 'node:os';
import { extname } from 'node:path';
import { Cancelled, type Place, WhittleError } from '../program/errors.js';
import type { Bench } from './bench.js';

/** A process with its two engines. */
const BYTES_PER_JOB = 2 ** 30;
/** Runs have their own limits; this only ends a process that is stuck. */
const PATIENCE_SECONDS = 300;

const ENTRY = new URL(`./process${extname(import.meta.url)}`, import.meta.url);

type Method = 'prepare' | 'examine';
export type Request = { [M in Method]: { method: M; task: Parameters<Bench[M]>[0] } }[Method];
export type Reply = { value: unknown } | { message: string; place: Place | null };

/** A process ended, or was ended, in the middle of a task. */
export class Lost extends WhittleError {
  constructor(
    readonly reason: 'crashed' | 'too slow',
    message: string,
  ) {
    super(message);
  }
}

export function defaultJobs(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / BYTES_PER_JOB)));
}

/** One process, started when it is first needed and again after it is lost. */
export class Lane {
  private child: ChildProcess | null = null;

  call<M extends Method>(method: M, task: Parameters<Bench[M]>[0]): Promise<Awaited<ReturnType<Bench[M]>>> {
    const child = (this.child ??= fork(ENTRY, { stdio: ['ignore', 'ignore', 'ignore', 'ipc'] }));
    return new Promise((resolve, reject) => {
      const settle = () => {
        clearTimeout(timer);
        child.off('message', onReply).off('exit', onExit).off('error', onError);
      };
      const lose = (reason: Lost['reason'], message: string) => {
        settle();
        this.close();
        reject(new Lost(reason, message));
      };
      const onReply = (reply: Reply) => {
        settle();
        if ('value' in reply) resolve(reply.value as Awaited<ReturnType<Bench[M]>>);
        else reject(new WhittleError(reply.message, reply.place));
      };
      const onExit = (status: number | null, signal: string | null) =>
        lose('crashed', `A measuring process ended with ${signal ?? `status ${status}`}.`);
      const onError = (error: Error) => lose('crashed', `A measuring process failed: ${error.message}.`);
      const timer = setTimeout(
        () => lose('too slow', `A measuring process gave no result in ${PATIENCE_SECONDS} seconds.`),
        PATIENCE_SECONDS * 1000,
      );
      child.on('message', onReply).on('exit', onExit).on('error', onError);
      child.send({ method, task });
    });
  }

  close(): void {
    // A message that is still on its way fails once the process is gone.
    this.child?.on('error', () => {}).kill('SIGKILL');
    this.child = null;
  }
}

export class Pool {
  private readonly lanes: Lane[];
  private closed = false;

  constructor(jobs: number) {
    this.lanes = Array.from({ length: jobs }, () => new Lane());
  }

  /** Starts the items in order, and gives their results in order. */
  async map<T, R>(items: T[], work: (item: T, lane: Lane) => Promise<R>): Promise<R[]> {
    const results: R[] = [];
    let next = 0;
    await Promise.all(
      this.lanes.map(async (lane) => {
        while (next < items.length && !this.closed) {
          const index = next++;
          results[index] = await work(items[index], lane);
        }
      }),
    ).catch((error: unknown) => {
      if (!this.closed) throw error;
    });
    if (this.closed) throw new Cancelled();
    return results;
  }

  close(): void {
    this.closed = true;
    for (const lane of this.lanes) lane.close();
  }
}
