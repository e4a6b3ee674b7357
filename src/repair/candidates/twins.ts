/** A goal that was left out, and is like one that the clause or a sibling has. */
import type { Draft } from '../../program/edits/draft.js';
import { applyEdits } from '../../program/edits/edit.js';
import type { Step } from '../../program/edits/steps.js';
import { oneLine, variablesIn } from '../../program/edits/tokens.js';
import { brief } from '../values.js';
import type { Candidate, Generator } from './candidate.js';
import { say } from './goals.js';
import { added } from './guards.js';

const isSimple = (draft: Draft, step: Step): boolean =>
  !step.grammar &&
  draft.steps.every((other) => other === step || other.from < step.from || other.from >= step.to);

/** Each goal again, with one edit: the second diagonal, the other bound, the same for another variable. */
export function twins(draft: Draft, slips: Candidate[]): Candidate[] {
  return draft.steps
    .filter((step) => isSimple(draft, step))
    .flatMap((step) =>
      slips
        .filter(({ patch }) => patch.every(({ from, to }) => step.from <= from && to <= step.to))
        .map(({ patch, cost }) => {
          const moved = patch.map((each) => ({
            ...each,
            from: each.from - step.from,
            to: each.to - step.from,
          }));
          const goal = applyEdits(draft.source(step), moved);
          return { patch: draft.after(step, goal), summary: `Add ${brief(oneLine(goal))}`, cost: cost + 2.5 };
        }),
    );
}

/** A goal that other clauses have, on variables of the same names. It is likely if only this one lacks its like. */
export const siblingGoals: Generator = (draft, { lexicon }) => {
  const goalsOf = (each: Draft): string[] =>
    each.body.filter((step) => isSimple(each, step)).map((step) => each.quote(step));
  const own = goalsOf(draft);
  const all = lexicon
    .siblings(draft)
    .flatMap(goalsOf)
    .filter((goal) => goal !== '!' && !own.includes(goal))
    .filter((goal) => variablesIn(goal).every((name) => draft.names.includes(name)));
  const isLacked = (goal: string): boolean => {
    const isLike = (other: string): boolean =>
      /^[a-z]/.test(goal) && other.split('(')[0] === goal.split('(')[0];
    return !own.some(isLike) && all.filter(isLike).length > 1;
  };
  return [...new Set(all)].flatMap((goal) => added(draft, goal, isLacked(goal) ? 3 : 5.5));
};

/** What a grammar rule should also read, between two things that it does: most often the space that may be there. */
export const readings: Generator = (draft, { lexicon }) => {
  if (draft.clause.neck !== '-->') return [];
  const wordsOf = (each: Draft): string[] =>
    each.steps
      .filter(({ grammar }) => grammar)
      .map((step) => each.quote(step))
      .filter((text) => /^([a-z]\w*|"[^"]*"|\[[a-z]\w*\])$/.test(text));
  const rules = lexicon.clauses.filter(({ neck }) => neck === '-->').slice(0, 60);
  const words = [...new Set([draft, ...rules.map((rule) => lexicon.draft(rule))].flatMap(wordsOf))].slice(
    0,
    12,
  );
  const steps = draft.steps.filter(({ grammar }) => grammar);
  return words.flatMap((word) => {
    const cost = /^[a-z]/.test(word) ? 4.5 : 5.5;
    return [
      ...steps.map((step) => ({
        patch: draft.insert(step.to, `, ${word}`),
        summary: `Read ${brief(word)} after ${say(draft, step)}`,
        cost,
      })),
      { patch: draft.insert(steps[0].from, `${word}, `), summary: `Read ${brief(word)} first`, cost },
    ];
  });
};
