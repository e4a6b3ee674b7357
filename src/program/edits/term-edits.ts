/** Edits inside a head or a goal: a constant, an operator, a variable, or the order of two arguments. */
import {
  type Atomic,
  type Clause,
  type Compound,
  subterms,
  type Term,
  type Variable,
  variablesOf,
} from '../program.js';
import type { Edit } from './edit.js';
import { isArithmetic, type Vocabulary } from './vocabulary.js';

const MOST_RIVALS = 2;

export const CONFUSED_WITH = new Map([
  ['+', ['-', '*']],
  ['-', ['+']],
  ['*', ['+', '/']],
  ['/', ['*', '//']],
  ['//', ['/', 'mod']],
  ['mod', ['//']],
  ['min', ['max']],
  ['max', ['min']],
  ['<', ['=<', '>']],
  ['=<', ['<', '>=']],
  ['>', ['>=', '<']],
  ['>=', ['>', '=<']],
  ['=:=', ['=\\=', '=']],
  ['=\\=', ['=:=']],
  ['is', ['=']],
  ['=', ['\\=', '==']],
  ['\\=', ['=']],
  ['==', ['\\==', '=']],
  ['\\==', ['==']],
  ['@<', ['@=<', '@>']],
  ['@=<', ['@<', '@>=']],
  ['@>', ['@>=', '@<']],
  ['@>=', ['@>', '@=<']],
  ['#=', ['#\\=', '#=<']],
  ['#\\=', ['#=']],
  ['#<', ['#=<', '#>']],
  ['#=<', ['#<', '#>=']],
  ['#>', ['#>=', '#<']],
  ['#>=', ['#>', '#=<']],
  ['#\\/', ['#/\\']],
  ['#/\\', ['#\\/']],
]);

export const SYMMETRIC = new Set([
  '+',
  '*',
  'min',
  'max',
  '=',
  '\\=',
  '==',
  '\\==',
  '=:=',
  '=\\=',
  '#=',
  '#\\=',
]);
/** Nobody writes these the wrong way round. */
export const FIXED_ORDER = new Set(["'[|]'", "','", ':', '>>', '^', 'is', '=..', 'in', 'ins']);

export function termEdits(text: string, clause: Clause, vocabulary: Vocabulary): Edit[] {
  const roots = [
    { root: clause.head, arithmetic: false },
    ...clause.goals.map((goal) => ({ root: goal.term, arithmetic: isArithmetic(goal) })),
  ];
  const variables = roots.flatMap(({ root }) => variablesOf(root)).filter((each) => each.span);
  const names = [...new Set(variables.map((each) => each.name))].filter((name) => !name.startsWith('_'));

  const editsOf = (term: Term, isRoot: boolean, arithmetic: boolean): Edit[] => {
    if (term.kind === 'var') return variableEdits(term, names);
    if (term.kind === 'atomic') return isRoot ? [] : constantEdits(text, term, vocabulary);
    const evaluated = arithmetic || (isRoot && term !== clause.head);
    // `Key-Value` is no subtraction, so data only gets an operator that the program has as data.
    const fits = (name: string) => evaluated || vocabulary.functors.has(name);
    return [
      ...(term === clause.head ? [] : operatorEdits(text, term, fits)),
      ...(evaluated && SYMMETRIC.has(term.name) ? [] : orderEdits(text, term)),
    ];
  };
  return roots.flatMap(({ root, arithmetic }) =>
    subterms(root).flatMap((term) => editsOf(term, term === root, arithmetic)),
  );
}

function variableEdits({ span, name }: Variable, names: string[]): Edit[] {
  if (!span) return [];
  let misspelt = `${name}x`;
  while (names.includes(misspelt)) misspelt += 'x';
  return [...names.filter((other) => other !== name), ...(name.startsWith('_') ? [] : [misspelt])].map(
    (after) => ({ kind: 'variable', from: span.from, to: span.to, after }),
  );
}

function constantEdits(text: string, term: Atomic, vocabulary: Vocabulary): Edit[] {
  if (!term.span) return [];
  const { from, to } = term.span;
  const written = text.slice(from, to);
  // In a grammar rule, the codes of a string all have its span.
  if (term.type !== 'string' && /^["`[]/.test(written) && written !== term.text) return [];
  let others = vocabulary.rivals(term, MOST_RIVALS);
  if (written === '[]') others = ['_'];
  else if (/^-?\d+$/.test(term.text)) others = [1n, -1n].map((step) => `${BigInt(term.text) + step}`);
  else if (/^-?\d+\.\d+$/.test(term.text)) others = [`${Number(term.text) * 2 || 1}`];
  return others.map((other) => ({ kind: 'constant', from, to, after: token(text, from, to, other) }));
}

/** Where the name of a term with two arguments is written: before them or between them. */
export function operatorSpan(text: string, term: Compound): { from: number; to: number } | null {
  const [left, right] = term.args.map((each) => each.span);
  if (term.args.length !== 2 || !term.span || !left || !right) return null;
  const prefix = text.startsWith(`${term.name}(`, term.span.from);
  const between = text.slice(left.to, right.from);
  if (!prefix && between.replace(/[\s()]/g, '') !== term.name) return null;
  const from = prefix ? term.span.from : left.to + between.indexOf(term.name);
  return { from, to: from + term.name.length };
}

function operatorEdits(text: string, term: Compound, fits: (name: string) => boolean): Edit[] {
  const span = operatorSpan(text, term);
  if (!span) return [];
  const { from, to } = span;
  return (CONFUSED_WITH.get(term.name) ?? [])
    .filter(fits)
    .map((other) => ({ kind: 'operator', from, to, after: token(text, from, to, other) }));
}

function orderEdits(text: string, term: Compound): Edit[] {
  if (FIXED_ORDER.has(term.name)) return [];
  const spans = term.args.flatMap((each) => each.span ?? []);
  return spans.slice(1).flatMap((right, index): Edit[] => {
    const left = spans[index];
    if (left.to > right.from) return [];
    const after =
      text.slice(right.from, right.to) + text.slice(left.to, right.from) + text.slice(left.from, left.to);
    return [{ kind: 'argument-order', from: left.from, to: right.to, after }];
  });
}

/** Adds the spaces that keep a token from running into its neighbours. */
export function token(text: string, from: number, to: number, word: string): string {
  const gap = (pair: string) => (/^(\w\w|[-+*/\\^<>=~:.?@#&$]{2})$/.test(pair) ? ' ' : '');
  return gap(text.charAt(from - 1) + word[0]) + word + gap(word.slice(-1) + text.charAt(to));
}
