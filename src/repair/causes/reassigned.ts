/** A variable that was to be given a second value. */
import { variablesOf } from '../../program/program.js';
import { splits } from '../candidates/variables.js';
import { asRemedies, type Detector, sightings } from '../scene.js';
import { brief, isOpen, valueAt, writeValue } from '../values.js';

export const reassigned: Detector = (scene) =>
  sightings(scene, 'fail').flatMap(({ draft, goal, name, args, written, moment }) => {
    const result = name === 'is' || name === '=' ? args[0] : args.at(-1);
    if (result?.kind !== 'var' || !result.span || goal.role === 'test' || scene.wrong) return [];
    const value = valueAt(moment, result);
    const isInput = variablesOf(goal.term).some((each) => each !== result && each.name === result.name);
    if (isOpen(value) || !(isInput || name === 'is')) return [];
    return {
      kind: 'reassigned-variable',
      text: `${result.name} was already ${brief(writeValue(value))} when ${written} ran, so the goal failed. A variable keeps its value: a new value needs a new variable.`,
      draft,
      at: result.span,
      remedies: asRemedies(
        splits(draft, result.name).filter(({ places }) =>
          places.some(({ from }) => from >= goal.term.span!.from),
        ),
        2,
      ),
      certain:
        isInput &&
        name === 'is' &&
        draft === scene.convicted &&
        draft.body.includes(draft.stepAt(result.span)!),
    };
  });
