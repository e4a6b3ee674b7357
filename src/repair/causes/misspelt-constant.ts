/** An atom that did not match, as it is spelt a little differently in one place. */
import type { Draft } from '../../program/edits/draft.js';
import { nearest } from '../../program/nearest.js';
import { calleesOf } from '../../program/program.js';
import { change } from '../candidates/candidate.js';
import { type Detector, type Finding, type Scene, sightings } from '../scene.js';
import { atomicsOf, valueAt } from '../values.js';

const isWord = (text: string): boolean => /^'?\p{L}.{2}/u.test(text);

/** The atoms of some clauses that the program has nowhere else, and that are near one of `meant`. */
function slips({ lexicon }: Scene, drafts: Draft[], meant: string[]): Finding[] {
  const uses = (text: string): number =>
    lexicon.program.terms.filter((term) => term.kind === 'atomic' && term.text === text).length;
  return drafts.flatMap((draft) =>
    draft.places.flatMap((place) => {
      const { term, parent } = place;
      if (term.kind !== 'atomic' || !parent || !isWord(term.text)) return [];
      const [other] = nearest(term.text, meant.filter(isWord));
      if (!other || uses(term.text) > 1) return [];
      return {
        kind: 'misspelt-constant',
        text: `${term.text} did not match ${other}. It is spelt so only here.`,
        draft,
        at: place,
        remedies: [change(draft, place, other, 1.5)],
      };
    }),
  );
}

export const misspeltConstant: Detector = (scene) => {
  const { lexicon, call, convicted, wrong } = scene;
  if (wrong) return [];
  const family = lexicon.clausesOf(convicted.clause.predicate).map((clause) => lexicon.draft(clause));
  return [
    ...slips(scene, family, atomicsOf(call.instance.value)),
    ...sightings(scene, 'fail').flatMap(({ draft, goal, moment }) => {
      const below = calleesOf(goal).flatMap((id) => lexicon.clausesOf(id));
      return slips(scene, [draft], [...lexicon.constants(below), ...atomicsOf(valueAt(moment, goal.term))]);
    }),
  ];
};
