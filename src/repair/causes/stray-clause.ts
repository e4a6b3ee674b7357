/** A clause that was meant for the predicate, and by a slip in its head belongs to another. */
import { strayPredicates } from '../../program/slips.js';
import { withArity } from '../candidates/arguments.js';
import { change } from '../candidates/candidate.js';
import { nameOf } from '../candidates/names.js';
import { asRemedies, type Detector, lineOf } from '../scene.js';

export const strayClause: Detector = ({ convicted, lexicon, wrong }) => {
  const own = lexicon.predicates.find(({ id }) => id === convicted.clause.predicate);
  if (!own || wrong) return [];
  const { predicates } = lexicon.program;
  const strays = strayPredicates(lexicon.program, predicates[own.id].indicator).map(({ id }) => id);
  return lexicon.predicates.flatMap(({ id, name }) => {
    if (!strays.includes(id)) return [];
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
