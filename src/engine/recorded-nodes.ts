/** The terms of a proof's calls, which stay in the engine. A long run keeps none, and is run again for them. */
import { Code, isCall, kindOf, type Codes } from '../tree/log.js';
import type { CallId } from '../tree/run.js';
import { term, type Argument } from './protocol.js';
import { Diverged, sessionTerm, type Session } from './session.js';

/** A log, and the request that made it. */
export interface Recording {
  session: Session;
  call: CallId;
  action: Argument;
  /** The engine's number for it. */
  id: number;
  codes: Codes;
}

/** The engine holds the terms of all the calls of a proof up to this size. */
const WHOLE = 1_200_000;

/** Of a larger one it holds so many at a time. */
const WINDOW = 100_000;

export class KeptNodes {
  /** The calls whose terms are held; null before the engine has even their numbers. */
  private window: { first: CallId; last: CallId } | 'all' | null;
  private readonly count: number;
  private turn: Promise<unknown> = Promise.resolve();
  private ahead: Promise<void> | undefined;

  constructor(private readonly recording: Recording) {
    const { codes } = recording;
    let count = 0;
    let lean = false;
    for (let at = 0; at < codes.length; at++) {
      if (!isCall(codes[at])) continue;
      count++;
      lean ||= kindOf(codes[at]) === Code.lean;
    }
    this.count = count;
    this.window = lean ? null : 'all';
  }

  /** The session of a run that compares its nodes with the kept ones. */
  get numbering(): Argument {
    return sessionTerm(this.recording.session, term('terms', this.recording.id, 1, 0));
  }

  /** Starts the run for all the terms. If that is stopped or fails, the first use of them does. */
  fetchAhead(): void {
    if (this.window !== null || this.count > WHOLE) return;
    (this.ahead ??= this.fetch('all')).catch(() => undefined);
  }

  /** Calls `use` on groups of these nodes, each while the engine holds their terms. */
  holding<T>(indices: number[], use: (held: number[]) => Promise<T>): Promise<T[]> {
    const done = this.turn.then(async () => {
      const results: T[] = [];
      for (let left = indices; left.length > 0;) {
        const held = new Set(await this.hold(left));
        results.push(await use([...held]));
        left = left.filter((index) => !held.has(index));
      }
      return results;
    });
    this.turn = done.catch(() => undefined);
    return done;
  }

  /** Those of the nodes that are held, which are at least one. */
  private async hold(indices: number[]): Promise<number[]> {
    this.fetchAhead();
    await this.ahead?.finally(() => (this.ahead = undefined));
    // How many calls failed before a node is not known yet, so this is a guess.
    const guess = (index: number): CallId => this.recording.call + index;
    if (this.window === null) await this.fetch(this.around(indices[0], guess));
    if (this.window === 'all') return indices;
    const calls = await this.callNumbers(indices);
    const inside = (): number[] => {
      const { window } = this;
      return indices.filter(
        (_, i) => window === 'all' || (window && calls[i] >= window.first && calls[i] <= window.last),
      );
    };
    if (inside().length > 0) return inside();
    const { first, last } = this.around(indices[0], (index) => index);
    const [from, to] = await this.callNumbers([first, last]);
    await this.fetch({ first: Math.min(from, calls[0]), last: Math.max(to, calls[0]) });
    return inside();
  }

  private around(index: number, callAt: (index: number) => CallId): { first: CallId; last: CallId } {
    const first = Math.max(1, Math.min(index - WINDOW / 2, this.count - WINDOW));
    return { first: callAt(first), last: callAt(first + WINDOW) };
  }

  private callNumbers(indices: number[]): Promise<CallId[]> {
    return this.recording.session.request('call_numbers', [this.recording.id, indices]);
  }

  private async fetch(window: { first: CallId; last: CallId } | 'all'): Promise<void> {
    const { session, call, action, id } = this.recording;
    const { first, last } = window === 'all' ? { first: 0, last: session.limits.calls } : window;
    const keeping = sessionTerm(session, term('terms', id, first, last));
    // If this is stopped, the engine is left with none.
    this.window = null;
    const { proof } = await session.request('prove', [keeping, call, action]);
    if (proof === null) throw new Diverged();
    this.window = window;
  }
}
