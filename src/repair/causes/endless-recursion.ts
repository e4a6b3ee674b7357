/** A call that leads to itself: at once, by left recursion, or round a cycle. */
import { moves, say } from '../candidates/goals.js';
import { asRemedies, type Detector, sightings } from '../scene.js';
import { brief } from '../values.js';
import { declaration } from './unknown-predicate.js';

const LONGEST_ROUND = 5;

export const endlessRecursion: Detector = (scene) => {
  const { survey, passage, verdict, lexicon } = scene;
  const { cycle } = survey;
  const own = scene.convicted.clause.predicate;
  const recursion = sightings(scene, 'call')
    .filter(({ goal }) => goal.predicate !== null && lexicon.reach([goal.predicate]).includes(own ?? -1))
    .sort((a, b) => b.moment.time - a.moment.time)[0];
  const step = recursion?.draft.stepAt(recursion.at);
  if (cycle.length === 0 || !step || (verdict.kind !== 'loop' && passage.ending !== 'limit')) return [];
  const { draft, at, written, goal } = recursion;
  // Where each step of the round was found right, a table is the edit that keeps them all.
  const table = declaration(
    scene,
    'table',
    verdict.predicate,
    verdict.reasons[0].kind === 'goes-round' ? 1 : 4.5,
  );
  const finding = { draft, at, certain: true };
  if (cycle.length > 2) {
    const round = cycle.length > LONGEST_ROUND ? [...cycle.slice(0, 2), '...', cycle[0]] : cycle;
    const text = `The recursion went round a cycle, and came to the same call again: ${round.map(brief).join(' → ')}. Nothing notes where it has been.`;
    return [{ ...finding, kind: 'cycle', text, remedies: [table] }];
  }
  if (goal.index > 0 || step.run.length === 1)
    return [
      {
        ...finding,
        kind: 'no-progress',
        text: `${brief(cycle[0])} called itself again with the same arguments, so it got no nearer to an end.`,
        remedies: [table],
      },
    ];
  const last = step.run[step.run.length - 1];
  const turned = {
    patch: [...draft.put(step, draft.source(last)), ...draft.put(last, draft.source(step))],
    summary: `Swap ${say(draft, step)} and ${say(draft, last)}`,
    cost: 4.5,
  };
  const text = `Left recursion: the clause calls ${written} before any other goal has ${step.grammar ? 'read some input' : 'narrowed it'}, so the same call is made for ever.`;
  return [
    {
      ...finding,
      kind: 'left-recursion',
      text,
      remedies: [...asRemedies([...moves(draft, step), turned], 2), table],
    },
  ];
};
