/** A session from the outside: a state to draw, and commands to send. */
import { Cancelled, WhittleError } from '../program/errors.js';
import type { Command, CommandName } from './commands.js';
import { Stage } from './stage.js';
import type { State, View } from './state.js';

export class Session<Result = unknown> {
  /** Settles when the session has ended and its engines have stopped. */
  readonly result: Promise<Result>;
  private readonly stage = new Stage();

  constructor(flow: (stage: Stage) => Promise<Result>, signal?: AbortSignal) {
    const cancel = (): void => this.cancel();
    signal?.addEventListener('abort', cancel);
    if (signal?.aborted) cancel();
    this.result = flow(this.stage)
      .catch((error) => Promise.reject(this.signal.aborted ? this.signal.reason : error))
      .finally(() => {
        signal?.removeEventListener('abort', cancel);
        this.stage.update({ work: null, ended: true });
      });
    // A front end may look at it only once it sees that the session has ended.
    this.result.catch(() => {});
  }

  /** A new object after each change. */
  get state(): State {
    return this.stage.state;
  }

  /** Aborts when the session is cancelled. */
  get signal(): AbortSignal {
    return this.stage.signal;
  }

  /** Calls `listener` after each change of state. Returns a function that stops that. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.stage.listeners.add(listener);
    return () => void this.stage.listeners.delete(listener);
  };

  /** The view that is waiting for a command, if one is. */
  get waiting(): View | null {
    const { view, work, ended } = this.state;
    return work || ended || this.signal.aborted ? null : view;
  }

  accepts(action: CommandName): boolean {
    if (action === 'stop') return Boolean(this.state.work?.stop);
    return this.waiting?.actions.includes(action) ?? false;
  }

  send(command: Command): void {
    if (this.accepts(command.action)) return this.stage.receive(command);
    const wanted = this.waiting ? `takes ${this.waiting.actions.join(', ')}` : 'is not waiting for a command';
    throw new WhittleError(`Cannot send "${command.action}": the session ${wanted}.`);
  }

  /** Ends the session at any moment. `result` rejects with `reason`. */
  cancel(reason: unknown = new Cancelled()): void {
    this.stage.cancel(reason);
  }

  /** The view that is waiting for a command, as soon as one is; null once the session has ended. */
  async next(): Promise<View | null> {
    while (!this.waiting && !this.state.ended) await this.change();
    return this.waiting;
  }

  /** Resolves at the next change of state. */
  change(): Promise<void> {
    return new Promise((resolve) => {
      const stop = this.subscribe(() => (stop(), resolve()));
    });
  }
}
