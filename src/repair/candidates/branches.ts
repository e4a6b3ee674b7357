/** The branches of a choice, and the goals inside a collector. */
import type { Draft } from '../../program/edits/draft.js';
import type { Step } from '../../program/edits/steps.js';
import { variablesIn } from '../../program/edits/tokens.js';
import { brief } from '../values.js';
import type { Candidate, Generator } from './candidate.js';
import { collectorsOf } from './collectors.js';
import { say } from './goals.js';

const namesIn = (draft: Draft, run: Step[]): string[] => [
  ...new Set(run.flatMap((step) => variablesIn(draft.source(step)))),
];

/** The run of goals that follows the `->` or `;` at the end of this one. */
const runAfter = (draft: Draft, run: Step[]): Step[] | undefined =>
  draft.steps.find(({ from, depth }) => from > run.at(-1)!.to && depth === run[0].depth)?.run;

/** Goals that give a value to what one branch names and the other does not. */
function settings(draft: Draft, has: string[], lacks: string[]): [goal: string, cost: number][] {
  return has
    .filter((name) => !lacks.includes(name))
    .flatMap((name): [string, number][] => [
      ...draft.names
        // Of two that could be either way round, the one that is named first is the result.
        .filter(
          (other, at) => at > draft.names.indexOf(name) || !has.includes(other) || lacks.includes(other),
        )
        .map((other): [string, number] => [`${name} = ${other}`, has.includes(other) ? 4 : 5.5]),
      ...['0', '[]'].map((value): [string, number] => [`${name} = ${value}`, 5.5]),
    ]);
}

/** An `else` that is missing, or a branch that leaves a variable without the value that the other gives it. */
function completed(draft: Draft, condition: Step): Candidate[] {
  const then = condition.end.text === '->' && !condition.grammar ? runAfter(draft, condition.run) : undefined;
  if (!then) return [];
  const last = then.at(-1)!;
  const otherwise = last.end.text === ';' ? runAfter(draft, then) : undefined;
  if (!otherwise)
    return settings(draft, namesIn(draft, then), []).map(([goal, cost]) => ({
      patch: draft.insert(last.to, ` ; ${goal}`),
      summary: `Add the branch ; ${goal}`,
      cost,
    }));
  return [
    [then, otherwise],
    [otherwise, then],
  ].flatMap(([full, short]) =>
    settings(draft, namesIn(draft, full), namesIn(draft, short)).map(([goal, cost]) => ({
      patch: draft.after(short.at(-1)!, goal),
      summary: `Add ${goal} after ${say(draft, short.at(-1)!)}`,
      cost,
    })),
  );
}

/** The two branches, each in the other's place. */
function exchanged(draft: Draft, condition: Step): Candidate[] {
  const then = condition.end.text === '->' ? runAfter(draft, condition.run) : undefined;
  const otherwise = then?.at(-1)?.end.text === ';' ? runAfter(draft, then) : undefined;
  if (!then || !otherwise || otherwise.at(-1)!.end.text === '->') return [];
  const [a, b] = [then, otherwise].map((run) => ({ from: run[0].from, to: run.at(-1)!.to }));
  const patch = [...draft.put(a, draft.source(b)), ...draft.put(b, draft.source(a))];
  return [{ patch, summary: 'Swap the two branches', cost: 4.5 }];
}

/** A goal after `findall/3` or its like that was meant for each answer. */
export function gathered(draft: Draft, step: Step): Candidate[] {
  return step.run.slice(0, step.run.indexOf(step)).flatMap((earlier) => {
    const collector = collectorsOf(draft).find(({ from }) => from === earlier.from);
    const inside = collector ? variablesIn(draft.source(collector.inner)) : [];
    if (!collector || !namesIn(draft, [step]).some((name) => inside.includes(name))) return [];
    return {
      patch: [...collector.extended(draft.source(step)), ...draft.drop(step)],
      summary: `Move ${brief(draft.quote(step))} into the goal of ${collector.name}`,
      cost: 4,
    };
  });
}

export const branchEdits: Generator = (draft) =>
  draft.steps.flatMap((step) =>
    [completed, exchanged, gathered].flatMap((generate) => generate(draft, step)),
  );
