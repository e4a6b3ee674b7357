/** A value that should have gone through one more goal. The run shows what sort of value it is. */
import type { Draft, Place } from '../../program/edits/draft.js';
import type { Variable } from '../../program/program.js';
import type { Value } from '../../tree/value.js';
import { isNumber } from '../values.js';
import { type Candidate, type Generator, heldBy } from './candidate.js';
import { hoisted } from './hoisting.js';

/** A goal from `In` to `Out`, and its cost. */
type Conversion = [goal: string, cost: number];

const OF_NUMBERS: Conversion[] = [
  ['Out is In + 1', 5.5],
  ['Out is In - 1', 5.5],
];

const OF_LISTS: Conversion[] = [
  ['reverse(In, Out)', 6],
  ['sort(In, Out)', 6.5],
  ['msort(In, Out)', 7],
  ['list_to_set(In, Out)', 7.5],
];

const isPair = (value: Value): boolean => value.kind === 'compound' && value.name === '-';
const isBlank = (value: Value): boolean => value.kind === 'atomic' && value.text === '""';

function ofText(text: string): Conversion[] {
  const isString = text.startsWith('"');
  const [lower, upper, number, other] = isString
    ? ['string_lower(In, Out)', 'string_upper(In, Out)', 'number_string(Out, In)', 'atom_string(Out, In)']
    : ['downcase_atom(In, Out)', 'upcase_atom(In, Out)', 'atom_number(In, Out)', 'atom_string(In, Out)'];
  const offers: [applies: boolean, ...Conversion][] = [
    [/\p{Lu}/u.test(text), lower, 5],
    [/\p{Ll}/u.test(text), upper, 6.5],
    [/^['"]-?\d/.test(text), number, 4.5],
    [/^['"]\s|(\s|\\n)['"]$/.test(text), `normalize_space(${isString ? 'string' : 'atom'}(Out), In)`, 5.5],
    [true, other, 6],
  ];
  return offers.flatMap(([applies, ...conversion]) => (applies ? [conversion] : []));
}

function conversionsOf(value: Value): Conversion[] {
  if (value.kind === 'atomic')
    return isNumber(value.text) ? OF_NUMBERS : value.text === '[]' ? OF_LISTS : ofText(value.text);
  if (value.kind !== 'list') return [];
  const { items } = value;
  const offers: [applies: boolean, ...Conversion][] = [
    [items.every(isPair), 'keysort(In, Out)', 5.4],
    [items.some(isBlank), 'exclude(==(""), In, Out)', 5],
    [items.every((item) => item.kind === 'list'), 'append(In, Out)', 6.5],
    [items.some((item) => item.kind === 'list'), 'flatten(In, Out)', 6.5],
  ];
  return [
    ...OF_LISTS.map(([goal, cost]): Conversion => [goal, cost - 1]),
    ...offers.flatMap(([applies, ...conversion]) => (applies ? [conversion] : [])),
  ];
}

function converted(draft: Draft, place: Place<Variable>, held: Value[]): Candidate[] {
  const { goal, parent, term } = place;
  // With no value to go by, only where a value is handed to the program's own predicates or back.
  const isHanded = goal ? goal.role === 'call' : parent === draft.clause.head;
  const isRead = goal && !place.evaluated && draft.occurrences(term.name)[0].goal !== goal;
  if (!isHanded && !(isRead && held.length > 0)) return [];
  const known = held.length > 0 ? held.flatMap(conversionsOf) : [...OF_NUMBERS, ...OF_LISTS];
  const others = isHanded && known.includes(OF_NUMBERS[0]) ? draft.names : [];
  const combined = others
    .filter((other) => other !== term.name)
    .flatMap((other) =>
      ['+', '*'].map((sign) => (name: string) => `${name} is ${term.name} ${sign} ${other}`),
    );
  return [
    ...[...new Map(known)].flatMap(([text, cost]) =>
      hoisted(
        draft,
        place,
        (name) => text.replace(/In|Out/g, (word) => (word === 'In' ? term.name : name)),
        cost,
      ),
    ),
    ...combined.flatMap((make) => hoisted(draft, place, make, 7.5)),
  ];
}

export const conversions: Generator = (draft, hints) =>
  draft.variables
    .filter(({ term }) => term.name !== '_')
    .flatMap((place) => converted(draft, place, heldBy(draft, place.term.name, hints)));
