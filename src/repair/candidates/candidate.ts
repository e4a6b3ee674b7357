/** An edit that may be a fix, and what is known when edits are thought up. */
import type { Draft, Stretch } from '../../program/edits/draft.js';
import type { Patch } from '../../program/edits/edit.js';
import type { Value } from '../../tree/value.js';
import { argumentValues, brief, partsOf } from '../values.js';
import type { Lexicon } from './lexicon.js';

export interface Candidate {
  patch: Patch;
  summary: string;
  /**
   * How unlikely it is that a person made just this mistake, in bits: about 3 for a common slip, and 8 for one of
   * the many goals that could be added. It is the chief part of a fix's rank.
   */
  cost: number;
  /** Candidates that are alike make the same change at different places. */
  like?: string;
  /** It gives the head another pattern, so the clause no longer takes the calls that it was written for. */
  forgoes?: boolean;
  /** It takes out a goal or a rule, which somebody wrote for a reason. */
  disables?: boolean;
}

export interface Hints {
  lexicon: Lexicon;
  /** Answers that are known to be right and that the program lacks, each a whole call. */
  expected: Value[];
  /** The wrong answer that convicted the clause. */
  wrong: Value | null;
  /** What a call printed, beside what it should have. */
  misprints: [string, string][];
}

/** The names of the terms that the program builds, and of those in the right answers. */
export const functorsOf = ({ lexicon, expected }: Hints): Set<string> =>
  new Set([
    ...lexicon.vocabulary.functors,
    ...expected
      .flatMap(argumentValues)
      .flatMap(partsOf)
      .flatMap((part) => (part.kind === 'compound' ? [part.name] : [])),
  ]);

export type Generator = (draft: Draft, hints: Hints) => Candidate[];

/** Writes `after` in the place of a stretch. */
export function change(draft: Draft, stretch: Stretch, after: string, cost: number): Candidate {
  const before = draft.quote(stretch);
  return {
    patch: draft.put(stretch, after),
    summary: `Change ${brief(before)} to ${brief(after)}`,
    cost,
    like: `${before} to ${after}`,
  };
}

/** Each two of the items, once. */
export const pairsOf = <Item>(items: Item[]): [Item, Item][] =>
  items.flatMap((first, index) => items.slice(index + 1).map((second): [Item, Item] => [first, second]));

/** Every way to take one item of each list, up to `most`. */
export const choicesOf = <Item>(lists: Item[][], most: number): Item[][] =>
  lists.reduce<Item[][]>(
    (ways, list) => ways.flatMap((way) => list.map((item) => [...way, item])).slice(0, most),
    [[]],
  );
