/** How likely each clause is to be at fault, before any question. */
import { termsOf, type Clause, type Program } from '../../program/program.js';
import type { Weights } from './weights.js';

export function suspicionOf(
  program: Program,
  weights: Weights,
  known?: (clause: Clause) => number,
): (clause: number) => number {
  const careless = new Set(program.clauses.filter((clause) => hasSingleton(program, clause)));
  return (id) => {
    const clause = program.clauses[id];
    return (known?.(clause) ?? 1) * (careless.has(clause) ? 1 + weights.singleton / careless.size : 1);
  };
}

function hasSingleton(program: Program, clause: Clause): boolean {
  if (clause.origin !== 'source') return false;
  const names = termsOf(program, clause).flatMap((term) =>
    term.kind === 'var' && !term.name.startsWith('_') ? [term.name] : [],
  );
  return names.some((name) => names.indexOf(name) === names.lastIndexOf(name));
}
