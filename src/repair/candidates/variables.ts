/** Another variable in the place of one, two that are mixed up, and one that should be two. */
import { type Draft, LIST, type Place } from '../../program/edits/draft.js';
import { nearest } from '../../program/nearest.js';
import type { Variable } from '../../program/program.js';
import { type Candidate, change, type Generator, pairsOf } from './candidate.js';

const stem = (name: string): string => name.replace(/^(_|New|Next|Old)|(\d+|s)$/g, '');

/** `N` and `N1`, `X` and `Xs`, `Acc` and `NewAcc`. */
const areKin = (a: string, b: string): boolean => stem(a) === stem(b) || nearest(a, [b]).length > 0;

const replaced: Generator = (draft) =>
  draft.variables.flatMap((place) => {
    const { name } = place.term;
    const others = draft.names.filter((other) => other !== name);
    const isShared = name !== '_' && draft.occurrences(name).length > 1;
    return [
      ...others.map((other) => change(draft, place, other, areKin(name, other) ? 3.5 : 4.5)),
      ...(isShared && !place.evaluated ? [change(draft, place, '_', 5)] : []),
    ];
  });

const rename = (draft: Draft, places: Place[], name: string) =>
  places.flatMap((place) => draft.put(place, name));

/** In one goal, or in all of the body. */
const exchanged: Generator = (draft) => {
  const scopes = [null, ...draft.clause.goals].map((goal) =>
    draft.variables.filter((each) => each.goal === goal),
  );
  return [...scopes, draft.variables.filter(({ goal }) => goal)].flatMap((scope) => {
    const named = (name: string): Place[] => scope.filter(({ term }) => term.name === name);
    const names = draft.names.filter((name) => named(name).length > 0);
    return pairsOf(names).map(([a, b]) => ({
      patch: [...rename(draft, named(a), b), ...rename(draft, named(b), a)],
      summary: `Exchange ${a} and ${b}`,
      cost: 5,
    }));
  });
};

/** Two `_` that should be one variable, and the occurrences in one goal or from one goal on. */
const joined: Generator = (draft) => {
  const blanks = pairsOf(draft.occurrences('_').slice(0, 8)).map((pair) => ({
    patch: rename(draft, pair, draft.fresh('X')),
    summary: 'Write one variable in the place of two _',
    cost: 5,
  }));
  const later = draft.names.flatMap((name) => {
    const all = draft.occurrences(name);
    const runs = all
      .slice(1, -1)
      .flatMap((_, index) => [all.slice(index + 1), all.slice(index + 1, index + 3)]);
    return runs.flatMap((run) =>
      draft.names
        .filter((other) => other !== name)
        .map((other) => ({
          patch: rename(draft, run, other),
          summary: `Change ${name} to ${other} in ${run.length} places`,
          cost: areKin(name, other) ? 5.5 : 7.5,
        })),
    );
  });
  return [...blanks, ...later];
};

/** A value that is thrown away with `_` belongs in the result: in the place of another, or before a list. */
const kept: Generator = (draft) => {
  const name = draft.fresh('X');
  return draft
    .occurrences('_')
    .slice(0, 6)
    .flatMap((blank) =>
      draft.variables
        .filter(({ term, from, goal }) => term.name !== '_' && (from > blank.from || (blank.goal && !goal)))
        .flatMap((place) => {
          const isItem = blank.parent?.name === LIST && blank.parent.args[0] === blank.term;
          const uses = [name, ...(isItem && !place.evaluated ? [`[${name}|${place.term.name}]`] : [])];
          return uses.map((use) => ({
            patch: [...draft.put(blank, name), ...draft.put(place, use)],
            summary: `Name the _ ${name}, and write ${use} for ${place.term.name}`,
            cost: place.goal ? 5.5 : 4.5,
          }));
        }),
    );
};

/** Ways to give a variable's second value a name of its own: some occurrences in a row, with the head or without. */
export function splits(draft: Draft, name: string): (Candidate & { places: Place<Variable>[] })[] {
  const all = draft.occurrences(name);
  const fresh = draft.fresh(name);
  const head = all.filter(({ goal }) => !goal);
  // The result of `is` comes after its expression.
  const body = all
    .filter(({ goal }) => goal)
    .map((place) => ({
      place,
      at: place.parent?.name === 'is' && !place.evaluated ? place.parent.span!.to : place.from,
    }))
    .sort((a, b) => a.at - b.at)
    .map(({ place }) => place);
  if (all.length < 4 || all.length > 8) return [];
  const runs = body.flatMap((_, start) =>
    body.slice(start).map((_, more) => body.slice(start, start + more + 1)),
  );
  const results = head.flatMap((place) => body.map((_, start) => [place, ...body.slice(start)]));
  return [...runs, ...results]
    .filter((places) => places.length > 1 && places.length < all.length - 1)
    .map((places) => ({
      patch: rename(draft, places, fresh),
      summary: `Use a new variable, ${fresh}, for one of the values of ${name}`,
      cost: 5.5,
      places,
    }));
}

export const variableEdits: Generator = (draft, hints) => [
  ...[replaced, exchanged, joined, kept].flatMap((generate) => generate(draft, hints)),
  ...draft.names.flatMap((name) => splits(draft, name)),
];
