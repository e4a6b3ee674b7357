/** Where a clause acts on the failure of a goal, or on its first answer alone. */
import type { Body, Clause, Goal } from './program.js';

/** What makes more of a goal than its answers one by one. */
export type Commitment = 'negation' | 'condition' | 'collection' | 'cut' | 'catch';

export function goalsOf(body: Body): Goal[] {
  switch (body.kind) {
    case 'goal':
      return [body];
    case 'and':
      return body.parts.flatMap(goalsOf);
    case 'or':
      return [body.left, body.right].flatMap(goalsOf);
    case 'if':
      return [body.condition, body.then, body.else].flatMap(goalsOf);
    case 'not':
      return goalsOf(body.body);
    case 'catch':
      return [body.body, body.ball, body.recovery].flatMap(goalsOf);
  }
}

const FILTERS = new Set(['include', 'exclude', 'partition', 'convlist', 'ignore', 'once', 'limit']);

const cache = new WeakMap<Clause, (Commitment | null)[]>();

/** The commitment over each goal of a clause, by its index. */
export function commitments(clause: Clause): (Commitment | null)[] {
  const known = cache.get(clause);
  if (known) return known;
  const found: (Commitment | null)[] = [];
  const lastCut = clause.goals.findLastIndex((goal) => goal.role === 'cut');
  const walk = (body: Body, under: Commitment | null): void => {
    switch (body.kind) {
      case 'goal':
        found[body.index] = ownCommitment(body) ?? under ?? (body.index < lastCut ? 'cut' : null);
        break;
      case 'and':
        return body.parts.forEach((part) => walk(part, under));
      case 'or':
        return [body.left, body.right].forEach((side) => walk(side, under));
      case 'if':
        walk(body.condition, under === 'negation' ? under : 'condition');
        return [body.then, body.else].forEach((side) => walk(side, under));
      case 'not':
        return walk(body.body, 'negation');
      case 'catch':
        walk(body.body, under ?? (body.ball.index < lastCut ? 'cut' : 'catch'));
        return [body.ball, body.recovery].forEach((part) => walk(part, under));
    }
  };
  walk(clause.body, null);
  cache.set(clause, found);
  return found;
}

function ownCommitment({ role, term }: Goal): Commitment | null {
  if (role === 'collect') return 'collection';
  return role === 'library' && term.kind === 'compound' && FILTERS.has(term.name) ? 'condition' : null;
}

export const hasCut = (clause: Clause): boolean => clause.goals.some((goal) => goal.role === 'cut');
