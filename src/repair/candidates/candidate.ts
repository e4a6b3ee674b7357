/** An edit that may be a fix, and what is known when edits are thought up. */
import type { Draft, Stretch } from '../../program/edits/draft.js';
import type { Patch } from '../../program/edits/edit.js';
import type { Call } from '../../tree/run.js';
import type { Value } from '../../tree/value.js';
import type { Passage } from '../../tree/workshop.js';
import { argumentValues, atomicsOf, brief, isInstance, isNumber, partsOf } from '../values.js';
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
  disables?: 'goal' | 'rule';
}

export interface Hints {
  lexicon: Lexicon;
  /** Answers that are known to be right and that the program lacks, each a whole call. */
  expected: Value[];
  /** The wrong answer that convicted the clause. */
  wrong: Value | null;
  /** What a call printed, beside what it should have. */
  misprints: [string, string][];
  /** The convicted call, and its way through the clauses. Before a verdict there is none. */
  call?: Call;
  passage?: Passage;
}

/** The right answers of a clause's predicate that are known, or else its convicted call. */
export function callsOf({ clause: { head, predicate } }: Draft, { expected, call }: Hints): Value[] {
  const own = expected.filter(
    (each) =>
      each.kind === 'compound' &&
      head.kind === 'compound' &&
      each.name === head.name &&
      each.args.length === head.args.length,
  );
  return own.length === 0 && call?.predicate === predicate ? [call.instance.value] : own;
}

/** The first numbers of the wrong answer that are not those of a right one, each beside what it should be. */
export function errorsOf({ wrong, expected, call }: Hints): [is: number, ought: number][] {
  const right = expected.filter((each) => !call || isInstance(each, call.instance.value));
  const [got, should] = [wrong ? [wrong] : [], right].map((all) => all.flatMap(atomicsOf).filter(isNumber));
  return got
    .flatMap((each, at): [number, number][] =>
      should[at] && should[at] !== each ? [[+each, +should[at]]] : [],
    )
    .slice(0, 2);
}

/** The values that a variable of a clause was seen to have. */
export const heldBy = ({ clause }: Draft, name: string, { passage }: Hints): Value[] =>
  (passage?.moments ?? [])
    .filter((moment) => moment.clause === clause.id)
    .flatMap(({ bindings }) => bindings.find((each) => each.name === name)?.value ?? [])
    .filter(({ kind }) => kind !== 'var' && kind !== 'more');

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
