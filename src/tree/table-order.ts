/**
 * A table gives its answers in an order that depends on how the engine has numbered its atoms, so it differs between
 * engines and between builds. Nobody can judge that order, and no question may rest on it.
 */
import { commitments } from '../program/commitment.js';
import { hasTables, isTabled, type Program } from '../program/program.js';
import type { Behaviour } from './call.js';
import { describeInstance } from './value.js';

/** Whether a predicate is tabled, or hands on the answers of one as they come. */
export function followsTable(program: Program, predicate: number | null): boolean {
  if (predicate === null || !hasTables(program)) return false;
  const reached = new Set([predicate]);
  for (const id of reached) {
    if (isTabled(program, id)) return true;
    for (const clause of program.predicates[id].clauses.map((each) => program.clauses[each]))
      for (const goal of clause.goals)
        if (goal.predicate !== null && !commitments(clause)[goal.index]) reached.add(goal.predicate);
  }
  return false;
}

/** The same behaviour with its answers in the order of their text, in which 9 comes before 10. */
export function sortedAnswers(behaviour: Behaviour): Behaviour {
  const sorted = behaviour.answers
    .map((answer, index) => ({
      answer,
      place: behaviour.places?.[index] ?? index + 1,
      key: describeInstance(answer).replace(/\d+/g, (digits) => digits.padStart(20, '0')),
    }))
    .sort((one, other) => Number(one.key > other.key) - Number(one.key < other.key));
  return {
    ...behaviour,
    answers: sorted.map(({ answer }) => answer),
    places: sorted.map(({ place }) => place),
  };
}
