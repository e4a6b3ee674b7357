/** A `Requirement` as a term of a request. */
import { term, type Argument } from './protocol.js';
import type { Requirement } from './tests.js';

const ARGUMENTS = ['call', 'answer', 'answers', 'expected', 'times', 'most', 'inferences'];

export function requirementTerm(requirement: Requirement): Argument {
  const fields: Record<string, Argument> = requirement;
  return term(requirement.kind, ...ARGUMENTS.filter((key) => key in fields).map((key) => fields[key]));
}
