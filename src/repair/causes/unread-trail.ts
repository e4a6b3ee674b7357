/** A walk that lists the places where it has been, and never looks at the list. */
import { LIST } from '../../program/edits/draft.js';
import { type Detector, sightings } from '../scene.js';
import { brief, valueAt, writeValue } from '../values.js';

export const unreadTrail: Detector = (scene) =>
  sightings(scene, 'call').flatMap(({ draft, goal, args, at, moment }) => {
    const step = draft.stepAt(at);
    if (scene.passage.ending !== 'limit' || goal.predicate !== draft.clause.predicate || !step) return [];
    return args.flatMap((list) => {
      const [place, trail] = list.kind === 'compound' && list.name === LIST ? list.args : [];
      if (place?.kind !== 'var' || trail.kind !== 'var' || draft.occurrences(trail.name).length !== 2)
        return [];
      const [next, been] = [place, trail].map((term) => valueAt(moment, term));
      const name = writeValue(next);
      if (next.kind === 'var' || been.kind !== 'list' || !been.items.map(writeValue).includes(name))
        return [];
      const guard = `\\+ memberchk(${place.name}, ${trail.name})`;
      return {
        kind: 'unread-trail',
        text: `The recursion went round a cycle, and came to ${brief(name)} again. ${trail.name} lists where it has been, but nothing looks there.`,
        draft,
        at: list.span ?? at,
        remedies: [{ patch: draft.before(step, guard), summary: `Add ${guard}`, cost: 2 }],
      };
    });
  });
