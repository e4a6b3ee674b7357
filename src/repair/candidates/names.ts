/** Another name for a call, a head or a term. */
import type { Draft, Place, Stretch } from '../../program/edits/draft.js';
import { nearest } from '../../program/nearest.js';
import { change, functorsOf, type Generator } from './candidate.js';

/** Library predicates and functions that people take for one another. */
const ALIKE = [
  'member memberchk',
  'sort msort list_to_set reverse',
  'findall bagof setof',
  'atom_chars atom_codes string_chars string_codes',
  'number_codes number_chars',
  'atom_string atom_number number_string term_to_atom atom_to_term',
  'atom_concat string_concat',
  'atom_length string_length length',
  'upcase_atom downcase_atom',
  'string_upper string_lower',
  'char_type code_type',
  'nth0 nth1',
  'max_list min_list sum_list length last',
  'max_member min_member',
  'asserta assertz retract retractall',
  'select selectchk delete subtract exclude include',
  'union intersection subtract append',
  'pairs_keys pairs_values',
  'write writeln print writeq',
  'var nonvar',
  'atom atomic number integer is_list compound string',
  'nb_setval b_setval',
  'round truncate floor ceiling',
  'max min',
  'sin cos tan',
  'true fail',
  'maplist include exclude',
  'sort msort',
  'sort msort keysort',
  'include exclude',
  'max_list min_list',
  'append flatten',
].map((group) => group.split(' '));

export const LIBRARY_NAMES = [
  ...new Set([
    ...ALIKE.flat(),
    ...'between format maplist foldl forall numlist permutation flatten succ nl'.split(' '),
  ]),
];

/** Where the name of a call or term is written, if that is before its arguments. */
export function nameOf(draft: Draft, { term, from }: Place): (Stretch & { name: string }) | null {
  const name = term.kind === 'compound' ? term.name : term.kind === 'atomic' ? term.text : '';
  return /^[\p{Ll}']/u.test(name) && draft.text.startsWith(name, from)
    ? { from, to: from + name.length, name }
    : null;
}

export const nameEdits: Generator = (draft, hints) =>
  draft.places.flatMap((place) => {
    const { lexicon } = hints;
    const written = nameOf(draft, place);
    if (!written) return [];
    const { name } = written;
    const { term, parent, goal } = place;
    const arity = draft.argumentsOf(term).length;
    const own = lexicon.predicates.filter((each) => each.name !== name);
    const like = lexicon.predicates.find((each) => each.name === name);
    const isCall = !parent || (goal !== null && like !== undefined && goal.mentions.includes(like.id));
    const data = arity > 0 ? [...functorsOf(hints)].filter((each) => /^[a-z]/.test(each)) : [];
    const fitting = own
      .filter((each) => each.arity === (parent && like ? like.arity : arity))
      .map((each) => each.name);
    const others = (
      isCall ? fitting : data.filter((each) => !own.some((other) => other.name === each))
    ).slice(0, 40);
    const near = name.length > 2 ? nearest(name, others) : [];
    const cost = (other: string): number => (near.includes(other) ? 3 : 3.5 + Math.log2(others.length) / 2);
    return [
      ...(goal || parent ? others : near).map((other) => ({
        ...change(draft, written, other, cost(other)),
        forgoes: !goal && !near.includes(other),
      })),
      ...ALIKE.filter(
        (group) => goal && (!parent || arity > 0 || name.includes('_')) && group.includes(name),
      ).flatMap((group) =>
        group.map((other) => change(draft, written, other, 2.5 + 0.75 * Math.log2(group.length))),
      ),
    ];
  });
