/** A predicate that is used as if it returned a value. */
import type { Draft } from '../../program/edits/draft.js';
import { applyEdits } from '../../program/edits/edit.js';
import { type Candidate, change } from '../candidates/candidate.js';
import { hoisted } from '../candidates/hoisting.js';
import { both } from '../candidates/index.js';
import { asRemedies, type Detector, type Finding, momentOf } from '../scene.js';
import { brief } from '../values.js';

const LIBRARY = new Set(
  'length/2 append/3 reverse/2 last/2 sum_list/2 max_list/2 min_list/2 sort/2 msort/2 nth0/3 nth1/3 atom_length/2'.split(
    ' ',
  ),
);

const withResult = (call: string, result: string): string => `${call.slice(0, -1)}, ${result})`;

/** Each of the functions in one goal, called before it. */
function together(draft: Draft, findings: Finding[]): Candidate[] {
  const step = draft.stepAt(findings[0].at);
  const places = findings.map(({ at }) => at);
  const isApart = places.every((at, index) => index === 0 || places[index - 1].to <= at.from);
  if (!step || !isApart || places.some((at) => draft.stepAt(at) !== step)) return [];
  const names = places.map((_, index) => draft.fresh(`Value${index + 1}`));
  const calls = places.map((at, index) => withResult(draft.source(at), names[index])).join(', ');
  const moved = places.map(({ from, to }, index) => ({
    from: from - step.from,
    to: to - step.from,
    after: names[index],
  }));
  const patch = draft.put(step, `${calls}, ${applyEdits(draft.source(step), moved)}`);
  return [{ patch, summary: `Call ${brief(calls)} first`, cost: 1.8 }];
}

export const functionCall: Detector = ({ drafts, passage, lexicon }) =>
  drafts.flatMap((draft) => {
    const findings = draft.compounds.flatMap((place): Finding[] => {
      const { term, parent, goal, evaluated } = place;
      const arity = term.args.length + 1;
      const indicator = `${term.name}/${arity}`;
      const isPredicate =
        LIBRARY.has(indicator) ||
        lexicon.predicates.some((each) => each.name === term.name && each.arity === arity);
      const isData = !goal || ['call', 'unify', 'test', 'compute', 'print'].includes(goal.role);
      if (!parent || !isPredicate || !isData || !momentOf(passage, draft, goal?.index ?? null, 'call'))
        return [];
      const calling = (result: string): string => withResult(draft.source(place), result);
      const isAll = parent === goal?.term && /^(is|=)$/.test(parent.name) && parent.args[1] === term;
      const direct = isAll
        ? [change(draft, parent.span!, calling(draft.source(parent.args[0].span!)), 0)]
        : [];
      const effect = evaluated ? 'arithmetic cannot call it' : 'it was passed on as a term, and never called';
      return [
        {
          kind: 'predicate-as-function',
          text: `${brief(draft.quote(place))} is used as a function, but ${indicator} is a predicate, so ${effect}. Call it as a goal, with one more argument for its result.`,
          draft,
          at: place,
          remedies: asRemedies([...direct, ...hoisted(draft, place, calling, 1)]),
          certain: passage.error?.term === `type_error(evaluable,${term.name}/${arity - 1})`,
        },
      ];
    });
    const [first, second] = findings;
    if (second)
      first.remedies.push(...both(first.remedies[0], second.remedies[0], 2), ...together(draft, findings));
    return findings;
  });
