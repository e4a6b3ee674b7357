/** Holds the screen's state: it follows the session, and sends it the commands that keys make. */
import type { Session } from '../../session/session.js';
import { STOP_KEY } from '../../session/view/work.js';
import type { Size } from '../panes/lines.js';
import { type Event, reduce } from './reducer.js';
import { initialState, type State } from './state.js';

export class Store {
  private state: State;
  private readonly listeners = new Set<() => void>();
  /** Keys pressed while Whittle was working. As at a shell prompt, they go to what comes next. */
  private readonly typedAhead: string[] = [];

  constructor(
    private readonly session: Session,
    size: Size,
  ) {
    this.state = initialState(session.state, size);
    session.subscribe(() => {
      this.dispatch({ type: 'session', session: session.state });
      this.takeKeys();
    });
  }

  readonly getState = (): State => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  dispatch(event: Event): void {
    try {
      this.state = reduce(this.state, event);
      const { command } = this.state;
      if (command) this.session.send(command);
    } catch (error) {
      this.session.cancel(error);
    }
    for (const listener of this.listeners) listener();
  }

  readonly press = (key: string): void => {
    if (key === 'ctrl-c') return this.session.cancel();
    if (key === STOP_KEY && this.session.accepts('stop')) return this.session.send({ action: 'stop' });
    this.typedAhead.push(key);
    this.takeKeys();
  };

  private takeKeys(): void {
    while (this.session.waiting && this.typedAhead.length > 0)
      this.dispatch({ type: 'key', key: this.typedAhead.shift() as string });
  }
}
