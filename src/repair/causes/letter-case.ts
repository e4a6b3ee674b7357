/** A variable that starts with a small letter, and a constant that starts with a capital. */
import type { Draft, Place } from '../../program/edits/draft.js';
import type { Variable } from '../../program/program.js';
import { change } from '../candidates/candidate.js';
import { everywhere } from '../candidates/index.js';
import { type Detector, lastMoment, momentOf } from '../scene.js';
import { atomicsOf } from '../values.js';

const withFirst = (word: string, to: 'toUpperCase' | 'toLowerCase'): string => word[0][to]() + word.slice(1);

const smallVariable: Detector = ({ drafts, passage, lexicon }) =>
  drafts.flatMap((draft) => {
    const others = new Set(lexicon.constants(lexicon.clauses.filter((clause) => clause !== draft.clause)));
    return lexicon.constants([draft.clause]).flatMap((word) => {
      const places = draft.places.filter(
        ({ term, parent }) => parent && term.kind === 'atomic' && term.text === word,
      );
      if (!/^\p{Ll}/u.test(word) || places.length === 0) return [];
      const name = withFirst(word, 'toUpperCase');
      const assigned = places.find(({ parent, evaluated }) => parent?.name === 'is' && !evaluated);
      if (!assigned && !draft.names.includes(name) && (places.length < 2 || others.has(word))) return [];
      const remedy = everywhere(
        places.map((place) => change(draft, place, name, 0)),
        1.5,
      );
      return {
        kind: 'lower-case-variable',
        text: `${word} starts with a small letter, so it is an atom, and could not take a value. A variable starts with a capital: ${name}.`,
        draft,
        at: assigned ?? places[0],
        remedies: [{ ...remedy, summary: `Change ${word} to ${name}` }],
        certain: !!assigned?.goal && momentOf(passage, draft, assigned.goal.index, 'fail') !== undefined,
      };
    });
  });

const capitalConstant: Detector = ({ drafts, passage, lexicon, expected }) => {
  const known = new Set([...lexicon.constants(lexicon.clauses), ...expected.flatMap(atomicsOf)]);
  const suspects = (draft: Draft): Place<Variable>[] =>
    draft.variables.filter(({ term: { name } }) => {
      const isRow = !draft.neck && draft.compounds.length === 1 && /^\p{Lu}\p{Ll}{2}/u.test(name);
      return (
        draft.occurrences(name).length === 1 &&
        name.length > 1 &&
        (isRow || known.has(withFirst(name, 'toLowerCase')) || known.has(`'${name}'`))
      );
    });
  const constantFor = ({ term }: Place<Variable>, draft: Draft): string => {
    const [small, quoted] = [withFirst(term.name, 'toLowerCase'), `'${term.name}'`];
    const beside = lexicon.constants(lexicon.clausesOf(draft.clause.predicate));
    const isQuoted =
      known.has(quoted) || (!known.has(small) && beside.some((each) => /^'\p{Lu}/u.test(each)));
    return isQuoted ? quoted : small;
  };
  const lowered = (draft: Draft, place: Place<Variable>) =>
    change(draft, place, constantFor(place, draft), 2);
  return drafts.flatMap((draft) =>
    (lastMoment(passage, draft) ? suspects(draft) : []).map((place) => {
      const { name } = place.term;
      const all = lexicon
        .family(draft)
        .flatMap((each) => suspects(each).map((other) => lowered(each, other)));
      return {
        kind: 'capital-constant',
        text: `${name} starts with a capital, so it is a variable, and matched anything. A constant starts with a small letter, or is in quotes: ${constantFor(place, draft)}.`,
        draft,
        at: place,
        remedies: [
          lowered(draft, place),
          everywhere([lowered(draft, place), ...all.filter(({ patch }) => patch[0].from !== place.from)], 2),
        ],
      };
    }),
  );
};

export const letterCase: Detector = (scene) => [...smallVariable(scene), ...capitalConstant(scene)];
