/**
 * The engine's log of a proof: its events in preorder, as numbers.
 *
 * A number from 0 is a call, and names the clause that answered it. The events of the clause's goals follow,
 * but for cuts and `true`. Calls from library code and woken goals follow the event that caused them, each
 * between `callback` and `return`. The codes marked "with values" are followed by a count and that many values.
 */
export const Code = {
  /** The goal ran. If it is not a unification, it bound nothing. */
  done: -1,
  /** The goal ran, and left its variables ground. */
  ground: -2,
  /** With values: a `Probe` for each distinct variable of the goal. */
  probed: -3,
  /** With values: the number of this assert, or of the one that made this clause (0 if unknown). */
  stamped: -4,
  /** The first or the second branch of a disjunction, if-then-else or catch. */
  left: -5,
  right: -6,
  /** With values: bit sets of the ground arguments, and of those that are fresh variables. */
  callback: -7,
  /** With values: the ground arguments. */
  return: -8,
  /** With values: the ground arguments. Comes before a call and after it, or not at all. */
  modes: -9,
  /** The goal had not finished when the log was taken. */
  running: -10,
  /** With values: a call that no clause had matched yet, and its predicate's first clause. */
  pending: -11,
} as const;

/** Added to a call's clause if the clause's silent goals are not in the log. */
export const LEAN = 1 << 24;

export const Probe = { open: 0, ground: 1, groundBefore: 2, large: 3 } as const;

const hasValues = (code: number): boolean =>
  code === Code.probed ||
  code === Code.stamped ||
  code === Code.pending ||
  (code <= Code.callback && code >= Code.modes);

/** What `peek` gives at the end of the log. */
export const END = -100;

export class LogReader {
  /** The number of events read. */
  events = 0;
  private at = 0;
  private valuesAt = 0;

  constructor(private readonly codes: Int32Array) {}

  peek(): number {
    return this.at < this.codes.length ? this.codes[this.at] : END;
  }

  next(): number {
    const code = this.peek();
    if (code === END) return END;
    this.events++;
    this.at++;
    if (code < 0 && hasValues(code)) {
      this.valuesAt = this.at + 1;
      this.at = this.valuesAt + this.codes[this.at];
    }
    return code;
  }

  /** A value of the event that was read last. */
  value(index: number): number {
    return this.codes[this.valuesAt + index];
  }

  values(): Int32Array {
    return this.codes.subarray(this.valuesAt, this.at);
  }
}
