/** Calls that are worked out again and again, which a table would do once. */
import type { Detector } from '../scene.js';
import { brief } from '../values.js';
import { declaration } from './unknown-predicate.js';

export const repeatedWork: Detector = (scene) => {
  const { verdict, convicted: draft } = scene;
  const [reason] = verdict.reasons;
  const at = reason.kind === 'reworks' && draft.clause.goals[reason.goal].term.span;
  if (!at) return [];
  const text = `Nothing keeps the answers of ${reason.indicator}, so ${brief(draft.quote(at))} works out from the start what earlier calls already had. With tabling, each call is worked out once.`;
  const remedies = [declaration(scene, 'table', reason.indicator, 0.5)];
  return [{ kind: 'repeated-work', text, draft, at, remedies, certain: true }];
};
