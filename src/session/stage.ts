/** A session from the inside: where its steps put views, and wait for commands. */
import type { Command } from './commands.js';
import type { State, View } from './state.js';

export class Stage {
  state: State = {
    view: null,
    scene: 0,
    work: { doing: 'Starting', calls: 0 },
    warnings: [],
    messages: [],
    ended: false,
  };

  readonly listeners = new Set<() => void>();
  private readonly controller = new AbortController();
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

  /** Takes the view away, and says what is going on. */
  busy(doing: string): void {
    this.update({ view: null, work: { doing, calls: 0 } });
  }

  progress(calls: number): void {
    const { work } = this.state;
    if (work) this.update({ work: { ...work, calls } });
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
    const { waiting } = this;
    this.waiting = null;
    this.update({ work: { doing: 'Working', calls: 0 }, messages: [] });
    waiting?.resolve(command);
  }

  cancel(reason: unknown): void {
    this.controller.abort(reason);
    this.waiting?.reject(reason);
  }

  private listen(changes: Partial<State>): Promise<Command> {
    return new Promise((resolve, reject) => {
      this.signal.throwIfAborted();
      this.waiting = { resolve, reject };
      this.update({ ...changes, work: null });
    });
  }
}
