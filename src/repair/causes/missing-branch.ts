/** A condition that failed, and had no other branch to go to. */
import { branchEdits } from '../candidates/branches.js';
import { goalEdits } from '../candidates/goals.js';
import { asRemedies, type Detector, sightings } from '../scene.js';

export const missingBranch: Detector = (scene) =>
  sightings(scene, 'fail').flatMap(({ draft, at, written }) => {
    const arrow = draft.stepAt(at)?.run.at(-1)?.end;
    const then = arrow?.text === '->' && draft.steps.find(({ from }) => from >= arrow.to)?.run.at(-1);
    if (!then || then.end.text === ';' || scene.wrong) return [];
    const branches = [...branchEdits(draft, scene), ...goalEdits(draft, scene)].filter(
      ({ patch: [{ from, after }] }) => from === then.to && after.startsWith(' ; '),
    );
    return {
      kind: 'missing-branch',
      text: `${written} failed, and this -> has no ; branch, so the whole choice failed.`,
      draft,
      at: arrow,
      remedies: asRemedies(branches, 3),
    };
  });
