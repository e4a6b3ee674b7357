/** A call of a predicate that does not exist: by its name, by its arity, or for want of a declaration or a library. */
import type { Draft } from '../../program/edits/draft.js';
import { unknownProcedure } from '../../program/errors.js';
import { libraryOf } from '../../program/libraries.js';
import { nearest } from '../../program/nearest.js';
import { indicatorOf, subterms } from '../../program/program.js';
import { withArity } from '../candidates/arguments.js';
import { type Candidate, change } from '../candidates/candidate.js';
import { everywhere } from '../candidates/index.js';
import { LIBRARY_NAMES, nameOf } from '../candidates/names.js';
import { asRemedies, type Detector, type Finding, raising, type Scene } from '../scene.js';

/** A directive above the first clause that names a predicate. */
export function declaration(
  { lexicon, convicted }: Scene,
  keyword: string,
  indicator: string,
  cost: number,
): Candidate {
  const first: Draft = lexicon.draft(
    lexicon.clauses.find(
      ({ span, head, goals }) =>
        span.file === convicted.clause.span.file &&
        (keyword === 'dynamic' ? [head, ...goals.flatMap(({ term }) => subterms(term))] : [head]).some(
          (term) => indicatorOf(term) === indicator,
        ),
    ) ?? convicted.clause,
  );
  const top = lexicon.family(first)[0];
  return { patch: top.above(`:- ${keyword} ${indicator}.`), summary: `Add :- ${keyword} ${indicator}`, cost };
}

const missingDynamic: Detector = (scene) => {
  const error = scene.passage.error?.term ?? '';
  const fixed =
    /^permission_error\((?:modify|access),(?:static|private)_procedure,(?:\w+:)?(.*\/\d+)\)$/.exec(
      error,
    )?.[1];
  const indicator = fixed ?? unknownProcedure(error);
  const predicate = scene.lexicon.program.predicates.find((each) => each.indicator === indicator);
  if (!indicator || !predicate || (!fixed && !predicate.dynamic)) return [];
  const text = fixed
    ? `${indicator} is written in the file, so it is static, and cannot be changed unless it is declared dynamic.`
    : `${indicator} was called before anything had asserted it. It is unknown until then, unless it is declared dynamic.`;
  const remedies = [declaration(scene, 'dynamic', indicator, 1)];
  return raising(scene, /./).map(({ draft, at }) => ({
    kind: 'missing-dynamic',
    text,
    draft,
    at,
    remedies,
    certain: true,
  }));
};

const unknownName: Detector = (scene) => {
  const { lexicon } = scene;
  const unknown = unknownProcedure(scene.passage.error?.term ?? '');
  return raising(scene, /^existence_error/).flatMap(({ draft, goal }): Finding[] => {
    const name = unknown?.replace(/\/\d+$/, '');
    const place = draft.places.find((each) => each.goal === goal && nameOf(draft, each)?.name === name);
    if (!unknown || !name || !place) return [];
    const base = { draft, at: nameOf(draft, place)!, certain: true };
    const namesakes = lexicon.predicates.filter((each) => each.name === name);
    if (namesakes.length > 0) {
      const known = namesakes.map(({ id }) => lexicon.program.predicates[id].indicator).join(' and ');
      const text = `This calls ${unknown}, but the program has only ${known}. The number of arguments is part of a predicate's name.`;
      const remedies = asRemedies(
        namesakes.flatMap(({ arity }) => withArity(draft, place, arity)),
        2,
      );
      return [{ ...base, kind: 'wrong-arity', text, remedies, certain: !draft.stepAt(place)?.grammar }];
    }
    const uses = lexicon.clauses.flatMap((clause) => {
      const each = lexicon.draft(clause);
      return each.places.flatMap((other) =>
        other.goal && nameOf(each, other)?.name === name ? [{ each, other }] : [],
      );
    });
    return nearest(name, [...lexicon.predicates.map((each) => each.name), ...LIBRARY_NAMES]).map(
      (meant, rank) => ({
        ...base,
        certain: false,
        kind: 'misspelt-predicate',
        text: `There is no ${unknown}. It is spelt nearly as ${meant} is.`,
        remedies: [
          everywhere(
            uses.map(({ each, other }) => change(each, nameOf(each, other)!, meant, 0)),
            1 + rank,
          ),
        ],
      }),
    );
  });
};

/** The name may as well be that of a predicate which is still to be written, so only a fix bears this out. */
const missingLibrary: Detector = (scene) => {
  const { lexicon } = scene;
  const unknown = unknownProcedure(scene.passage.error?.term ?? '') ?? '';
  const library = libraryOf(unknown);
  if (!library) return [];
  const directive = `:- use_module(library(${library}))`;
  return raising(scene, /^existence_error/).map(({ draft, at }) => {
    const first = lexicon.clauses.find(({ span }) => span.file === draft.clause.span.file) ?? draft.clause;
    return {
      kind: 'missing-library',
      text: `${unknown} is in library(${library}), which SWI-Prolog does not load by itself.`,
      draft,
      at,
      remedies: [
        { patch: lexicon.draft(first).above(`${directive}.`), summary: `Add ${directive}`, cost: 1 },
      ],
      certain: false,
    };
  });
};

export const unknownPredicate: Detector = (scene) => {
  const undeclared = missingDynamic(scene);
  return undeclared.length > 0 ? undeclared : [...missingLibrary(scene), ...unknownName(scene)];
};
