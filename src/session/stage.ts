/** A session from the inside: where its steps put views, and wait for commands. */
import type { Brake } from '../engine/connection.js';
import type { Command } from './commands.js';
import type { State, View, Work } from './state.js';

const begun = (doing: string): Work => ({ doing, calls: 0, seconds: 0, stop: null });

const STOPS = { run: 'stop and debug', look: 'stop looking' };

export class Stage {
  state: State = {
    view: null,
    scene: 0,
    work: begun('Starting'),
    warnings: [],
    messages: [],
    ended: false,
  };

  readonly listeners = new Set<() => void>();
  private readonly controller = new AbortController();
  private since = Date.now();
  private stopsRun = STOPS.run;
  private brake: Brake | null = null;
  /** A stop that has not been heeded yet. It holds for the next work of its kind, as a run is made in stages. */
  private stopping: Brake | null = null;
  private waiting: { resolve(command: Command): void; reject(reason: unknown): void } | null = null;

  /** Aborts when the session is cancelled. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** To change a view while it is shown, give `view` alone. */
  update(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of [...this.listeners]) listener();
  }

  /** Takes the view away, and says what is going on. `stops` is what it means to stop a run that is part of it. */
  busy(doing: string, stops = STOPS.run): void {
    this.update({ view: null, work: this.begin(doing, stops) });
  }

  /** Any long work reports here. With a brake, the person can stop it. */
  progress(calls: number, brake?: Brake): void {
    const { work } = this.state;
    if (!work) return;
    this.brake = brake ?? null;
    if (brake && brake.isRun === this.stopping?.isRun) return this.stop();
    const stop = brake ? (brake.isRun ? this.stopsRun : STOPS.look) : null;
    this.update({ work: { ...work, calls, seconds: Math.floor((Date.now() - this.since) / 1000), stop } });
  }

  tell(message: string): void {
    this.update({ messages: [...this.state.messages, message] });
  }

  /** Shows a view, and gives each command to `read` until that returns something. */
  async present<Reply>(
    view: View,
    read: (command: Command) => Reply | void | Promise<Reply | void>,
  ): Promise<Reply> {
    let reply = await read(await this.listen({ view, scene: this.state.scene + 1 }));
    while (reply === undefined) reply = await read(await this.listen({}));
    return reply;
  }

  receive(command: Command): void {
    if (command.action === 'stop') return this.stop();
    const { waiting } = this;
    this.waiting = null;
    this.update({ work: this.begin('Working', STOPS.run), messages: [] });
    waiting?.resolve(command);
  }

  cancel(reason: unknown): void {
    this.controller.abort(reason);
    this.waiting?.reject(reason);
  }

  private stop(): void {
    const { work } = this.state;
    this.stopping = this.brake;
    this.brake?.stop(() => (this.stopping = null));
    this.update({ work: work && { ...work, stop: null } });
  }

  private begin(doing: string, stops: string): Work {
    [this.since, this.stopsRun, this.stopping] = [Date.now(), stops, null];
    return begun(doing);
  }

  private listen(changes: Partial<State>): Promise<Command> {
    return new Promise((resolve, reject) => {
      this.signal.throwIfAborted();
      this.waiting = { resolve, reject };
      this.update({ ...changes, work: null });
    });
  }
}
