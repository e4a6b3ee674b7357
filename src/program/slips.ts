/** Slips in how a predicate is named or declared. */
import leven from 'leven';
import { indicatorOf, subterms, type Predicate, type Program } from './program.js';

/** A predicate with more clauses than this was not made by a slip in one head. */
const MOST_STRAY = 2;

/** The same name with another arity, one letter changed, or letters swapped. */
export function isSlip(written: string, meant: string): boolean {
  const [a, b] = [written, meant].map((each) => each.slice(0, each.lastIndexOf('/')));
  const letters = (word: string): string => [...word].sort().join('');
  const isNear = b.length > 2 && (leven(a, b) === 1 || letters(a) === letters(b));
  return a === b ? written !== meant : isNear && written.slice(a.length) === meant.slice(b.length);
}

/** The predicates that nothing else calls, and whose name or arity is nearly this one. */
export function strayPredicates(program: Program, indicator: string): Predicate[] {
  const called = new Set(
    program.clauses.flatMap(({ predicate, goals }) =>
      goals.flatMap((goal) => [goal.predicate, ...goal.mentions]).filter((id) => id !== predicate),
    ),
  );
  return program.predicates.filter(
    (each) => !called.has(each.id) && each.clauses.length <= MOST_STRAY && isSlip(each.indicator, indicator),
  );
}

export const isAsserted = (program: Program, indicator: string): boolean =>
  program.clauses.some(({ goals }) =>
    goals.some(
      ({ role, term }) => role === 'assert' && subterms(term).some((each) => indicatorOf(each) === indicator),
    ),
  );
