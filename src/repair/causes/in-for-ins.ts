/** `in` with a list, and `ins` with one variable. */
import { operatorSpan } from '../../program/edits/term-edits.js';
import { change } from '../candidates/candidate.js';
import { type Detector, raising } from '../scene.js';
import { valueAt } from '../values.js';

export const inForIns: Detector = (scene) =>
  raising(scene, /^(type|instantiation)_error/).flatMap(({ draft, goal, name, args, moment }) => {
    const sign = goal.term.kind === 'compound' && operatorSpan(draft.text, goal.term);
    if (!sign || !/^ins?$/.test(name)) return [];
    const isList = valueAt(moment, args[0]).kind === 'list';
    if (isList !== (name === 'in')) return [];
    return {
      kind: 'in-for-ins',
      text: isList
        ? 'in gives a domain to one variable, and was given a list. Use ins for a list.'
        : 'ins gives a domain to a list of variables, and was not given a list. Use in for one variable.',
      draft,
      at: sign,
      remedies: [change(draft, sign, isList ? 'ins' : 'in', 1)],
      certain: isList,
    };
  });
