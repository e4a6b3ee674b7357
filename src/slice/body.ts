/** The control structure of a clause, as far as slicing cares. */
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

export const goalsIn = (body: Body): Goal[] =>
  body.kind === 'goal' ? [body] : partsOf(body).flatMap(goalsIn);

/** The outermost negations. */
export const negationsIn = (body: Body): Body[] =>
  body.kind === 'not' ? [body] : partsOf(body).flatMap(negationsIn);

/** The goals whose success or failure chooses a branch: conditions, negated goals, and all up to a cut. */
export function decidingGoals(clause: Clause): Set<Goal> {
  const choosing = (body: Body): Goal[] => {
    if (body.kind === 'not') return goalsIn(body);
    if (body.kind !== 'if') return partsOf(body).flatMap(choosing);
    return [...goalsIn(body.condition), ...choosing(body.then), ...choosing(body.else)];
  };
  const lastCut = clause.goals.findLastIndex((goal) => goal.role === 'cut');
  return new Set([...clause.goals.slice(0, lastCut + 1), ...choosing(clause.body)]);
}
