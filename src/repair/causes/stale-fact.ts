/** A fact that was asserted beside the one that it should replace. */
import { retractions } from '../candidates/database.js';
import { asRemedies, type Detector, sightings } from '../scene.js';
import { brief, valueAt, writeValue } from '../values.js';

export const staleFact: Detector = (scene) => {
  const passed = sightings(scene, 'exit');
  return passed.flatMap(({ draft, goal, name, args: [fact], at, moment }) => {
    if (
      !/^assert[az]?$/.test(name) ||
      fact?.kind !== 'compound' ||
      /\bretract/.test(draft.quote(draft.clause.span))
    )
      return [];
    const read = passed.find(
      (each) => each.draft === draft && each.name === fact.name && each.goal.index < goal.index,
    );
    if (!read) return [];
    const [old, put] = [read.goal.term, fact].map((term) => brief(writeValue(valueAt(moment, term))));
    return {
      kind: 'stale-fact',
      text: `${put} was asserted, and ${old} is still there. To replace a fact, retract it first.`,
      draft,
      at,
      remedies: asRemedies(retractions(draft), 2),
    };
  });
};
