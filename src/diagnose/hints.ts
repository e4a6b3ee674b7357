/** Slips in how a predicate is declared or named, which leave no clause to blame. */
import leven from 'leven';
import { indicatorOf, subterms, type Program } from '../program/program.js';
import { remark, writtenClauses } from './remarks.js';
import type { Ground } from './sentences.js';
import type { Remark } from './verdict.js';

/** A predicate with more clauses than this was not made by a slip in one head. */
const MOST_STRAY = 2;

/** The same name with another arity, one letter changed, or letters swapped. */
export function isSlip(written: string, meant: string): boolean {
  const [a, b] = [written, meant].map((each) => each.slice(0, each.lastIndexOf('/')));
  const letters = (word: string): string => [...word].sort().join('');
  const isNear = b.length > 2 && (leven(a, b) === 1 || letters(a) === letters(b));
  return a === b ? written !== meant : isNear && written.slice(a.length) === meant.slice(b.length);
}

/** Clauses that nothing else calls, with a head that is nearly that of a predicate that lacks a case. */
export function strayClauses(program: Program, indicator: string): Remark[] {
  const called = new Set(
    program.clauses.flatMap(({ predicate, goals }) =>
      goals.flatMap((goal) => [goal.predicate, ...goal.mentions]).filter((id) => id !== predicate),
    ),
  );
  const stray = program.predicates.filter(
    ({ id, clauses }) => !called.has(id) && clauses.length <= MOST_STRAY,
  );
  return stray
    .filter((each) => isSlip(each.indicator, indicator))
    .flatMap(({ id, indicator: own }) =>
      writtenClauses(program, id).map((clause) =>
        remark(program, clause, { kind: 'stray', own, meant: indicator }),
      ),
    );
}

/** Advice on an unknown procedure that the program asserts. */
export function undeclared(program: Program, indicator: string): Ground[] {
  const asserts = program.clauses.some(({ goals }) =>
    goals.some(
      ({ role, term }) => role === 'assert' && subterms(term).some((each) => indicatorOf(each) === indicator),
    ),
  );
  return asserts ? [{ kind: 'undeclared', indicator }] : [];
}
