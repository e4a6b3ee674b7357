/** A constraint of CLP(R) or CLP(Q) that was left waiting. */
import { type Detector, lastMoment } from '../scene.js';
import { brief, isOpen, valueAt } from '../values.js';

export const notLinear: Detector = ({ convicted: draft, passage, wrong }) => {
  const moment = lastMoment(passage, draft);
  if (!moment || !wrong || !isOpen(wrong)) return [];
  return draft.compounds.flatMap((place) => {
    const { term, goal, evaluated } = place;
    if (!evaluated || goal?.term.kind !== 'compound' || goal.term.name !== '{}') return [];
    const open = term.args.map((arg) => isOpen(valueAt(moment, arg)));
    const waits =
      term.name === '*'
        ? open[0] && open[1]
        : term.name === '/'
          ? open[1]
          : /^(\^|pow|exp|sin|cos|tan|abs|min|max)$/.test(term.name) && open.includes(true);
    if (!waits) return [];
    return {
      kind: 'not-linear',
      text: `${brief(draft.quote(place))} is not linear while its variables are unbound, so the solver delayed the constraint and never solved it.`,
      draft,
      at: place,
      remedies: [],
      certain: true,
    };
  });
};
