/** Writes a term of a clause as Prolog text, with its variables renamed. */
import type { Compound, Term, Variable } from '../program/program.js';

/** Only a left-nested expression of thousands of operands is this deep: lists do not count. */
const DEEPEST = 1500;
const ARGUMENT = 999;

const table = (rows: [number, string, string][]) =>
  new Map(
    rows.flatMap(([priority, type, names]) => names.split(' ').map((name) => [name, { priority, type }])),
  );

/** The standard operators and those of CLP(FD). Any other is written as a functor, which reads back too. */
const INFIX = table([
  [1200, 'xfx', ':-'],
  [1100, 'xfy', ';'],
  [1050, 'xfy', '-> *->'],
  [1000, 'xfy', "','"],
  [760, 'yfx', '#<==>'],
  [750, 'xfy', '#==>'],
  [750, 'yfx', '#<=='],
  [740, 'yfx', '#\\/'],
  [720, 'yfx', '#/\\'],
  [
    700,
    'xfx',
    '= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@= #= #\\= #< #> #=< #>= in ins',
  ],
  [500, 'yfx', '+ - /\\ \\/ xor'],
  [450, 'xfx', '..'],
  [400, 'yfx', '* / // mod rem div rdiv << >>'],
  [200, 'xfx', '**'],
  [200, 'xfy', '^ :'],
]);

export type Naming = (variable: Variable) => string;

/** The text is in brackets if its operator binds more loosely than `most`. */
export function writeTerm(term: Term, naming: Naming, most = ARGUMENT, depth = 0): string {
  if (term.kind === 'var') return naming(term);
  if (term.kind === 'atomic') return most < ARGUMENT && isOperator(term.text) ? `(${term.text})` : term.text;
  if (depth > DEEPEST) return "'...'";
  const write = (inner: Term, priority = ARGUMENT) => writeTerm(inner, naming, priority, depth + 1);
  const { name, args } = term;
  if (isCell(term)) return writeList(term, write);
  if (name === '{}' && args.length === 1) return `{${write(args[0], 1200)}}`;
  const operator = args.length === 2 ? INFIX.get(name) : undefined;
  if (!operator) return `${name}(${args.map((argument) => write(argument)).join(',')})`;
  const { priority, type } = operator;
  const left = write(args[0], type === 'yfx' ? priority : priority - 1);
  const right = write(args[1], type === 'xfy' ? priority : priority - 1);
  const text = joinInfix(left, name === "','" ? ',' : name, right);
  return priority > most ? `(${text})` : text;
}

/** Adds a space only where two tokens would run together. */
export function joinInfix(left: string, operator: string, right: string): string {
  if (/^[a-z]/.test(operator)) return `${left} ${operator} ${right}`;
  if (operator === ',') return `${left},${right}`;
  const gap = (char: string | undefined) => (char && SYMBOL.test(char) ? ' ' : '');
  return left + gap(left.at(-1)) + operator + gap(right[0]) + right;
}

const SYMBOL = /[-+*/\\^<>=~:.?@#&$]/;

const isOperator = (text: string): boolean => INFIX.has(text) || text === '\\+' || text === 'dynamic';

const isCell = (term: Term): term is Compound & { name: "'[|]'" } =>
  term.kind === 'compound' && term.name === "'[|]'" && term.args.length === 2;

function writeList(list: Term, write: (term: Term) => string): string {
  const items: string[] = [];
  let rest = list;
  for (; isCell(rest); rest = rest.args[1]) items.push(write(rest.args[0]));
  const proper = rest.kind === 'atomic' && rest.text === '[]';
  return `[${items.join(',')}${proper ? '' : `|${write(rest)}`}]`;
}
