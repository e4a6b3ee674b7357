/** Two clauses that both took one call, as no cut or test keeps them apart. */
import { type Draft } from '../../program/edits/draft.js';
import { operatorSpan } from '../../program/edits/term-edits.js';
import { type Candidate, change, pairsOf } from '../candidates/candidate.js';
import { cuts } from '../candidates/goals.js';
import { fromSibling } from '../candidates/guards.js';
import { asRemedies, type Detector, lineOf, momentOf } from '../scene.js';
import { brief } from '../values.js';

export const overlap: Detector = ({ passage, convicted, call, lexicon, wrong, symptom }) => {
  const isRepeat =
    symptom === 'duplicate' &&
    pairsOf(passage.answers).some(([a, b]) => a.text === b.text && a.moment.clause !== b.moment.clause);
  if (!wrong && !isRepeat && passage.ending === 'failed') return [];
  const family = lexicon.family(convicted);
  const last = family.findLast((draft) => momentOf(passage, draft, null, 'call'));
  const answer = passage.answers.find(({ moment }) => moment.clause !== last?.clause.id);
  const first = family.find(({ clause }) => clause.id === answer?.moment.clause);
  if (!first || !last || !answer || (!first.neck && !last.neck && first.variables.length === 0)) return [];
  const guards = fromSibling(last, first);
  const tightened = [last, first].flatMap((draft) => stricter(draft));
  return [
    {
      kind: 'overlapping-clauses',
      text:
        `The clauses on lines ${lineOf(first)} and ${lineOf(last)} overlap: both took ${brief(call.instance.text)}. ` +
        `After the first had answered, no cut or test kept Prolog from backtracking into the second${isRepeat ? ', so one answer came twice' : ''}.`,
      draft: last,
      at: last.clause.head.span ?? last.clause.span,
      remedies: asRemedies([...tightened, ...guards.filter(({ cost }) => cost < 4.5), ...cuts(first)], 2),
    },
  ];
};

const STRICT = new Map([
  ['=<', '<'],
  ['>=', '>'],
  ['@=<', '@<'],
  ['@>=', '@>'],
]);

/** Two tests that both let equal values through. */
const stricter = (draft: Draft): Candidate[] =>
  draft.compounds.flatMap(({ term, goal }) => {
    const [span, strict] = [operatorSpan(draft.text, term), STRICT.get(term.name)];
    return goal && span && strict ? change(draft, span, strict, 3) : [];
  });
