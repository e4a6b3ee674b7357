/** A clause that was meant for the predicate, and by a slip in its head belongs to another. */
import { nearest } from '../../program/nearest.js';
import { withArity } from '../candidates/arguments.js';
import { change } from '../candidates/candidate.js';
import { nameOf } from '../candidates/names.js';
import { asRemedies, type Detector, lineOf } from '../scene.js';

/** A predicate with more clauses than this was not made by a slip in one head. */
const MOST_STRAY = 2;

export const strayClause: Detector = ({ convicted, lexicon, wrong }) => {
  const own = lexicon.predicates.find(({ id }) => id === convicted.clause.predicate);
  if (!own || wrong) return [];
  const { predicates } = lexicon.program;
  return lexicon.predicates.flatMap(({ id, name, arity }) => {
    const isSlip =
      name === own.name ? arity !== own.arity : arity === own.arity && nearest(name, [own.name]).length > 0;
    const isCalled = lexicon.clauses.some(
      ({ predicate, goals }) => predicate !== id && goals.some((goal) => goal.predicate === id),
    );
    if (!isSlip || isCalled || lexicon.clausesOf(id).length > MOST_STRAY) return [];
    return lexicon.clausesOf(id).flatMap((clause) => {
      const draft = lexicon.draft(clause);
      const head = draft.placeOf(clause.head);
      const written = head && nameOf(draft, head);
      if (!head || !written) return [];
      return {
        kind: name === own.name ? 'wrong-arity' : 'misspelt-predicate',
        text: `The clause on line ${lineOf(draft)} belongs to ${predicates[id].indicator}, so this call of ${predicates[own.id].indicator} never tried it.`,
        draft,
        at: head,
        remedies: asRemedies(
          name === own.name ? withArity(draft, head, own.arity) : [change(draft, written, own.name, 0)],
        ),
      };
    });
  });
};
