/** Where a clause acts on the failure of a goal, or on its first answer alone. */
import { indicatorOf, type Body, type Clause, type Goal, type Program } from './program.js';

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

const cache = new WeakMap<Clause, (Commitment | null)[]>();

/** The commitment over each goal of a clause, by its index. */
export function commitments(clause: Clause): (Commitment | null)[] {
  const known = cache.get(clause);
  if (known) return known;
  const found: (Commitment | null)[] = [];
  const cut = clause.goals.findLastIndex((goal) => goal.role === 'cut');
  const walk = (body: Body, under: Commitment | null): void => {
    switch (body.kind) {
      case 'goal':
        found[body.index] = body.commits ?? under ?? (body.index < cut ? 'cut' : null);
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
        walk(body.body, under ?? (body.ball.index < cut ? 'cut' : 'catch'));
        return [body.ball, body.recovery].forEach((part) => walk(part, under));
    }
  };
  walk(clause.body, null);
  cache.set(clause, found);
  return found;
}

/** The index of the last goal that keeps later clauses from being tried, a cut or a throw; else -1. */
export const lastCut = (clause: Clause): number =>
  clause.goals.findLastIndex(({ role, term }) => role === 'cut' || indicatorOf(term) === 'throw/1');

export const hasCut = (clause: Clause): boolean => lastCut(clause) >= 0;

/** Whether only the first answer of a goal is used, so that it matters which comes first. */
export function takesFirst(clause: Clause, goal: Goal): boolean {
  const under = commitments(clause)[goal.index];
  return under === 'cut' || under === 'condition';
}

/** Whether a clause says when it applies: by a built-in test, a cut, a condition or a negation. */
export const hasGuard = (clause: Clause): boolean =>
  hasTest(clause) || clause.goals.some(({ role }) => role === 'cut');

export const hasTest = (clause: Clause): boolean =>
  clause.goals.some(({ role }) => role === 'test') ||
  commitments(clause).some((under) => under === 'condition' || under === 'negation');

/** Whether a clause is the last of several, and only throws: it is there for the calls that no other takes. */
export function isFallback(program: Program, { id, predicate, goals }: Clause): boolean {
  const { clauses } = program.predicates[predicate ?? 0];
  const done = goals.filter(({ role }) => role !== 'unify' && role !== 'cut');
  const throws = done.length === 1 && /^(throw|\w+_error)\//.test(indicatorOf(done[0].term));
  return throws && predicate !== null && clauses.length > 1 && clauses.at(-1) === id;
}
