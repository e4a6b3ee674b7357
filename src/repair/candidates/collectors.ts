/** The calls of `findall/3` and its like in a clause, and what they collect. */
import type { Draft, Stretch } from '../../program/edits/draft.js';
import type { Patch } from '../../program/edits/edit.js';
import { variablesIn } from '../../program/edits/tokens.js';
import { change, type Generator } from './candidate.js';

export interface Collector extends Stretch {
  name: string;
  /** Its goal. */
  inner: Stretch;
  /** The variables that stand only in its template and goal. */
  locals: string[];
  /** Puts one more goal at the end of its own. */
  extended(goal: string): Patch;
}

const found = new WeakMap<Draft, Collector[]>();

export function collectorsOf(draft: Draft): Collector[] {
  if (!found.has(draft)) found.set(draft, find(draft));
  return found.get(draft)!;
}

const find = (draft: Draft): Collector[] =>
  draft.compounds.flatMap(({ term, from, to }) => {
    const inner = /^(findall|bagof|setof|aggregate_all)$/.test(term.name) && draft.argumentsOf(term)[1];
    if (!inner) return [];
    const isBracketed = /^\s*\)/.test(draft.text.slice(inner.to, to - 1));
    const isLocal = (name: string): boolean =>
      draft.occurrences(name).every((each) => from < each.from && each.to <= inner.to);
    const extended = (goal: string): Patch => {
      const both = `${draft.source(inner)}, ${goal}`;
      return draft.put(inner, isBracketed ? both : `(${both})`);
    };
    return { from, to, name: term.name, inner, locals: draft.names.filter(isLocal), extended };
  });

/** A count where a sum was meant, and the like. */
export const aggregateEdits: Generator = (draft) =>
  draft.compounds
    .filter(({ term }) => term.name === 'aggregate_all' && term.args.length === 3)
    .flatMap(({ term }) => {
      const [template, inner] = draft.argumentsOf(term);
      const others = [...new Set(variablesIn(draft.source(inner)))].flatMap((name) =>
        ['sum', 'max', 'min', 'bag', 'set'].map((kind) => `${kind}(${name})`),
      );
      return ['count', ...others].map((text) => change(draft, template, text, 5));
    });
