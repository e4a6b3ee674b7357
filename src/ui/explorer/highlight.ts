/** The slice of the position under the cursor. */
import { useEffect, useMemo, useState } from 'react';
import { type Span, subterms } from '../../program/program.js';
import { count } from '../../session/view/text.js';
import type { Argument } from '../../slice/clause-shape.js';
import { goalClause } from '../../slice/criteria.js';
import { proofTreeSlice } from '../../slice/dynamic.js';
import { instancesOf } from '../../slice/positions.js';
import { holdsArgument, sizeInProgram, sizeOfSlice } from '../../slice/size.js';
import { reachableClauses, staticSlice } from '../../slice/static/static-slice.js';
import type { ProofTree } from '../../tree/proof-tree.js';
import { describeSize } from '../draw/size.js';
import { spansOfSlice } from '../draw/source-text.js';
import { hasRun } from './cursor.js';
import type { State } from './state.js';

export interface Highlight {
  spans: Span[];
  hasNode(node: number): boolean;
  hasArgument(node: number, argument: Argument): boolean;
  summary: string;
}

/** Past this many positions, slicing waits until the cursor rests, so that the keys stay quick. */
const LARGE = 200_000;
const REST_MS = 250;

const nothing = (summary: string): Highlight => ({
  spans: [],
  hasNode: () => false,
  hasArgument: () => false,
  summary,
});

export function highlightOf(tree: ProofTree, state: State): Highlight {
  const { program } = tree;
  const { node, term, path, kind, forward, undirected, control } = state;
  const options = { forward, undirected, control };
  if (kind === 'static') {
    // A clause that this goal cannot reach is sliced over all goals.
    const entry = { goal: goalClause(program) };
    const reachable = reachableClauses(program, entry).some(({ id }) => id === program.terms[term].clause);
    const terms = staticSlice(program, [term], reachable ? { ...options, entry } : options);
    const clauses = new Set([...terms].map((id) => program.terms[id].clause));
    return {
      spans: spansOfSlice(program, terms),
      hasNode: (each) => clauses.has(tree.skeleton.clause[each]),
      hasArgument: (_, argument) => subterms(argument.term).some(({ id }) => terms.has(id)),
      summary: describeSize(sizeInProgram(program, terms), true),
    };
  }
  if (!hasRun(tree, node, term)) return nothing('This position never ran. Press k for its static slice.');
  const criteria = kind === 'tree' ? [{ node, term, path }] : instancesOf(tree, term);
  const slice = proofTreeSlice(tree, criteria, options);
  const over = kind === 'position' ? `, over ${count(criteria.length, 'instance')}` : '';
  return {
    spans: spansOfSlice(program, slice.terms()),
    hasNode: (each) => slice.hasNode(each),
    hasArgument: (each, argument) => holdsArgument(slice, each, argument),
    summary: describeSize(sizeOfSlice(slice), false) + over,
  };
}

export function useHighlight(tree: ProofTree, state: State): Highlight {
  const { node, term, path, kind, forward, undirected, control } = state;
  const key = [kind === 'tree' ? node : '', term, path, kind, forward, undirected, control].join();
  const large = tree.flow.size > LARGE;
  const [late, setLate] = useState<{ key: string; highlight: Highlight }>();
  const prompt = useMemo(() => (large ? null : highlightOf(tree, state)), [tree, key]);
  useEffect(() => {
    if (!large) return;
    const timer = setTimeout(() => setLate({ key, highlight: highlightOf(tree, state) }), REST_MS);
    return () => clearTimeout(timer);
  }, [tree, key]);
  return prompt ?? (late?.key === key ? late.highlight : nothing('Slicing…'));
}
