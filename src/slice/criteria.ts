/** Turns what a user points at into criteria, or says why it cannot and what is near. */
import { type Place, WhittleError } from '../program/errors.js';
import { lineStarts, lineText, locate } from '../program/location.js';
import { didYouMean } from '../program/nearest.js';
import {
  argumentsOf,
  type Clause,
  GOAL_FILE,
  indicatorOf,
  type Path,
  type Program,
  type Term,
  type Variable,
} from '../program/program.js';
import type { ProofTree } from '../tree/proof-tree.js';
import type { Run } from '../tree/run.js';
import type { Value } from '../tree/value.js';
import { atomAt, goalHolding, HEAD } from './clause-shape.js';
import { instancesOf } from './positions.js';
import type { Criterion } from './tree-slice.js';

export interface SourcePosition {
  /** The whole path or its end. The default is the file that was loaded. */
  file?: string;
  line: number;
  column: number;
}

const OFFERED = 3;

export const goalClause = (program: Program): Clause =>
  program.clauses.findLast(({ origin }) => origin === 'goal')!;

export const goalVariables = (program: Program): Variable[] =>
  argumentsOf(goalClause(program).head).filter((term) => term.kind === 'var');

export function goalVariable(program: Program, name: string): Variable {
  const variables = goalVariables(program);
  const found = variables.find((variable) => variable.name === name);
  if (found) return found;
  const names = variables.map((variable) => variable.name);
  const offer = names.length > 0 ? `It has ${names.join(', ')}.${didYouMean(name, names)}` : 'It has none.';
  throw new WhittleError(`The goal has no variable ${name}. ${offer}`);
}

/** A variable of the goal, or a subterm of its value. */
export function variableCriterion(run: Run, variable: string, path: Path = []): Criterion {
  const { id } = goalVariable(run.program, variable);
  const binding = run.bindings.find(({ name }) => name === variable);
  if (binding) checkPath(variable, binding.value, path);
  return { node: 0, term: id, path };
}

/** Throws unless the value has a subterm at the path. */
export function checkPath(name: string, root: Value, path: Path): void {
  let value = root;
  for (const [depth, step] of path.entries()) {
    if (value.kind === 'more') return;
    const parts = partsOf(value);
    if (step > parts.length) {
      const valid = [name, ...path.slice(0, depth)].join('.');
      const offers = parts.length > 0 ? parts.map((_, i) => `${valid}.${i + 1}`).slice(-OFFERED) : [valid];
      const arity = `${parts.length || 'no'} argument${parts.length === 1 ? '' : 's'}`;
      throw new WhittleError(
        `There is no ${[name, ...path].join('.')}: ${valid} has ${arity}. Nearest: ${offers.join(', ')}.`,
      );
    }
    value = parts[step - 1];
  }
}

function partsOf(value: Value): Value[] {
  if (value.kind === 'compound') return value.args;
  if (value.kind !== 'list' || value.items.length === 0) return [];
  const [first, ...items] = value.items;
  return [first, items.length > 0 || !value.tail ? { ...value, items } : value.tail];
}

export function checkNode(tree: ProofTree, node: number): void {
  if (node < tree.size && tree.isCall(node)) return;
  const near: number[] = [];
  for (let before = Math.min(node, tree.size) - 1; before > 0 && near.length < 1; before--)
    if (tree.isCall(before)) near.push(before);
  for (let after = node + 1; after < tree.size && near.length < 2; after++)
    if (tree.isCall(after)) near.push(after);
  const offer = near.length > 0 ? `Nearest: ${near.join(', ')}.` : 'It has no calls.';
  throw new WhittleError(`The proof tree has no node ${node}. ${offer}`);
}

/** An argument of a call, or a subterm of its value; with an empty path, all its arguments. */
export function argumentCriteria(tree: ProofTree, node: number, [argument, ...path]: Path): Criterion[] {
  checkNode(tree, node);
  const { head } = tree.clause(node);
  const args = argumentsOf(head);
  if (args.length === 0 || argument > args.length) {
    const offer = args.length > 0 ? ` Nearest: ${args.length}.` : '';
    throw new WhittleError(
      `Node ${node} is ${indicatorOf(head)}, which has no argument ${argument ?? 1}.${offer}`,
    );
  }
  return (argument ? [args[argument - 1]] : args).map(({ id }) => ({ node, term: id, path }));
}

/** The innermost term written at a position: a variable, a constant, or a compound inside an argument. */
export function termAt(program: Program, { file: name, line, column }: SourcePosition): Term {
  const file = fileIndex(program, name);
  const source = program.files[file];
  const starts = lineStarts(source);
  const chars = [...lineText(source, line)];
  const offset = (starts[line - 1] ?? source.text.length) + chars.slice(0, column - 1).join('').length;
  let found: Term | undefined;
  if (/\S/.test(chars[column - 1] ?? ''))
    for (const term of program.terms) {
      const { span } = term;
      if (span?.file !== file || offset < span.from || offset >= span.to || !isWritten(program, term))
        continue;
      if (!found || span.to - span.from < found.span!.to - found.span!.from) found = term;
    }
  if (found && !isAtom(program, found)) return found;
  const message = `There is no variable at ${line}:${column}.`;
  throw new WhittleError(`${message}${offerNearest(program, file, line, column, () => true, 'Nearest')}`, {
    file: source.path,
    line,
    column,
    text: chars.join(''),
  });
}

/** The instances of a position in a tree, or in one node of it. There is at least one. */
export function positionCriteria(tree: ProofTree, term: Term, node?: number): Criterion[] {
  if (node !== undefined) checkNode(tree, node);
  const found = instancesOf(tree, term.id).filter((each) => node === undefined || each.node === node);
  if (found.length > 0) return found;
  throw neverRan(tree.program, term, node === undefined ? 'this proof' : `node ${node}`, ranIn(tree, node));
}

/** Tells which terms have an instance in a tree, or in one node of it. */
export function ranIn(tree: ProofTree, only?: number): (term: Term) => boolean {
  const atoms = new Set<number>();
  for (let node = only ?? 0; node < (only === undefined ? tree.size : only + 1); node++) {
    const { head, goals } = tree.clause(node);
    atoms.add(head.id);
    for (const goal of goals) if (!atoms.has(goal.term.id) && tree.ran(node, goal)) atoms.add(goal.term.id);
  }
  return (term) => {
    const clause = tree.program.clauses[term.clause];
    return atoms.has(atomAt(clause, goalHolding(clause, term.id) ?? HEAD).id);
  };
}

export function neverRan(
  program: Program,
  term: Term,
  where: string,
  ran: (term: Term) => boolean,
): WhittleError {
  const place = placeOf(program, term);
  const { line, column } = place;
  const offer = offerNearest(program, term.span!.file, line, column, ran, 'Nearest that ran');
  return new WhittleError(`${describeTerm(program, term)} never ran in ${where}.${offer}`, place);
}

/** `Xs at 3:12`. */
export function describeTerm(program: Program, term: Term): string {
  const name = term.kind === 'var' ? term.name : term.kind === 'atomic' ? term.text : indicatorOf(term);
  if (!term.span || program.files[term.span.file].path === GOAL_FILE) return name;
  const { line, column } = placeOf(program, term);
  return `${name} at ${line}:${column}`;
}

function placeOf(program: Program, { span }: Term): Required<Place> {
  const file = program.files[span!.file];
  const location = locate(file, span!.from);
  return { ...location, text: lineText(file, location.line) };
}

function offerNearest(
  program: Program,
  file: number,
  line: number,
  column: number,
  fits: (term: Term) => boolean,
  title: string,
): string {
  const written = program.terms.filter((term) => term.span?.file === file && isWritten(program, term));
  const variables = written.filter((term) => term.kind === 'var' && fits(term));
  const constants = () =>
    written.filter((term) => term.kind === 'atomic' && !isAtom(program, term) && fits(term));
  const near = (variables.length > 0 ? variables : constants())
    .map((term) => ({ term, at: locate(program.files[file], term.span!.from) }))
    .map(({ term, at }) => ({ term, lines: Math.abs(at.line - line), columns: Math.abs(at.column - column) }))
    .sort((a, b) => a.lines - b.lines || a.columns - b.columns)
    .slice(0, OFFERED)
    .map(({ term }) => describeTerm(program, term));
  return near.length > 0 ? ` ${title}: ${near.join(', ')}.` : '';
}

const isWritten = (program: Program, term: Term): boolean => program.clauses[term.clause].origin === 'source';

/** Whether a term is a whole head or goal, and so stands for a predicate and not for a value. */
export function isAtom(program: Program, term: Term): boolean {
  const { head, goals } = program.clauses[term.clause];
  return term.kind !== 'var' && (term === head || goals.some((goal) => goal.term === term));
}

function fileIndex({ files }: Program, name: string | undefined): number {
  if (name === undefined) return 0;
  const slashed = (path: string) => path.replaceAll('\\', '/');
  const exact = files.findIndex(({ path }) => path === name);
  const index =
    exact >= 0 ? exact : files.findIndex(({ path }) => slashed(path).endsWith(`/${slashed(name)}`));
  if (index >= 0) return index;
  const names = files
    .filter(({ path }) => path !== GOAL_FILE)
    .map(({ path }) => slashed(path).split('/').at(-1));
  throw new WhittleError(`${name} is not a file of this program. Its files are ${names.join(', ')}.`);
}
