/** Chars, codes, strings, atoms and numbers that look alike and do not unify. */
import { type Draft, LIST } from '../../program/edits/draft.js';
import { calleesOf, variablesOf } from '../../program/program.js';
import { type Candidate, change } from '../candidates/candidate.js';
import { hoisted } from '../candidates/hoisting.js';
import { everywhere } from '../candidates/index.js';
import { nameOf } from '../candidates/names.js';
import { asRemedies, type Detector, type Finding, type Scene, type Sighting, sightings } from '../scene.js';
import { atomicsOf, isNumber, valueAt } from '../values.js';

type Type = 'string' | 'atom' | 'number' | 'code';

const typeOf = (text: string): Type => (text.startsWith('"') ? 'string' : isNumber(text) ? 'number' : 'atom');
const spelling = (text: string): string => text.replace(/^(['"])(.*)\1$/s, '$2');

/** The type in which `other` says the same as `text`; null if it says something else. */
function twinType(text: string, other: string): Type | null {
  if (text === other || text === '[]') return null;
  if (spelling(text) === spelling(other)) return typeOf(other);
  const code = (each: string): string =>
    [...spelling(each)].length === 1 ? `${spelling(each).codePointAt(0)}` : '';
  if (typeOf(text) !== 'number' && code(text) === other) return 'code';
  return typeOf(other) !== 'number' && code(other) === text ? typeOf(other) : null;
}

function mismatch(text: string, other: string): string {
  const type = twinType(text, other);
  const named = (each: string, kind: Type): string => `the ${kind} ${each}`;
  if (type === 'code') return `the char ${text} met the code ${other}. Chars and codes do not unify`;
  if (spelling(text) !== spelling(other))
    return `the code ${text} met the char ${other}. Chars and codes do not unify`;
  return `${named(text, typeOf(text))} met ${named(other, typeOf(other))}. They look alike, but do not unify`;
}

const CONVERSIONS: Record<string, (from: string, to: string) => string> = {
  'string atom': (from, to) => `atom_string(${to}, ${from})`,
  'string number': (from, to) => `number_string(${to}, ${from})`,
  'atom number': (from, to) => `atom_number(${from}, ${to})`,
  'atom string': (from, to) => `atom_string(${from}, ${to})`,
};

/** `atom_codes` for `atom_chars`, and the other way round. */
const otherSplits = (draft: Draft): Candidate[] =>
  draft.places.flatMap((place) => {
    const written = nameOf(draft, place);
    const other = written?.name.replace(/_(chars|codes)$/, (end) => (end === '_chars' ? '_codes' : '_chars'));
    return written && other && other !== written.name ? [change(draft, written, other, 0)] : [];
  });

function conversions({ draft, goal, moment }: Sighting, text: string, other: string): Candidate[] {
  const convert = CONVERSIONS[`${typeOf(text)} ${twinType(text, other)}`];
  return draft.variables.flatMap((place) => {
    const value = valueAt(moment, place.term);
    if (!convert || place.goal !== goal || !atomicsOf(value).includes(text)) return [];
    const { name } = place.term;
    const each = (to: string): string => convert(name, to).replace(/^(\w+)\(/, 'maplist($1, ');
    return hoisted(draft, place, value.kind === 'list' ? each : (to) => convert(name, to), 0.5);
  });
}

/** Writes the constants of some clauses that are of one type in another. */
function requoted(drafts: Draft[], text: string, meant: string): Candidate[] {
  const edits = (wanted: (each: string) => boolean): Candidate[] =>
    drafts.flatMap((draft) =>
      draft.places.flatMap((place) => {
        if (place.term.kind !== 'atomic' || !place.parent || !wanted(place.term.text)) return [];
        const word = spelling(place.term.text);
        const isTerminal = draft.neck?.text === '-->' && place.parent.name === LIST;
        const plain = typeOf(meant) === 'number' || /^[a-z]\w*$/.test(word) ? word : `'${word}'`;
        if (isNumber(meant) && spelling(meant) !== spelling(text))
          return isTerminal ? [change(draft, place, `0'${word}`, 0)] : [];
        return [change(draft, place, typeOf(meant) === 'string' ? `"${word}"` : plain, 0)];
      }),
    );
  const groups = [
    edits((each) => each === text),
    edits((each) => each !== '[]' && typeOf(each) === typeOf(text)),
  ];
  return groups.flatMap((group, index) => (group.length > 0 ? [everywhere(group, 1 - index / 2)] : []));
}

function twins(texts: string[], others: string[]): [string, string][] {
  const strangers = [...new Set(texts)].filter((text) => !others.includes(text)).slice(0, 30);
  return strangers
    .flatMap((text) =>
      others.flatMap((other): [string, string][] => (twinType(text, other) ? [[text, other]] : [])),
    )
    .slice(0, 1);
}

/** What the call was given, against what its clauses are written with. */
function inClauses({ call, convicted, lexicon }: Scene): Finding[] {
  const family = lexicon.family(convicted);
  const constants = lexicon.constants(family.map(({ clause }) => clause));
  return twins(atomicsOf(call.instance.value), constants).flatMap(([text, other]) => {
    const draft = family.find(({ clause }) => lexicon.constants([clause]).includes(other))!;
    const at =
      draft.places.find(({ term }) => term.kind === 'atomic' && term.text === other) ?? draft.clause.span;
    const remedies = asRemedies(requoted(family, other, text), 2);
    return { kind: 'text-types', text: `In this call, ${mismatch(text, other)}.`, draft, at, remedies };
  });
}

/** What a goal was given, against what it is written with or leads to. */
const inGoals: Detector = (scene) =>
  sightings(scene, 'call').flatMap((sighting) => {
    const { draft, goal, at, written, moment } = sighting;
    const { lexicon } = scene;
    const given = atomicsOf(valueAt(moment, goal.term));
    const below = lexicon.reach(calleesOf(goal)).flatMap((id) => lexicon.clausesOf(id));
    const isTest = goal.role === 'unify' || goal.role === 'test';
    const held = variablesOf(goal.term).flatMap((each) => atomicsOf(valueAt(moment, each)));
    const found = isTest
      ? twins(
          held,
          given.filter((each) => !held.includes(each)),
        )
      : twins(given, lexicon.constants(below));
    return found.map(([text, other]) => ({
      kind: 'text-types',
      text: `In ${written}, ${mismatch(text, other)}.`,
      draft,
      at,
      remedies: asRemedies([
        ...otherSplits(draft),
        ...conversions(sighting, text, other),
        ...(isTest ? requoted([draft], other, text) : requoted([draft], text, other)),
      ]),
    }));
  });

export const textTypes: Detector = (scene) => [...inGoals(scene), ...inClauses(scene)];
