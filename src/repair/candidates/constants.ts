/** Another constant in the place of one, and a constant for a variable or the other way round. */
import { type Draft, LIST, type Place } from '../../program/edits/draft.js';
import { nearest } from '../../program/nearest.js';
import { atomicsOf, brief, isNumber } from '../values.js';
import { itemsOf } from './arguments.js';
import { callsOf, type Candidate, change, errorsOf, type Generator, type Hints } from './candidate.js';

type Offer = [text: string, cost: number];

/** Atoms that stand for one of a few choices, which the program need not name all of. */
const OPPOSED = ['@< @=< @> @>=', '< = >', 'true false', 'yes no'].map((group) => group.split(' '));

/** A constant that is taken from the example says little about other calls, unless its clause is a fact. */
const fitted = ({ clause }: Draft): number => (clause.goals.length === 0 ? 4 : 6.5);

/** The constants that the right answers have and the wrong one lacks. */
function wanted({ expected, wrong }: Hints): string[] {
  const had = new Set(wrong ? atomicsOf(wrong) : []);
  return [...new Set(expected.flatMap(atomicsOf))].filter((text) => !had.has(text)).slice(0, 8);
}

/** A list of constants that lacks one of those in the call. */
const listed: Generator = (draft, hints) =>
  draft.compounds.flatMap((place) => {
    const { items, rest } = place.term.name === LIST ? itemsOf(draft, place.term) : { items: [] };
    if (!place.goal || rest || items.length === 0 || items.some(({ term }) => term.kind !== 'atomic'))
      return [];
    const own = items.map((item) => draft.source(item));
    return [...new Set(callsOf(draft, hints).flatMap(atomicsOf))]
      .filter((text) => text !== '[]' && !own.includes(text) && isNumber(text) === isNumber(own[0]))
      .slice(0, 6)
      .map((text) => ({
        patch: draft.insert(items.at(-1)!.to, `, ${text}`),
        summary: `Add ${brief(text)} to ${brief(draft.quote(place))}`,
        cost: 4,
      }));
  });

function numbers(draft: Draft, text: string, hints: Hints): Offer[] {
  const value = Number(text);
  if (!Number.isFinite(value) || Math.abs(value) > 1e12) return [];
  const write = (other: number): string => {
    const short = String(Number(other.toPrecision(12)));
    return text.includes('.') && /^-?\d+$/.test(short) ? `${short}.0` : short;
  };
  const solved = errorsOf(hints)
    .flatMap(([is, ought]) => [
      value + ought - is,
      value - ought + is,
      (value * ought) / is,
      (value * is) / ought,
    ])
    .filter((other) => Number.isInteger(other * (text.includes('.') ? 100 : 1)));
  const family = hints.lexicon.family(draft).map(({ clause }) => clause);
  return [
    ...[value + 1, value - 1].map((other): Offer => [write(other), other === 0 || other === 1 ? 3 : 4]),
    ...[0, 1, 2, -value].map((other): Offer => [write(other), 5]),
    ...[value * 10, value / 10, value * 2, value / 2].map((other): Offer => [write(other), 6.5]),
    ...hints.lexicon
      .constants(family)
      .filter(isNumber)
      .slice(0, 12)
      .map((other): Offer => [other, 6]),
    ...wanted(hints)
      .filter(isNumber)
      .map((other): Offer => [other, fitted(draft)]),
    ...solved.map((other): Offer => [write(other), fitted(draft) + 0.5]),
    ['[]', 6],
  ];
}

function words(draft: Draft, { term }: Place, text: string, hints: Hints): Offer[] {
  if (text === '[]')
    return [
      ['[_]', 5],
      ['[_|_]', 6],
      ['0', 6],
    ];
  const { lexicon } = hints;
  const known = lexicon.vocabulary.rivals(term, 16);
  const name = text.replace(/^['"]|['"]$/g, '');
  const requoted = [
    /^[a-z]\w*$/.test(name) ? name : `'${name}'`,
    `"${name}"`,
    ...(isNumber(name) ? [name] : []),
  ];
  return [
    ...nearest(text, [...lexicon.constants(lexicon.clauses), ...wanted(hints)]).map((other): Offer => [
      other,
      3.5,
    ]),
    ...known
      .filter((other) => other.includes('~') === text.includes('~'))
      .map((other): Offer => [other, 3.5 + Math.log2(known.length) / 2]),
    ...wanted(hints).map((other): Offer => [other, fitted(draft)]),
    ...OPPOSED.filter((group) => group.includes(text))
      .flat()
      .map((other): Offer => [other, 4]),
    ...requoted.map((other): Offer => [other, 3.4]),
  ];
}

function offers(draft: Draft, place: Place, hints: Hints): Offer[] {
  const { term } = place;
  if (!place.parent) return [];
  if (term.kind === 'var') {
    const isLoose = term.name === '_' || draft.occurrences(term.name).length === 1;
    const plain = place.evaluated ? ['0', '1', '2'] : ['[]', '0', '1'];
    const own = isLoose && !place.evaluated ? wanted(hints) : [];
    return [
      ...plain.map((other): Offer => [other, isLoose ? 4 : place.evaluated && other === '1' ? 5 : 6]),
      ...own.map((other): Offer => [other, fitted(draft) + 1]),
    ];
  }
  const written = draft.source(place);
  if (term.kind === 'compound' && !(term.name === LIST && written.startsWith('"'))) return [];
  const text = term.kind === 'atomic' ? term.text : written;
  return [
    ...(isNumber(text) ? numbers(draft, text, hints) : words(draft, place, text, hints)),
    ...draft.names.map((name): Offer => [name, 5]),
    ...(place.evaluated ? [] : [['_', 5] satisfies Offer]),
  ];
}

/** `append([], L, [])` for `append([], L, L)`: a constant and a `_`, or two constants, that should be one variable. */
function shared(draft: Draft): Candidate[] {
  const loose = draft.places.filter(
    ({ term, goal, parent }) =>
      !goal && parent && (term.kind === 'atomic' || (term.kind === 'var' && term.name === '_')),
  );
  const name = draft.fresh('X');
  return loose.slice(0, 6).flatMap((first, index) =>
    loose.slice(index + 1, 6).map((second) => ({
      patch: [first, second].flatMap((place) => draft.put(place, name)),
      summary: `Write one variable in the place of ${draft.quote(first)} and ${draft.quote(second)}`,
      cost: 5.5,
    })),
  );
}

export const constantEdits: Generator = (draft, hints) => [
  ...draft.places.flatMap((place) =>
    offers(draft, place, hints).map(([text, cost]) => {
      const isOtherWord = [draft.source(place), text].every((word) => /^[a-z]/.test(word));
      const forgoes = !place.goal && isOtherWord && nearest(text, [draft.source(place)]).length === 0;
      return { ...change(draft, place, text, cost), forgoes };
    }),
  ),
  ...shared(draft),
  ...listed(draft, hints),
];
