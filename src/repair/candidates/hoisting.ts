/** A value that has to be worked out by a goal of its own, before it is used. */
import { type Draft, LIST, type Place } from '../../program/edits/draft.js';
import { variablesIn } from '../../program/edits/tokens.js';
import type { Compound } from '../../program/program.js';
import { brief } from '../values.js';
import { itemsOf } from './arguments.js';
import type { Candidate, Generator } from './candidate.js';

/** Writes a new variable at a place, and the goal that gives it its value: before the place, or last for a head. */
export function hoisted(
  draft: Draft,
  place: Place,
  make: (name: string) => string,
  cost: number,
): Candidate[] {
  const name = draft.fresh(variablesIn(draft.source(place))[0] ?? 'Value');
  const goal = make(name);
  const summary = `Add ${brief(goal)}, and use ${name}`;
  const step = draft.stepAt(place);
  if (step?.from === place.from) return [{ patch: draft.put(place, `${goal}, ${name}`), summary, cost }];
  const steps = step ? [step] : [undefined, ...draft.body.slice(0, 1)];
  return steps.map((each, index) => ({
    patch: [...draft.put(place, name), ...draft.before(each, goal)],
    summary,
    cost: cost + index,
  }));
}

export const isExpression = ({ name, args }: Compound): boolean =>
  args.length === 2 && /^([-+*/]|\/\/|mod|max|min|\*\*)$/.test(name);

/** Expressions that stand where nothing evaluates them. */
export const idleExpressions = (draft: Draft): Place<Compound>[] =>
  draft.compounds.filter(
    ({ term, parent, evaluated }) => parent && !evaluated && isExpression(term) && !isExpression(parent),
  );

export const evaluation = (draft: Draft, place: Place): Candidate[] =>
  hoisted(draft, place, (name) => `${name} is ${draft.source(place)}`, 4);

/** `[Xs|X]` or `[X|Xs]` where the item belongs at the end, or where two lists were to be joined. */
function appended(draft: Draft, place: Place<Compound>): Candidate[] {
  const { items, rest } = itemsOf(draft, place.term);
  const parts = [...items, ...(rest ? [rest] : [])].map((part) => draft.source(part));
  if (parts.length !== 2) return [];
  const [a, b] = parts;
  return [`${a}, [${b}]`, `${b}, [${a}]`, `${a}, ${b}`].flatMap((lists) =>
    hoisted(draft, place, (name) => `append(${lists}, ${name})`, 5.5),
  );
}

/** A search of a list for its largest or smallest item starts from a number, and should from the first item. */
const seeded: Generator = (draft) =>
  draft.places.flatMap((place) => {
    const { term, goal, parent } = place;
    if (term.kind !== 'atomic' || term.type !== 'number' || !parent || parent !== goal?.term) return [];
    const lists = place.evaluated ? [] : parent.args.flatMap((arg) => (arg.kind === 'var' ? arg.name : []));
    return lists.flatMap((list) => hoisted(draft, place, (name) => `${list} = [${name}|_]`, 4.5));
  });

export const hoistingEdits: Generator = (draft, hints) => [
  ...seeded(draft, hints),
  ...idleExpressions(draft).flatMap((place) => evaluation(draft, place)),
  ...draft.compounds.flatMap((place) =>
    place.term.name === LIST && place.parent ? appended(draft, place) : [],
  ),
];
