/** The clauses that a fix may change. */
import type { Exchange } from '../diagnose/question.js';
import type { Verdict } from '../diagnose/verdict.js';
import type { WrittenClause } from '../program/edits/rewritten.js';
import { calleesOf } from '../program/program.js';
import type { Target } from './candidates/index.js';
import type { Scene } from './scene.js';

/** What is added to the cost of an edit that is not in the convicted clause. */
const AWAY = { rival: 0.5, sibling: 1.5, related: 1, below: 3, elsewhere: 1 };

const MOST_CLAUSES = 25;

function trusting(
  exchanges: readonly Exchange[],
  { lexicon: { program } }: Scene,
): (clause: WrittenClause) => boolean {
  return ({ predicate, span }) =>
    exchanges.some(
      ({ question, answer }) =>
        answer.answer === 'trust' &&
        question.file === program.files[span.file].path &&
        (answer.scope === 'file' || question.predicate === program.predicates[predicate!].indicator),
    );
}

/** The convicted clause, its siblings, those that the verdict names, and those that it calls. */
export function nearTargets(scene: Scene, exchanges: readonly Exchange[]): Target[] {
  const { convicted, lexicon, verdict, wrong } = scene;
  const costs = new Map<WrittenClause, number>([[convicted.clause, 0]]);
  const isTrusted = trusting(exchanges, scene);
  const add = (clauses: WrittenClause[], cost: number): void => {
    for (const clause of clauses
      .filter((each) => !costs.has(each) && !isTrusted(each))
      .slice(0, MOST_CLAUSES))
      costs.set(clause, cost);
  };
  const siblings = lexicon.siblings(convicted).map(({ clause }) => clause);
  if (!wrong) add(siblings, AWAY.rival);
  add(
    lexicon.clauses.filter(({ id }) => names(verdict, id)),
    AWAY.related,
  );
  add(siblings, AWAY.sibling);
  add(
    lexicon.reach(convicted.clause.goals.flatMap(calleesOf)).flatMap((id) => lexicon.clausesOf(id)),
    AWAY.below,
  );
  return [...costs].map(([clause, cost]) => ({ draft: lexicon.draft(clause), cost }));
}

const names = ({ related }: Verdict, id: number): boolean => related.some(({ clause }) => clause === id);

/** The other clauses that the goal can run, where a second mistake may hide the cure of the first. */
export function farTargets(scene: Scene, exchanges: readonly Exchange[]): Target[] {
  const { lexicon, convicted } = scene;
  const isTrusted = trusting(exchanges, scene);
  return lexicon
    .reachedByGoal()
    .filter((id) => id !== convicted.clause.predicate)
    .flatMap((id) => lexicon.clausesOf(id).slice(0, 6))
    .filter((clause) => !isTrusted(clause))
    .slice(0, MOST_CLAUSES)
    .map((clause) => ({ draft: lexicon.draft(clause), cost: AWAY.elsewhere }));
}
