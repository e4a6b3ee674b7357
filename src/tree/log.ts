/**
 * The engine's log of a proof: its events in preorder, as character codes. The engine is told these codes when it
 * starts.
 *
 * A call names the clause that answered it. The events of the clause's goals follow, but for cuts and `true`. Calls
 * from library code and woken goals follow the event that caused them, each between `callback` and `return`. Some
 * codes are followed by digits. A number has as many as it needs, the lowest first.
 */
export const Code = {
  /** The goal ran. If it is not a unification, it bound nothing. */
  done: 33,
  /** The goal ran, and left its variables ground. */
  ground: 34,
  /** A `Probe` follows for each distinct variable of the goal, and then `done`. */
  probed: 35,
  /** The number of this assert follows, or of the one that made this clause (0 if unknown). */
  stamped: 36,
  /** The first or the second branch of a disjunction, if-then-else or catch. */
  left: 37,
  right: 38,
  /** The bit set of the ground arguments follows, and then `fresh`. */
  callback: 39,
  /** The ground arguments follow. */
  return: 40,
  /** The ground arguments follow. Comes before a call and after it, or not at all. */
  modes: 41,
  /** Stands for each code of a goal that had not finished when the log was taken. */
  running: 42,
  /** The arguments that are fresh variables follow. */
  fresh: 43,
  /** The first of the 64 digits. */
  digit: 48,
  /** These three, plus three times the id of a clause, are a call. */
  full: 112,
  /** The clause's silent goals are not in the log. */
  lean: 113,
  /** No clause had matched yet. This is the predicate's first. */
  pending: 114,
} as const;

/** What a library goal made of a variable. */
export const Probe = {
  open: Code.digit,
  groundAfter: Code.digit + 1,
  groundBefore: Code.digit + 2,
  /** Too large to look at. */
  large: Code.digit + 3,
} as const;

/** What `peek` gives at the end of the log. */
export const END = 0;

/** A log, and then `END`. */
export type Codes = Uint16Array | Int32Array;

const SURROGATES = { first: 0xd800, count: 0x800 };

export const isCall = (code: number): boolean => code >= Code.full;
export const clauseOf = (call: number): number => ((call - Code.full) / 3) | 0;
/** `Code.full`, `Code.lean` or `Code.pending`. */
export const kindOf = (call: number): number => Code.full + ((call - Code.full) % 3);

/** The codes of a log that was sent as text, where they step over the surrogates. */
export function decodeLog(text: string): Codes {
  const codes = new (/[\ud800-\udbff]/.test(text) ? Int32Array : Uint16Array)(text.length + 1);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    let code = text.charCodeAt(at);
    if (code >= SURROGATES.first) {
      code = text.codePointAt(at) ?? END;
      if (code > 0xffff) at++;
      code -= SURROGATES.count;
    }
    codes[length++] = code;
  }
  codes[length] = END;
  return codes;
}

export class LogReader {
  private at = 0;
  private digitsAt = 0;

  constructor(private readonly codes: Codes) {}

  peek(): number {
    return this.codes[this.at];
  }

  /** Reads an event, with its digits. */
  next(): number {
    const { codes } = this;
    const code = codes[this.at];
    if (code === END) return END;
    this.digitsAt = ++this.at;
    if (isCall(code)) return code;
    while (codes[this.at] >= Code.digit && !isCall(codes[this.at])) this.at++;
    if (code !== Code.probed) return code;
    if (codes[this.at] !== Code.done) return this.unfinished();
    this.at++;
    return code;
  }

  /** Only calls that the goal made can follow it. */
  private unfinished(): number {
    while (this.peek() === Code.running || (this.peek() >= Code.digit && !isCall(this.peek()))) this.at++;
    return Code.running;
  }

  /** Where the digits of the last event are. */
  get digits(): number {
    return this.digitsAt;
  }

  /** The code at a place, such as a `Probe`. */
  codeAt(place: number): number {
    return this.codes[place];
  }

  /** The number of the event whose digits are there; of the last event by default. */
  number(digits = this.digitsAt): number {
    const { codes } = this;
    let value = 0;
    for (let at = digits, shift = 0; codes[at] >= Code.digit && !isCall(codes[at]); at++, shift += 6)
      value |= (codes[at] - Code.digit) << shift;
    return value;
  }
}
