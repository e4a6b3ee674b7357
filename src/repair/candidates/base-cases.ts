/** A fact that a predicate lacks, or has in the wrong form: the end of a recursion, or a row of a table. */
import { type Draft, LIST } from '../../program/edits/draft.js';
import { tokensOf } from '../../program/edits/tokens.js';
import { argumentsOf } from '../../program/program.js';
import type { Value } from '../../tree/value.js';
import { argumentValues, atomicsOf, brief, isOpen, partsOf, writeValue } from '../values.js';
import { type Candidate, change, choicesOf, type Generator, type Hints } from './candidate.js';

type Pattern = [text: string, cost: number];

/** Constants that end recursions, and so say nothing of the example. */
const PLAIN = new Set(['[]', '0', '1', 'nil']);

const headName = ({ clause: { head } }: Draft): string =>
  head.kind === 'compound' ? head.name : head.kind === 'atomic' ? head.text : '';

/** The row that a new one goes before, in a table that is in the order of a column of numbers. */
function rowAfter(rows: Draft[], args: string[]): Draft | undefined {
  for (const [at, arg] of args.entries())
    for (const sign of [1, -1]) {
      const column = rows.map(({ clause }) => {
        const term = argumentsOf(clause.head)[at];
        return term?.kind === 'atomic' ? sign * Number(term.text) : NaN;
      });
      const isOrdered = column.length > 1 && column.slice(1).every((each, index) => each > column[index]);
      if (isOrdered) return rows[column.findIndex((each) => each > sign * Number(arg))];
    }
}

export function newFact(family: Draft[], args: string[], cost: number): Candidate[] {
  const [first, last] = [family[0], family[family.length - 1]];
  const words = tokensOf(args.join(' ')).map(({ text }) => text);
  const isAlone = (name: string): boolean => words.filter((word) => word === name).length === 1;
  if (['X', 'Y'].some(isAlone)) return [];
  const head = args.length > 0 ? `${headName(first)}(${args.join(', ')})` : headName(first);
  const [fact, summary] = [first.rule(head, []), `Add the clause ${brief(head)}`];
  const isTable = family.every(({ neck }) => !neck);
  if (isTable) return [{ patch: rowAfter(family, args)?.above(fact) ?? last.below(fact), summary, cost }];
  return [
    { patch: first.above(fact), summary, cost },
    { patch: last.below(fact), summary, cost: cost + 1 },
    { patch: first.above(first.rule(head, ['!'])), summary: `${summary}, with a cut`, cost: cost + 2.5 },
    ...family
      .filter(({ clause }) => clause.goals.length === 0 && clause.head.span)
      .slice(0, 3)
      .map((old) => {
        const changed = old.argumentsOf(old.clause.head).filter((arg, at) => old.quote(arg) !== args[at]);
        return change(old, old.clause.head.span!, head, cost + 0.7 * changed.length);
      }),
  ];
}

/** The right answer, with what is particular to it taken out in each way. */
function generalised(family: Draft[], answer: Value, { lexicon }: Hints): Candidate[] {
  const args = argumentValues(answer).slice(0, family[0].argumentsOf(family[0].clause.head).length);
  const texts = args.map(writeValue);
  const isTable = family.every(({ neck, variables }) => !neck && variables.length === 0);
  if (isTable) return isOpen(answer) ? [] : newFact(family, texts, 5);
  const known = new Set(lexicon.constants(lexicon.clauses));
  const parts = args.flatMap(partsOf).map(writeValue);
  const repeated = [...new Set(parts.filter((text, index) => parts.indexOf(text) < index))]
    .sort((a, b) => b.length - a.length)
    .slice(0, 2);
  const patterns = (value: Value, depth: number): Pattern[] => {
    const text = writeValue(value);
    const own = atomicsOf(value).reduce(
      (sum, each) => sum + (PLAIN.has(each) ? 0 : known.has(each) ? 1 : 5),
      0,
    );
    const shared = repeated.flatMap((each, index): Pattern[] => (each === text ? [['XY'[index], 0.2]] : []));
    const shapes = (items: Value[], write: (texts: string[]) => string, below = depth - 1): Pattern[] =>
      choicesOf(
        items.map((item) => patterns(item, below)),
        12,
      ).map((way) => [write(way.map(([each]) => each)), way.reduce((sum, [, cost]) => sum + cost, 0.3)]);
    const inner: Pattern[] = [];
    if (depth > 0 && value.kind === 'compound')
      inner.push(
        ...shapes(value.args, (all) =>
          value.operator
            ? writeValue({ ...value, args: all.map((text) => ({ kind: 'atomic', text })) })
            : `${value.name}(${all.join(', ')})`,
        ),
      );
    if (depth > 0 && value.kind === 'list' && !value.tail) {
      const [item, ...items] = value.items;
      const rest: Value = items.length > 0 ? { ...value, items } : { kind: 'atomic', text: '[]' };
      // The brackets round a single item are hardly a level of their own.
      const below = items.length === 0 && item.kind === 'compound' ? depth : depth - 1;
      inner.push(...shapes([item, rest], ([a, b]) => (b === '[]' ? `[${a}]` : `[${a}|${b}]`), below));
    }
    const literal: Pattern[] = value.kind === 'atomic' ? [[text, own]] : [];
    return [...shared, ...literal, ['_', PLAIN.has(text) ? 1 : 0.3], ...inner];
  };
  const ways = choicesOf(
    args.map((arg) => patterns(arg, 1)),
    400,
  );
  return ways.flatMap((way) =>
    newFact(
      family,
      way.map(([text]) => text),
      way.reduce((sum, [, cost]) => sum + cost, 3.5),
    ),
  );
}

/** The usual ends of a recursion, for when no right answer is known. */
function usual(family: Draft[]): Candidate[] {
  const recursive = family.find(({ clause }) =>
    clause.goals.some((goal) => goal.predicate === clause.predicate),
  );
  if (!recursive) return [];
  const patterns = recursive.argumentsOf(recursive.clause.head).map(({ term }): Pattern[] => {
    const isList = term.kind === 'compound' && term.name === LIST;
    const own: Pattern[] = isList
      ? [
          ['[]', 0],
          ['[X]', 0.7],
          ['[_]', 1],
          ['[X|_]', 1],
        ]
      : [
          ['0', 0.3],
          ['1', 0.5],
          ['[]', 0.5],
        ];
    return [...own, ['X', 0.3], ['_', 0.5]];
  });
  return choicesOf(patterns, 1300).flatMap((way) =>
    newFact(
      family,
      way.map(([text]) => text),
      way.reduce((sum, [, cost]) => sum + cost, 4.5),
    ),
  );
}

/** Made once for a predicate, from its first clause. */
export const baseCases: Generator = (draft, hints) => {
  const family = hints.lexicon.clausesOf(draft.clause.predicate).map((clause) => hints.lexicon.draft(clause));
  const own = hints.expected.filter(
    (answer) => answer.kind === 'compound' && answer.name === headName(draft),
  );
  return [...own.flatMap((answer) => generalised(family, answer, hints)), ...usual(family)];
};
