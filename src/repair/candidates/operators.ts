/** Another operator, and expressions with a part too many, too few or in the wrong brackets. */
import type { Draft, Place } from '../../program/edits/draft.js';
import { CONFUSED_WITH, operatorSpan } from '../../program/edits/term-edits.js';
import type { Compound } from '../../program/program.js';
import { type Candidate, change, errorsOf, functorsOf, type Generator, type Hints } from './candidate.js';

/** Any operator of a group can be written for another. */
const GROUPS = [
  '+ - * / // mod **',
  'mod rem',
  '// div',
  '** ^',
  '< =< > >= =:= =\\=',
  '= is =:= == \\=',
  '\\= \\== =\\= =',
  '== \\==',
  '@< @=< @> @>=',
  '#= #\\= #< #=< #> #>=',
  '#\\/ #/\\ #==> #<==>',
  'in ins',
  ...['<', '=<', '>', '>='].flatMap((name) => [`${name} @${name}`, `${name} #${name}`]),
  'is = =:= #=',
  '\\= =\\= #\\=',
].map((group) => group.split(' '));

/** `X * 1` is a roundabout way to drop the 1. */
const isIdle = (operator: string, { args: [, right] }: Compound): boolean =>
  right.kind === 'atomic' && right.text === '1' && /^(\*\*?|\/\/?|div|\^)$/.test(operator);

const replaced: Generator = (draft, hints) =>
  draft.compounds.flatMap(({ term, parent, evaluated, goal }) => {
    const span = operatorSpan(draft.text, term);
    if (!span || term === draft.clause.head) return [];
    const likely = CONFUSED_WITH.get(term.name) ?? [];
    const isData = parent !== null && !evaluated && goal?.role !== 'collect';
    return [...new Set([...likely, ...GROUPS.filter((group) => group.includes(term.name)).flat()])]
      .filter((other) => !(evaluated && isIdle(other, term)))
      .filter((other) => other !== term.name && (!isData || functorsOf(hints).has(other)))
      .map((other) => ({ ...change(draft, span, other, likely.includes(other) ? 3 : 4), forgoes: !goal }));
  });

const isSum = ({ name, args }: Compound): boolean => args.length === 2 && (name === '+' || name === '-');
const isProduct = ({ name, args }: Compound): boolean => args.length === 2 && /^(\*|\/\/?|mod)$/.test(name);

/** A whole side of `is` or of a comparison. */
const isWhole = (draft: Draft, { parent }: Place): boolean => !parent || !draft.placeOf(parent)?.evaluated;

function extended(draft: Draft, place: Place, hints: Hints): Candidate[] {
  const text = draft.source(place);
  const whole = isWhole(draft, place);
  const operand = place.term.kind === 'compound' && isSum(place.term) ? `(${text})` : text;
  const write = (after: string, cost: number): Candidate =>
    change(draft, place, whole ? after : `(${after})`, whole ? cost : cost + 1);
  const isDifference = place.term.kind === 'compound' && place.term.name === '-';
  const terms = whole ? [...draft.names, '2'] : [];
  return [
    ...['+', '-'].map((sign) => write(`${text} ${sign} 1`, 5)),
    write(`-${operand}`, 6),
    // A number that should have wrapped round is too large by the modulus.
    ...(whole ? errorsOf(hints) : [])
      .filter(([is, ought]) => Number.isInteger(is - ought) && is - ought > Math.max(2, ought) && ought >= 0)
      .map(([is, ought]) => write(`${operand} mod ${is - ought}`, 7)),
    ...(whole ? ['abs', 'round', 'truncate', 'sqrt', 'float'] : ['abs']).map((name) =>
      change(draft, place, `${name}(${text})`, name === 'abs' && isDifference ? 4.5 : 6.5),
    ),
    ...terms.flatMap((other) => [
      ...['+', '-'].map((sign) => write(`${text} ${sign} ${other}`, 6)),
      ...['*', '/'].map((sign) => write(`${operand} ${sign} ${other}`, 6.5)),
      ...['max', 'min', 'mod'].map((name) =>
        write(name === 'mod' ? `${operand} mod ${other}` : `${name}(${text}, ${other})`, 8),
      ),
    ]),
  ];
}

/** `A + B / 2` for `(A + B) / 2`, and the other way round. */
function bracketed(draft: Draft, place: Place<Compound>): Candidate[] {
  const { term } = place;
  const [left, right] = draft.argumentsOf(term);
  if (!right || !(isSum(term) || isProduct(term))) return [];
  const around = (first?: Place, last?: Place): Candidate[] => {
    if (!first || !last) return [];
    // An operand's own brackets are not part of its place.
    const between = draft.source({ from: first.to, to: last.from });
    const [closed, opened] = [')', '('].map((bracket) => between.split(bracket).length - 1);
    const inner = { from: first.from - closed, to: last.to + opened };
    if (!/^\(*$/.test(draft.source({ from: inner.from, to: first.from }))) return [];
    const patch = [...draft.insert(inner.from, '('), ...draft.insert(inner.to, ')')];
    return [{ patch, summary: `Put brackets round ${draft.quote(inner)}`, cost: 4 }];
  };
  const bare = [left, right].flatMap(({ from, to }) =>
    draft.text[from - 1] === '(' && draft.text[to] === ')'
      ? [change(draft, { from: from - 1, to: to + 1 }, draft.source({ from, to }), 5)]
      : [],
  );
  const firsts = (inner: Place | undefined): Place[] =>
    inner ? [inner, ...firsts(draft.argumentsOf(inner.term)[0])] : [];
  return [
    ...firsts(draft.argumentsOf(right.term)[0]).flatMap((first) => [
      ...around(left, first),
      ...around(draft.argumentsOf(left.term)[1], first),
    ]),
    ...around(draft.argumentsOf(left.term)[1], right),
    ...bare,
  ];
}

/** `A + B` for `max(A, B)`, and the other way round. */
function recombined(draft: Draft, place: Place<Compound>): Candidate[] {
  const [a, b] = draft.argumentsOf(place.term).map((part) => draft.source(part));
  if (b === undefined) return [];
  const texts = /^(max|min)$/.test(place.term.name)
    ? ['+', '-', '*'].map((sign) => (isWhole(draft, place) ? `${a} ${sign} ${b}` : `(${a} ${sign} ${b})`))
    : [`max(${a}, ${b})`, `min(${a}, ${b})`];
  return texts.map((text) => change(draft, place, text, 5));
}

const reshaped: Generator = (draft, hints) => [
  ...draft.places.filter((each) => each.evaluated).flatMap((place) => extended(draft, place, hints)),
  ...draft.compounds
    .filter((each) => each.evaluated)
    .flatMap((place) => [
      ...draft.argumentsOf(place.term).map((part) => change(draft, place, draft.source(part), 5)),
      ...bracketed(draft, place),
      ...recombined(draft, place),
    ]),
];

export const operatorEdits: Generator = (draft, hints) => [
  ...replaced(draft, hints),
  ...reshaped(draft, hints),
];
