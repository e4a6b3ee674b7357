/** Moves the cursor in the source and in the tree. */
import { lastAtMost, lineStarts } from '../../program/location.js';
import { argumentsOf, GOAL_FILE, type Program, type Span, type Term } from '../../program/program.js';
import { contains, moveBy, type Outline } from '../../session/view/outline.js';
import { lineAt } from '../../session/view/source.js';
import { clamp } from '../../session/view/styled.js';
import { goalHolding, HEAD, shapeOf } from '../../slice/clause-shape.js';
import { isAtom } from '../../slice/criteria.js';
import type { ProofTree } from '../../tree/proof-tree.js';
import type { State } from './state.js';

/** A variable or constant that the cursor can rest on. */
interface Stop {
  term: Term;
  span: Span;
  line: number;
  offset: number;
}

const stopsOf = new WeakMap<Program, Stop[]>();

function stops(program: Program): Stop[] {
  let found = stopsOf.get(program);
  if (!found) {
    found = program.terms
      .flatMap((term) => {
        const { span } = term;
        if (!span || term.kind === 'compound' || isAtom(program, term)) return [];
        if (program.clauses[term.clause].origin !== 'source') return [];
        const line = lineAt(program.files[span.file], span.from);
        return [{ term, span, line, offset: span.from - lineStarts(program.files[span.file])[line - 1] }];
      })
      .sort((a, b) => a.span.file - b.span.file || a.span.from - b.span.from);
    stopsOf.set(program, found);
  }
  return found;
}

/** Where a term is in the source, or else where its clause is. The goal is not part of the source. */
export function spanNear(program: Program, id: number): Span | null {
  const term = program.terms[id];
  const span = term.span ?? program.clauses[term.clause].span;
  return span && program.files[span.file].path !== GOAL_FILE ? span : null;
}

/** The index of the stop at a term, or of the last one before it. */
function stopIndex(program: Program, id: number): number {
  const span = spanNear(program, id);
  const all = stops(program);
  const exact = all.findIndex(({ term }) => term.id === id);
  if (exact >= 0 || !span) return exact;
  return all.findLastIndex((stop) => (stop.span.file - span.file || stop.span.from - span.from) < 0);
}

export function moveAlongSource(tree: ProofTree, state: State, by: number): State {
  const all = stops(tree.program);
  const here = stopIndex(tree.program, state.term);
  const between = all[here]?.term.id !== state.term && by < 0;
  return goToStop(tree, state, all[clamp(here + by + Number(between), 0, all.length - 1)]);
}

/** Moves by lines that have a stop, keeping as near as it can to the same column. */
export function moveDownSource(tree: ProofTree, state: State, by: number): State {
  const all = stops(tree.program);
  let at = Math.max(0, stopIndex(tree.program, state.term));
  if (all.length === 0) return state;
  const { offset } = all[at];
  const sameLine = (a: Stop, b: Stop) => a.line === b.line && a.span.file === b.span.file;
  for (let left = Math.abs(by), step = Math.sign(by); left > 0 && all[at + step]; at += step)
    if (!sameLine(all[at], all[at + step])) left--;
  const distance = (stop: Stop) => Math.abs(stop.offset - offset);
  const [nearest] = all.filter((stop) => sameLine(stop, all[at])).sort((a, b) => distance(a) - distance(b));
  return goToStop(tree, state, nearest);
}

function goToStop(tree: ProofTree, state: State, stop: Stop | undefined): State {
  if (!stop) return state;
  const moved = { ...state, term: stop.term.id, path: [] };
  return hasRun(tree, moved.node, moved.term) ? moved : moveToInstance(tree, moved, 1);
}

/** Whether a term is part of a node's clause, and not in a branch that the node did not take. */
export const hasRun = (tree: ProofTree, node: number, term: number): boolean =>
  instanceTest(tree, term)(node);

function instanceTest(tree: ProofTree, term: number): (node: number) => boolean {
  const clause = tree.program.clauses[tree.program.terms[term].clause];
  const goal = clause.goals[goalHolding(clause, term) ?? HEAD];
  return (node) => tree.skeleton.clause[node] === clause.id && (!goal || tree.ran(node, goal));
}

/** The next or the previous instance of the term, going round at the ends. */
export function moveToInstance(tree: ProofTree, state: State, step: 1 | -1): State {
  const isInstance = instanceTest(tree, state.term);
  for (let distance = 1; distance < tree.size; distance++) {
    const node = (state.node + step * distance + tree.size) % tree.size;
    if (isInstance(node)) return reveal(tree, state, node);
  }
  return state;
}

export const outlineOf = (tree: ProofTree, { folded }: State): Outline => ({
  tree,
  isOpen: (node) => !folded.has(node),
});

/** The argument of the node's head that holds the cursor, or -1. */
export function argumentIndex(tree: ProofTree, { node, term }: State): number {
  const { head } = shapeOf(tree.clause(node));
  const index = lastAtMost(
    head.map((argument) => argument.term.id),
    term,
  );
  return index >= 0 && term < head[index].end ? index : -1;
}

/** Goes to an argument of a node; by default the one as far from the end as the cursor's is now. */
export function goToNode(tree: ProofTree, state: State, node: number, argument?: number): State {
  const { head } = tree.clause(node);
  const args = argumentsOf(head);
  const now = argumentIndex(tree, state);
  const fromEnd = now < 0 ? 1 : argumentsOf(tree.clause(state.node).head).length - now;
  const term = args[clamp(argument ?? args.length - fromEnd, 0, args.length - 1)] ?? head;
  return { ...reveal(tree, state, node), term: term.id, path: [] };
}

export const moveDownTree = (tree: ProofTree, state: State, by: number): State =>
  goToNode(tree, state, moveBy(outlineOf(tree, state), state.node, by));

export const moveAlongCall = (tree: ProofTree, state: State, by: number): State =>
  goToNode(tree, state, state.node, argumentIndex(tree, state) + by);

const reveal = (tree: ProofTree, state: State, node: number): State => ({
  ...state,
  node,
  folded: new Set([...state.folded].filter((above) => above === node || !contains(tree, above, node))),
});
