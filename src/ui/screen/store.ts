/** Holds the screen's state, and turns views into promises of the user's reply. */
import { Cancelled } from '../../program/errors.js';
import type { Size } from '../panes/lines.js';
import { reduce, type Event } from './reducer.js';
import { initialState, type Replies, type State, type View } from './state.js';

export class Store {
  private state: State;
  private readonly listeners = new Set<() => void>();
  private readonly controller = new AbortController();
  private waiting: { resolve(reply: unknown): void; reject(error: unknown): void } | null = null;
  /** Keys pressed while Whittle was working. As at a shell prompt, they go to what comes next. */
  private readonly typedAhead: string[] = [];

  constructor(size: Size) {
    this.state = initialState(size);
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  readonly getState = (): State => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  dispatch(event: Event): void {
    this.state = reduce(this.state, event);
    const { reply } = this.state;
    if (reply !== null) {
      this.waiting?.resolve(reply);
      this.waiting = null;
    }
    for (const listener of this.listeners) listener();
  }

  readonly press = (key: string): void => {
    if (key === 'ctrl-c') return this.stop(new Cancelled());
    if (!this.waiting) return void this.typedAhead.push(key);
    try {
      this.dispatch({ type: 'key', key });
    } catch (error) {
      this.stop(error);
    }
  };

  /** Ends the session: whatever waits for the user, now or later, rejects with `reason`. */
  stop(reason: unknown): void {
    this.controller.abort(reason);
    this.waiting?.reject(reason);
    this.waiting = null;
  }

  present<V extends View>(view: V): Promise<Replies[V['kind']]> {
    return new Promise((resolve, reject) => {
      this.signal.throwIfAborted();
      this.waiting = { resolve, reject };
      this.dispatch({ type: 'show', view });
      while (this.waiting && this.typedAhead.length > 0) this.press(this.typedAhead.shift() as string);
    });
  }
}
