/** Arithmetic on atoms or lists, where terms were to be compared or unified. */
import { operatorSpan } from '../../program/edits/term-edits.js';
import { change } from '../candidates/candidate.js';
import { everywhere } from '../candidates/index.js';
import { type Detector, raising } from '../scene.js';
import { brief, isNumber, valueAt, writeValue } from '../values.js';

const FOR_TERMS = new Map([
  ['<', '@<'],
  ['>', '@>'],
  ['=<', '@=<'],
  ['>=', '@>='],
  ['=:=', '=='],
  ['=\\=', '\\=='],
  ['is', '='],
]);

export const notANumber: Detector = (scene) =>
  raising(scene, /^type_error\((evaluable|\[\]|character)/).flatMap(({ draft, goal, name, args, moment }) => {
    const meant = FOR_TERMS.get(name);
    const sign = goal.term.kind === 'compound' && operatorSpan(draft.text, goal.term);
    const values = args.slice(name === 'is' ? 1 : 0).map((arg) => valueAt(moment, arg));
    const isTerm = values.every(
      (value) => value.kind === 'list' || (value.kind === 'atomic' && !isNumber(value.text)),
    );
    if (!meant || !sign || !isTerm) return [];
    const alike = scene.lexicon.family(draft).flatMap((each) =>
      each.compounds.flatMap(({ term, parent }) => {
        const other = !parent && (term.name === 'is') === (name === 'is') && FOR_TERMS.get(term.name);
        const at =
          other && term.args.every(({ kind }) => kind !== 'compound') && operatorSpan(each.text, term);
        return other && at ? [change(each, at, other, 0)] : [];
      }),
    );
    const given = values.map((value) => brief(writeValue(value))).join(' and ');
    return {
      kind: name === 'is' ? 'is-for-equals' : 'atoms-as-numbers',
      text:
        name === 'is'
          ? `is does arithmetic, and was given ${given}, which is no number. Use = to unify terms.`
          : `${name} compares numbers, and was given ${given}. Use ${meant} to compare other terms.`,
      draft,
      at: sign,
      remedies: [change(draft, sign, meant, 1.5), ...(alike.length > 1 ? [everywhere(alike, 1)] : [])],
      certain: name !== 'is' && args.every(({ kind }) => kind === 'var'),
    };
  });
