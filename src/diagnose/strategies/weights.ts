/** The weights of `auto`, as bench/fit/fit.js found them. */
export const WEIGHTS = {
  /** How much a term of an instance counts: outside the slice, there for control, and passing the value on. */
  outside: 0.05,
  control: 0.15,
  passing: 0.7,
  /** The factor for a term that also had a part in a value that was not marked. */
  shared: 0.05,
  /** An instance counts in full when this much times its share reaches 1. */
  gain: 1.2,
  /** The odds that the faulty clause goes wrong nearly always, half the time, seldom, and just once. */
  always: 0.35,
  often: 0.4,
  seldom: 0.25,
  once: 0.2,
  /** Questions for each bit of doubt about the clause, and about its instance. */
  clauseBit: 0.7,
  instanceBit: 1.4,
  /** Questions that it is worth to save reading 100 subterms. */
  reading: 0.4,
  /** The power of a clause's length in its odds. */
  length: 1.4,
  /** The odds that a singleton variable adds. Where a program has many, they are its style, and share this. */
  singleton: 30,
  /** Under a missing answer, the factors for a call that gave answers, that a less close clause made, or that is not its goal's first. */
  answered: 0.3,
  farther: 0.3,
  later: 0.5,
  /** The factor for a call that failed because one of its own calls did. */
  relayed: 0.3,
};

export type Weights = typeof WEIGHTS;
