/** `=` for `is`, and an expression that is passed on as a term. */
import { operatorSpan } from '../../program/edits/term-edits.js';
import { change } from '../candidates/candidate.js';
import { evaluation, idleExpressions } from '../candidates/hoisting.js';
import { everywhere } from '../candidates/index.js';
import { asRemedies, type Detector, type Finding, lastMoment, momentOf } from '../scene.js';
import { atomicsOf, brief, isNumber, isOpen, valueAt, writeValue } from '../values.js';

export const unevaluated: Detector = ({ drafts, passage, lexicon }) =>
  drafts.flatMap((draft) =>
    idleExpressions(draft).flatMap((place): Finding[] => {
      const { term, goal, parent } = place;
      const moment = goal ? momentOf(passage, draft, goal.index, 'call') : lastMoment(passage, draft);
      const value = moment && valueAt(moment, term);
      if (!value || isOpen(value) || !atomicsOf(value).every(isNumber)) return [];
      const built = brief(writeValue(value));
      const sign = parent && /^(\\?==?)$/.test(parent.name) && operatorSpan(draft.text, parent);
      if (!sign) {
        const text = `${brief(draft.quote(place))} stayed the term ${built}. An argument is never evaluated: only is and the comparisons do arithmetic.`;
        return [
          {
            kind: 'unevaluated-argument',
            text,
            draft,
            at: place,
            remedies: asRemedies(evaluation(draft, place)),
          },
        ];
      }
      const isResult = parent.name === '=' && parent.args[1] === term;
      const meant = isResult ? 'is' : parent.name.startsWith('\\') ? '=\\=' : '=:=';
      const alike = lexicon.family(draft).flatMap((each) =>
        idleExpressions(each).flatMap((other) => {
          const at = other.parent?.name === parent.name && operatorSpan(each.text, other.parent);
          return at ? [change(each, at, meant, 0)] : [];
        }),
      );
      const text = `${parent.name} does not evaluate: it took ${built} as a term, not as a number. Use ${meant} to evaluate it.`;
      const remedies = [change(draft, sign, meant, 1.5), everywhere(alike, 1)];
      return [{ kind: 'equals-for-is', text, draft, at: sign, remedies }];
    }),
  );
