/** A result that the clause never gave a value. */
import { constantEdits } from '../candidates/constants.js';
import { variableEdits } from '../candidates/variables.js';
import { asRemedies, type Detector, lastMoment } from '../scene.js';
import { argumentValues, isOpen, valueAt } from '../values.js';

export const unboundResult: Detector = (scene) => {
  const { convicted: draft, passage, wrong, expected } = scene;
  const moment = lastMoment(passage, draft);
  if (!wrong || !moment || moment.constraints.length > 0) return [];
  const head = draft.argumentsOf(draft.clause.head);
  return draft.variables.flatMap((place) => {
    const { term, goal, from, to } = place;
    const index = head.findIndex((arg) => arg.from <= from && to <= arg.to);
    const isAlone = term.name === '_' || draft.occurrences(term.name).length === 1;
    const value =
      term.name === '_' && head[index] === place ? argumentValues(wrong)[index] : valueAt(moment, term);
    if (goal || !isAlone || value?.kind !== 'var') return [];
    const right = expected.find(
      (each) => each.kind === 'compound' && wrong.kind === 'compound' && each.name === wrong.name,
    );
    const edits = [...constantEdits(draft, scene), ...variableEdits(draft, scene)];
    return {
      kind: 'unbound-result',
      text: `Nothing in this clause gives ${term.name} a value, so argument ${index + 1} came out unbound.`,
      draft,
      at: place,
      remedies: asRemedies(
        edits.filter(({ patch }) => patch.some((splice) => splice.from === from)),
        2.6,
      ),
      certain: right !== undefined && !isOpen(right) && passage.answers.length === 1,
    };
  });
};
