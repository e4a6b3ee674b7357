/** A cut that threw away the choices that lead to the missing answer. */
import { dropped, moves } from '../candidates/goals.js';
import { asRemedies, type Detector, sightings } from '../scene.js';

export const greedyCut: Detector = (scene) =>
  sightings(scene, 'call').flatMap(({ draft, goal, at }) => {
    const step = draft.stepAt(at);
    if (goal.role !== 'cut' || !step || scene.wrong) return [];
    const isLast = scene.lexicon.clausesOf(draft.clause.predicate).at(-1) === draft.clause;
    const lost = [
      ...(draft.clause.goals.slice(0, goal.index).some(({ role }) => role === 'call' || role === 'library')
        ? ['the other answers of the goals before it']
        : []),
      ...(isLast ? [] : ['the clauses below']),
    ];
    if (lost.length === 0) return [];
    return {
      kind: 'greedy-cut',
      text: `The cut ran, and threw away ${lost.join(' and ')}. The missing answer needs one of them.`,
      draft,
      at,
      remedies: asRemedies([dropped(draft, step), ...moves(draft, step).filter(({ later }) => later)], 2),
    };
  });
