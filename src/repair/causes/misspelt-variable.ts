/** A variable that stands alone, and is spelt nearly as another is. */
import { nearest } from '../../program/nearest.js';
import { change } from '../candidates/candidate.js';
import { type Detector, momentOf } from '../scene.js';

/** `N1` is not a slip of the pen for `N2`, nor `Xs` for `Ys`. */
const SHORTEST = 3;

export const misspeltVariable: Detector = ({ drafts, passage }) =>
  drafts.flatMap((draft) => {
    const isAlone = (name: string): boolean => draft.occurrences(name).length === 1;
    // Of two that stand alone, the later is taken to be the slip.
    return draft.variables.toReversed().flatMap((place) => {
      const { name } = place.term;
      if (name.startsWith('_') || !isAlone(name) || !momentOf(passage, draft, null, 'call')) return [];
      const others = draft.names.filter((other) => Math.max(name.length, other.length) >= SHORTEST);
      return nearest(name, others).map((meant) => ({
        kind: 'misspelt-variable',
        text: `${name} occurs only once, so it is a variable of its own, and shared no value with ${meant}.`,
        draft,
        at: place,
        remedies: [change(draft, place, meant, draft.occurrences(meant)[0].from < place.from ? 2 : 2.2)],
      }));
    });
  });
