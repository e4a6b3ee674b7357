/** `bagof/3` and `setof/3`, which give one list for each value of a free variable, and none for no answers. */
import { type Term, variablesOf } from '../../program/program.js';
import { change } from '../candidates/candidate.js';
import { type Detector, type Finding, isUnbound, momentOf, sightings } from '../scene.js';

/** The variables before each `^`, and the goal after the last. */
function quantified(term: Term): { bound: Term[]; inner: Term } {
  if (term.kind !== 'compound' || term.name !== '^') return { bound: [], inner: term };
  const { bound, inner } = quantified(term.args[1]);
  return { bound: [term.args[0], ...bound], inner };
}

export const freeVariable: Detector = (scene) =>
  sightings(scene, 'call').flatMap(({ draft, goal, name, args, at, moment }): Finding[] => {
    if (!/^(bagof|setof)$/.test(name) || args.length !== 3) return [];
    const { bound, inner } = quantified(args[1]);
    const taken = [args[0], ...bound].flatMap(variablesOf).map(({ index }) => index);
    const free = variablesOf(inner).filter(
      (each) =>
        each.span && !taken.includes(each.index) && (each.name === '_' || isUnbound(moment, each.name)),
    );
    const all = change(
      draft,
      { from: at.from, to: at.from + name.length },
      'findall',
      name === 'bagof' ? 2 : 3,
    );
    if (momentOf(scene.passage, draft, goal.index, 'fail')) {
      const text = `${name}/3 found nothing, and then it fails. findall/3 gives the empty list.`;
      return [{ kind: 'empty-bag', text, draft, at, remedies: [all] }];
    }
    if (free.length === 0) return [];
    const names = free.map((each, index) =>
      each.name === '_' ? draft.fresh(`Any${index || ''}`) : each.name,
    );
    const marks = [...new Set(names)].map((each) => `${each}^`).join('');
    const start = args[0].span!.to + /^[\s)]*,\s*/.exec(draft.text.slice(args[0].span!.to, at.to))![0].length;
    const naming = free.flatMap((each, index) =>
      each.name === '_' ? draft.put(each.span!, names[index]) : [],
    );
    const remedy = {
      patch: [...draft.insert(start, marks), ...naming],
      summary: `Write ${marks} before the goal of ${name}`,
      cost: 1.5,
    };
    const text = `${free[0].name} was a free variable in the goal of ${name}/3, which then gives a separate list for each of its values.`;
    return [{ kind: 'free-variable', text, draft, at: free[0].span!, remedies: [remedy, all] }];
  });
