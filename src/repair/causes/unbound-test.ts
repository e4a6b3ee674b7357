/** A negation, a `\=` or a type test that ran before its variable had a value. */
import type { Draft } from '../../program/edits/draft.js';
import { operatorSpan } from '../../program/edits/term-edits.js';
import { type Body, type Goal, variablesOf } from '../../program/program.js';
import { change } from '../candidates/candidate.js';
import { postponed } from '../candidates/goals.js';
import { asRemedies, type Detector, isUnbound, momentOf, sightings } from '../scene.js';
import { brief } from '../values.js';

const TESTS = /^(\\=|\\?==|@[<>]|@=<|@>=|atom|atomic|number|integer|float|is_list|compound|string)$/;

function negations(body: Body): Body[] {
  if (body.kind === 'not') return [body.body];
  if (body.kind === 'and') return body.parts.flatMap(negations);
  if (body.kind === 'or') return [body.left, body.right].flatMap(negations);
  return body.kind === 'if' ? [body.condition, body.then, body.else].flatMap(negations) : [];
}

const firstGoal = (body: Body | undefined): Goal | undefined =>
  body?.kind === 'goal' ? body : body?.kind === 'and' ? firstGoal(body.parts[0]) : undefined;

const isNegated = ({ clause }: Draft, goal: Goal): boolean =>
  negations(clause.body).map(firstGoal).includes(goal);

export const unboundTest: Detector = (scene) =>
  sightings(scene, 'call').flatMap(({ draft, goal, name, args, at, moment }) => {
    const negated = isNegated(draft, goal);
    const around = draft.steps.filter((step) => step.from <= at.from && at.to <= step.to);
    const step = negated ? around.findLast((each) => /^(\\\+|not)/.test(draft.source(each))) : around.at(-1);
    if (!step || !(negated || TESTS.test(name))) return [];
    const isShared = (each: string): boolean =>
      draft.occurrences(each).some(({ from }) => from < step.from || from >= step.to);
    const variable = variablesOf(goal.term).find(
      (each) => isUnbound(moment, each.name) && isShared(each.name),
    )?.name;
    if (!variable) return [];
    const ran = `${brief(draft.quote(step))} ran while ${variable} was unbound`;
    const effect = negated
      ? `so it asked whether the goal fails for every ${variable}. A negation never finds a value`
      : name === '\\='
        ? 'and an unbound variable unifies with anything'
        : 'so it tested the variable itself, not a value. A test never binds';
    const remedies = postponed(draft, step);
    const sign = goal.term.kind === 'compound' && operatorSpan(draft.text, goal.term);
    if (sign && name === '==') remedies.push(change(draft, sign, '=', 4));
    if (/^\\==?$/.test(name))
      remedies.push(change(draft, at, `dif(${args.map((arg) => draft.source(arg.span!)).join(', ')})`, 6));
    const blocked = negated
      ? !momentOf(scene.passage, draft, goal.index, 'fail')
      : name === '\\=' && !momentOf(scene.passage, draft, goal.index, 'exit');
    const isSole = draft === scene.convicted && !scene.wrong && draft.body.includes(step);
    const stopped = !draft.clause.goals.some(
      (each) => (each.term.span?.from ?? 0) > step.to && momentOf(scene.passage, draft, each.index, 'call'),
    );
    return {
      kind: negated ? 'unbound-negation' : 'unbound-test',
      text: `${ran}, ${effect}.`,
      draft,
      at: step,
      remedies: asRemedies(remedies),
      certain:
        blocked &&
        isSole &&
        stopped &&
        scene.passage.ending === 'failed' &&
        scene.passage.answers.length === 0,
    };
  });
