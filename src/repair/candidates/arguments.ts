/** Arguments in another order, one more or one fewer, and lists of another shape. */
import { type Draft, LIST, type Place } from '../../program/edits/draft.js';
import { SYMMETRIC } from '../../program/edits/term-edits.js';
import { tokensOf, variablesIn } from '../../program/edits/tokens.js';
import type { Compound, Term } from '../../program/program.js';
import { brief } from '../values.js';
import { type Candidate, change, type Generator, pairsOf } from './candidate.js';

/** The items of a list as it is written, and what follows its bar. */
export function itemsOf(draft: Draft, list: Compound): { items: Place[]; rest: Place | undefined } {
  const items: Place[] = [];
  let cell: Term = list;
  while (cell.kind === 'compound' && cell.name === LIST && (cell === list || !draft.placeOf(cell))) {
    items.push(...[draft.placeOf(cell.args[0]) ?? []].flat());
    cell = cell.args[1];
  }
  return { items, rest: draft.placeOf(cell) };
}

function partsOf(draft: Draft, term: Compound): Place[] {
  if (term.name !== LIST) return draft.argumentsOf(term);
  const { items, rest } = itemsOf(draft, term);
  return rest ? [...items, rest] : items;
}

const reordered: Generator = (draft) =>
  draft.compounds.flatMap(({ term, parent, evaluated }) => {
    if ((evaluated || !parent) && SYMMETRIC.has(term.name)) return [];
    const parts = partsOf(draft, term).slice(0, 8);
    const texts = parts.map((part) => draft.source(part));
    const order = (words: string[]) =>
      parts.flatMap((part, at) => (words[at] === texts[at] ? [] : draft.put(part, words[at])));
    const swaps = pairsOf([...parts.keys()]).map(([a, b]) => ({
      patch: order(texts.with(a, texts[b]).with(b, texts[a])),
      summary: `Swap ${brief(draft.quote(parts[a]))} and ${brief(draft.quote(parts[b]))}`,
      cost: b === a + 1 ? 3.5 : 4,
      like: `swap ${term.name} ${a} ${b}`,
    }));
    const turns = [
      [...texts.slice(1), texts[0]],
      [...texts.slice(-1), ...texts.slice(0, -1)],
    ].map((words) => ({ patch: order(words), summary: `Reorder the arguments of ${term.name}`, cost: 5.5 }));
    return parts.length > 2 && term.name !== LIST ? [...swaps, ...turns] : swaps;
  });

const without = (draft: Draft, parts: Place[], index: number) =>
  draft.put(
    index > 0
      ? { from: parts[index - 1].to, to: parts[index].to }
      : { from: parts[0].from, to: parts[1].from },
    '',
  );

/** Ways to give a term one argument more or fewer, so that it has `arity` as written. */
export function withArity(draft: Draft, place: Place, arity: number): Candidate[] {
  const parts = draft.argumentsOf(place.term);
  const name = place.term.kind === 'compound' ? place.term.name : draft.source(place);
  if (arity === parts.length - 1 && arity > 0)
    return parts.map((part, index) => ({
      patch: without(draft, parts, index),
      summary: `Drop the argument ${brief(draft.quote(part))} of ${name}`,
      cost: 4,
    }));
  if (arity !== parts.length + 1) return [];
  const comma = parts.length > 1 && !/\s/.test(draft.text[parts[1].from - 1]) ? ',' : ', ';
  const adding = (index: number, word: string) => {
    if (parts.length === 0) return draft.insert(place.to, `(${word})`);
    return index === 0
      ? draft.insert(parts[0].from, word + comma)
      : draft.insert(parts[index - 1].to, comma + word);
  };
  return [...draft.names, '0', '[]', '_', '1'].flatMap((word) =>
    Array.from({ length: arity }, (_, index) => ({
      patch: adding(index, word),
      summary: `Give ${name} the argument ${word}`,
      cost: 4.5,
    })),
  );
}

/** A call, a head or a term gets an arity that its name has elsewhere. */
const resized: Generator = (draft, { lexicon }) =>
  draft.compounds.flatMap((place) => {
    const { name, args } = place.term;
    if (!/^[a-z]/.test(name) || place.evaluated) return [];
    const hidden = args.length - draft.argumentsOf(place.term).length;
    const arities = lexicon.program.terms.flatMap((term) =>
      term.kind === 'compound' && term.name === name ? [term.args.length - hidden] : [],
    );
    return [...new Set(arities)].flatMap((arity) => withArity(draft, place, arity));
  });

/** `[H,T]` for `[H|T]`, and the other way round. */
export function rejoined(draft: Draft, list: Compound): Candidate[] {
  const parts = partsOf(draft, list);
  const [before, last] = parts.slice(-2);
  const joint =
    last && tokensOf(draft.text, before.to, last.from).find(({ text }) => text === ',' || text === '|');
  if (!joint) return [];
  const other = joint.text === ',' ? '|' : ',';
  const summary = `Write ${other} in the place of ${joint.text} in ${brief(draft.quote(list.span!))}`;
  return [{ patch: draft.put(joint, other), summary, cost: 3.5, like: `list ${other}` }];
}

/** A list with one of the clause's variables as one more item. */
export function lengthened(draft: Draft, place: Place<Compound>): Candidate[] {
  const { items } = itemsOf(draft, place.term);
  return draft.names.flatMap((name) =>
    [
      ...items.map(({ from }) => draft.insert(from, `${name}, `)),
      ...items.slice(-1).map(({ to }) => draft.insert(to, `, ${name}`)),
    ]
      .toReversed()
      .map((patch) => ({ patch, summary: `Add ${name} to ${brief(draft.quote(place))}`, cost: 7 })),
  );
}

export function shortened(draft: Draft, place: Place<Compound>): Candidate[] {
  const { items } = itemsOf(draft, place.term);
  return (items.length > 1 ? items : []).map((item, index) => ({
    patch: without(draft, items, index),
    summary: `Drop ${brief(draft.quote(item))} from ${brief(draft.quote(place))}`,
    cost: 5,
  }));
}

function relisted(draft: Draft, place: Place<Compound>): Candidate[] {
  const { items, rest } = itemsOf(draft, place.term);
  const parts = partsOf(draft, place.term);
  if (items.length === 0 || items.length > 4) return [];
  const last = items[items.length - 1];
  const lists = (texts: string[], cost: number) => texts.map((text) => change(draft, place, text, cost));
  const front = draft.source({ from: place.from, to: last.to });
  return [
    ...rejoined(draft, place.term),
    ...lists(items.length === 1 ? parts.map((part) => draft.source(part)) : [], 4.5),
    ...lists(rest ? [`${front}]`] : [`${front}|_]`], 4.5),
    ...lists(rest ? [] : draft.names.map((name) => `${front}|${name}]`), 5.5),
    ...lists(['[]', '_'], 5.5),
    ...lists(draft.names, 6),
    ...lengthened(draft, place),
    ...shortened(draft, place),
  ];
}

/** A value that should be in a list, or have an item before it. */
function listed(draft: Draft, place: Place): Candidate[] {
  const text = draft.source(place);
  const firsts = draft.compounds.flatMap(({ term }) =>
    term.name === LIST ? itemsOf(draft, term).items : [],
  );
  const heads = new Set(firsts.map((item) => draft.source(item)));
  const isList = place.term.kind === 'var' || text === '[]';
  const items = isList ? draft.names.filter((name) => name !== text) : [];
  return [
    change(draft, place, `[${text}]`, 4.5),
    ...(isList ? [`[_|${text}]`, `[${text}|_]`].map((after) => change(draft, place, after, 6)) : []),
    ...items.map((name) =>
      change(draft, place, text === '[]' ? `[${name}]` : `[${name}|${text}]`, heads.has(name) ? 5 : 6.5),
    ),
  ];
}

/** `N` for `s(N)`, and the other way round. */
const rewrapped: Generator = (draft, { lexicon }) => {
  const isData = ({ parent, evaluated, goal }: Place): boolean =>
    parent !== null && !evaluated && goal?.role !== 'collect';
  const wrappers = lexicon.wrappers.slice(0, 6);
  return draft.places.filter(isData).flatMap((place) => {
    const { term } = place;
    const parts = term.kind === 'compound' && term.name !== LIST ? draft.argumentsOf(term) : [];
    return [
      ...wrappers.map((name) =>
        change(draft, place, `${name}(${draft.source(place)})`, 4 + wrappers.length / 4),
      ),
      ...parts.map((part) => change(draft, place, draft.source(part), parts.length === 1 ? 4 : 5.5)),
    ];
  });
};

/** The terms that the head takes apart: each that is written, and a list from each of its later items on. */
const patternsOf = (draft: Draft): string[] =>
  draft.compounds
    .filter(({ goal, parent }) => !goal && parent)
    .flatMap((place) => {
      const later = place.term.name === LIST ? itemsOf(draft, place.term).items.slice(1, 4) : [];
      return [draft.source(place), ...later.map(({ from }) => `[${draft.source({ from, to: place.to })}`)];
    })
    .filter((text) => !/\b_\b/.test(text));

/** A goal is given a part of what the head took apart, and needs more of it. */
const wholes: Generator = (draft) =>
  patternsOf(draft).flatMap((text) => {
    const parts = variablesIn(text);
    return draft.variables
      .filter(({ term, goal, evaluated }) => goal && !evaluated && parts.includes(term.name))
      .map((place) => change(draft, place, text, 4.5));
  });

/** `maplist(scale, K, Xs, Ys)` for `maplist(scale(K), Xs, Ys)`, or with no `K` at all. */
const closures: Generator = (draft) =>
  draft.compounds
    .filter(
      ({ term, goal }) => goal && /^(maplist|foldl|include|exclude|partition|convlist)$/.test(term.name),
    )
    .flatMap(({ term }) => {
      const parts = draft.argumentsOf(term);
      const [closure, first] = parts;
      if (closure?.term.kind !== 'atomic' || !first) return [];
      const given = (text: string): string => `${draft.source(closure)}(${text})`;
      return [
        change(draft, { from: closure.from, to: first.to }, given(draft.source(first)), 3),
        ...draft.names.map((name) => change(draft, closure, given(name), 4)),
      ];
    });

export const argumentEdits: Generator = (draft, hints) => [
  ...closures(draft, hints),
  ...reordered(draft, hints),
  ...resized(draft, hints),
  ...rewrapped(draft, hints),
  ...wholes(draft, hints),
  ...draft.compounds.flatMap((place) => (place.term.name === LIST ? relisted(draft, place) : [])),
  ...draft.places.flatMap((place) => (place.parent && !place.evaluated ? listed(draft, place) : [])),
];
