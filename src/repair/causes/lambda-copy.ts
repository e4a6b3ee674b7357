/** A variable of the clause that a lambda has its own copy of. */
import { variablesOf } from '../../program/program.js';
import { type Detector, momentOf } from '../scene.js';

export const lambdaCopy: Detector = ({ drafts, passage }) =>
  drafts.flatMap((draft) =>
    draft.compounds.flatMap(({ term, goal, from, to }) => {
      if (term.name !== '>>' || !goal || !momentOf(passage, draft, goal.index, 'call')) return [];
      const [parameters, body] = term.args;
      const own = variablesOf(parameters).map(({ name }) => name);
      const isOutside = (name: string): boolean =>
        draft.occurrences(name).some((each) => each.from < from || each.from >= to);
      const shared = variablesOf(body).filter(
        ({ name }) => name !== '_' && !own.includes(name) && isOutside(name),
      );
      if (shared.length === 0 || draft.text[from] !== '[') return [];
      const names = [...new Set(shared.map(({ name }) => name))];
      const mark = `{${names.join(',')}}/`;
      return {
        kind: 'lambda-copy',
        text: `The lambda ran with its own copy of ${names.join(' and ')}, apart from the clause's. Write ${mark} before it to share.`,
        draft,
        at: shared[0].span!,
        remedies: [{ patch: draft.insert(from, mark), summary: `Write ${mark} before the lambda`, cost: 1 }],
      };
    }),
  );
