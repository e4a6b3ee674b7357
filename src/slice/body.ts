/** The control structure of a clause, as far as slicing cares. */
import { commitments } from '../program/commitment.js';
import type { Body, Clause, Goal } from '../program/program.js';

export function partsOf(body: Body): Body[] {
  switch (body.kind) {
    case 'goal':
      return [];
    case 'and':
      return body.parts;
    case 'or':
      return [body.left, body.right];
    case 'if':
      return [body.condition, body.then, body.else];
    case 'not':
      return [body.body];
    case 'catch':
      return [body.body, body.ball, body.recovery];
  }
}

/** The outermost negations. */
export const negationsIn = (body: Body): Body[] =>
  body.kind === 'not' ? [body] : partsOf(body).flatMap(negationsIn);

/** The goals whose success or failure chooses a branch, such as conditions and those before a cut. */
export function decidingGoals(clause: Clause): Set<Goal> {
  const under = commitments(clause);
  return new Set(clause.goals.filter(({ index }) => under[index] !== null && under[index] !== 'collection'));
}
