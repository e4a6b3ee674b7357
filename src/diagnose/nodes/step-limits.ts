/** Where a program can put a limit on the depth or the inferences of a goal. */
import { subterms, type Goal, type Program, type Term } from '../../program/program.js';
import { nameOf } from '../../slice/clause-shape.js';
import { calledTerms } from '../../slice/static/calls.js';

const LIMITS = ['call_with_depth_limit', 'call_with_inference_limit'];

function limitAmong(terms: Term[]): string | null {
  const name = terms.map(nameOf).find((each) => LIMITS.includes(each ?? ''));
  return name ? `${name}/3` : null;
}

const called = ({ role, term }: Goal): Term[] =>
  role === 'call' ? [] : calledTerms(term).map((each) => each.term);

/** A limit that the program has as data, and so can make a goal of. */
function limitAsData({ clauses }: Program): string | null {
  for (const { head, goals } of clauses) {
    const inPlace = new Set(goals.flatMap(called));
    const terms = [head, ...goals.map(({ term }) => term)].flatMap(subterms);
    const limit = limitAmong(terms.filter((term) => !inPlace.has(term)));
    if (limit) return limit;
  }
  return null;
}

/** The indicator of the limit that a library goal names, or may call through a variable. */
export function stepLimitIn(program: Program, goal: Goal): string | null {
  if (goal.role === 'call') return null;
  const isOpen = called(goal).some(({ kind }) => kind === 'var');
  return limitAmong(subterms(goal.term)) ?? (isOpen ? limitAsData(program) : null);
}
