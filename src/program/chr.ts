/** The rules of a CHR program. Each is the one clause of a predicate: see engine/prolog/chr/rules.pl. */
import { argumentsOf, indicatorOf, type Clause, type Program } from './program.js';

/** The rules that have this constraint in their head, or all of them; in the order in which CHR tries them. */
export function rulesOf(program: Program, constraint?: number): Clause[] {
  const wanted = constraint === undefined ? null : program.predicates[constraint].indicator;
  const takes = ({ head }: Clause): boolean =>
    argumentsOf(head).some(
      (term) => indicatorOf(indicatorOf(term) === '-/1' ? argumentsOf(term)[0] : term) === wanted,
    );
  return program.predicates
    .flatMap(({ nature, clauses }) => (nature === 'rule' ? [program.clauses[clauses[0]]] : []))
    .filter((rule) => wanted === null || takes(rule));
}

/** `rule merge`, for the indicator of a rule's predicate; else undefined. */
export const ruleNamed = (indicator: string): string | undefined =>
  /^(?:\w+:)?'(rule .*)'\/\d+$/s.exec(indicator)?.[1];
