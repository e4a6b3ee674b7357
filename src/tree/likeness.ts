/** How like a value a term of the source is. */
import leven from 'leven';
import { argumentsOf, type Term } from '../program/program.js';
import { valueArguments, type Value } from './value.js';

const nameOf = (value: Value): string | null =>
  value.kind === 'list'
    ? "'[|]'"
    : value.kind === 'compound'
      ? value.name
      : value.kind === 'atomic'
        ? value.text
        : null;

/** Goes through a term and a value side by side, and adds up `agree` and `clash` over their functors and constants. */
function compare(
  term: Term,
  value: Value,
  agree: number,
  clash: (term: Term, value: Value, depth: number) => number,
  depth = 0,
): number {
  const name = nameOf(value);
  if (term.kind === 'var' || name === null || depth > 20) return 0;
  const [args, parts] = [argumentsOf(term), valueArguments(value)];
  if ((term.kind === 'compound' ? term.name : term.text) !== name || args.length !== parts.length)
    return clash(term, value, depth);
  return args.reduce((sum, arg, index) => sum + compare(arg, parts[index], agree, clash, depth + 1), agree);
}

export const clashes = (term: Term, value: Value): boolean => compare(term, value, 0, () => 1) > 0;

/** What agrees counts for a head, and what clashes against it: the more the higher up, the less if it is spelt alike. */
export const similarity = (head: Term, call: Value): number =>
  compare(head, call, 1, (term, value, depth) => {
    const [written, given] = [
      term.kind === 'compound' ? term.name : term.kind === 'atomic' ? term.text : '',
      nameOf(value) ?? '',
    ].map((name) =>
      name
        .toLowerCase()
        .replace(/^['"]|['"]$/g, '')
        .slice(0, 60),
    );
    const alike = 1 - leven(written, given) / Math.max(written.length, given.length, 1);
    return (-(term.kind === value.kind ? 2 : 4) * (1 - 0.9 * alike ** 2)) / (depth || 1);
  });
