/** A clause that is too many, or in the wrong place. */
import type { Draft } from '../../program/edits/draft.js';
import { brief } from '../values.js';
import type { Candidate, Generator } from './candidate.js';

export const clauseName = (draft: Draft): string =>
  draft.neck
    ? `the clause for ${brief(draft.quote(draft.clause.head.span ?? draft.clause.span))}`
    : brief(draft.quote(draft.clause.span).slice(0, -1));

export const removal = (draft: Draft): Candidate => ({
  patch: draft.remove(),
  summary: `Drop ${clauseName(draft)}`,
  cost: draft.neck ? 5.5 : 4.5,
  disables: draft.neck || draft.variables.length > 0 ? 'rule' : undefined,
});

export const clauseEdits: Generator = (draft, { lexicon }) => {
  const family = lexicon.family(draft);
  const at = family.indexOf(draft);
  const isNear = (index: number): boolean =>
    Math.abs(index - at) === 1 || index === 0 || index === family.length - 1;
  const text = draft.source(draft.clause.span);
  const moves = family.flatMap((other, index): Candidate[] => {
    if (index === at || !isNear(index) || other.clause.span.file !== draft.clause.span.file) return [];
    const swapped = [
      ...draft.put(draft.clause.span, other.source(other.clause.span)),
      ...other.put(other.clause.span, text),
    ];
    const moved = [...draft.remove(), ...(index < at ? other.above(text) : other.below(text))];
    const summary = `Put ${clauseName(draft)} ${index < at ? 'before' : 'after'} ${clauseName(other)}`;
    return [{ patch: Math.abs(index - at) === 1 ? swapped : moved, summary, cost: 4.5 }];
  });
  return family.length > 1 ? [removal(draft), ...moves] : [];
};
