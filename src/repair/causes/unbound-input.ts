/** Arithmetic, or another goal, that needed a value which it was not given. */
import { variablesOf } from '../../program/program.js';
import { gathered } from '../candidates/branches.js';
import { change } from '../candidates/candidate.js';
import { postponed } from '../candidates/goals.js';
import { asRemedies, type Detector, isUnbound, raising } from '../scene.js';
import { isOpen, valueAt } from '../values.js';

export const unboundInput: Detector = (scene) =>
  raising(scene, /^instantiation_error/).flatMap(({ draft, goal, name, args, at, written, moment }) => {
    const evaluated = draft.variables.filter((each) => each.goal === goal && each.evaluated);
    const isArithmetic = evaluated.length > 0 && goal.role !== 'constraint';
    const boundLater = ({ name: each }: { name: string }): boolean =>
      draft.occurrences(each).some(({ from }) => from > at.to);
    const needed = isArithmetic
      ? evaluated.map(({ term }) => term)
      : variablesOf(goal.term).filter(boundLater);
    const unbound = needed.filter((each) => isUnbound(moment, each.name));
    const step = draft.stepAt(at);
    if (unbound.length === 0 || !step) return [];
    const names = [...new Set(unbound.map((each) => each.name))];
    const was = `${names.join(' and ')} ${names.length > 1 ? 'were' : 'was'} unbound`;
    const later = [...postponed(draft, step), ...gathered(draft, step)];
    const finding = { draft, at: (isArithmetic && unbound[0].span) || at, certain: isArithmetic };
    if (name === 'is' && !isOpen(valueAt(moment, args[0])) && !unbound.some(boundLater)) {
      const [left, right] = args.map((arg) => draft.source(arg.span!));
      const text = `${was} in ${written}. is works only from right to left: it cannot solve for a variable on its right.`;
      const turned = args[1].kind === 'var' ? [change(draft, at, `${right} is ${left}`, 1.5)] : [];
      return { ...finding, kind: 'is-backwards', text, remedies: turned };
    }
    const why = unbound.some(boundLater)
      ? 'Goals run from left to right, and it is used again only later in the clause.'
      : 'Arithmetic needs a number for every variable.';
    return {
      ...finding,
      kind: 'unbound-input',
      text: `${was} when ${written} ran. ${why}`,
      remedies: asRemedies(later),
    };
  });
