/** Goals dropped, moved, negated or joined in another way, and cuts. */
import type { Draft } from '../../program/edits/draft.js';
import type { Step } from '../../program/edits/steps.js';
import { variablesIn } from '../../program/edits/tokens.js';
import { brief } from '../values.js';
import { type Candidate, change, type Generator } from './candidate.js';

export const say = (draft: Draft, step: Step): string => {
  const text = draft.quote(step);
  return text === '!' ? 'the cut' : brief(text);
};

export const isCut = (draft: Draft, step: Step): boolean => draft.source(step) === '!';

export const dropped = (draft: Draft, step: Step): Candidate => ({
  patch: draft.drop(step),
  summary: `Drop ${say(draft, step)}`,
  cost: isCut(draft, step) ? 3 : 5,
  like: `drop ${draft.quote(step)}`,
  disables: isCut(draft, step) ? undefined : 'goal',
});

/** The step at each other place of its run. */
export function moves(draft: Draft, step: Step): (Candidate & { later: boolean })[] {
  const at = step.run.indexOf(step);
  return step.run.flatMap((other, index) => {
    if (index === at) return [];
    const later = index > at;
    const verb = isCut(draft, step) ? 'Move' : 'Call';
    const summary = `${verb} ${say(draft, step)} ${later ? 'after' : 'before'} ${say(draft, other)}`;
    return [{ patch: draft.move(step, index), summary, cost: 3.8 + 0.2 * Math.abs(index - at), later }];
  });
}

/** The step at each later place. It is cheapest where the other goals have first met all its variables. */
export function postponed(draft: Draft, step: Step): Candidate[] {
  const others = step.run.filter((each) => each !== step).map((each) => variablesIn(draft.source(each)));
  const met = Math.max(
    ...variablesIn(draft.source(step)).map((name) => others.findIndex((all) => all.includes(name))),
  );
  const at = step.run.indexOf(step);
  return moves(draft, step)
    .filter(({ later }) => later)
    .map((move, index) => (at + index < met ? { ...move, cost: move.cost + 2 } : move));
}

export function cuts(draft: Draft): Candidate[] {
  const { body } = draft;
  if (draft.clause.neck === '=>') return [];
  const first = {
    patch: draft.before(body[0], '!'),
    summary: 'Add a cut after the head',
    cost: 4,
    like: 'cut 0',
  };
  const later = body.map((step, index) => ({
    patch: draft.after(step, '!'),
    summary: `Add a cut after ${say(draft, step)}`,
    cost: 4 + 0.1 * (index + 1),
    like: `cut ${index + 1}`,
  }));
  const isBeside = (index: number): boolean =>
    [body[index - 1], body[index]].some((step) => step && isCut(draft, step));
  return [first, ...later].filter((_, index) => !isBeside(index));
}

function negated(draft: Draft, step: Step): Candidate[] {
  const text = draft.source(step);
  if (text === '!') return [];
  const inner = /^\\\+\s*([^]+)$/.exec(text)?.[1] ?? /^not\(([^]+)\)$/.exec(text)?.[1];
  if (inner) return [change(draft, step, inner, 4)];
  const once = step.grammar || !/^[a-z]\w*\(/.test(text) ? [] : [change(draft, step, `once(${text})`, 6)];
  return [change(draft, step, `\\+ ${text}`, 4.5), ...once];
}

/** `,` for `;` or `->`, and a choice that lacks its brackets or its last branch. */
function joined(draft: Draft, step: Step): Candidate[] {
  const { end, run } = step;
  const next = draft.steps.find(({ from, depth }) => from > step.to && depth === step.depth);
  const around = (first: Step, last: Step, cost: number, more: Candidate['patch'] = []): Candidate => ({
    patch: [...draft.insert(first.from, '( '), ...more, ...draft.insert(last.to, ' )')],
    summary: `Make ${say(draft, first)} and ${say(draft, last)} a choice, in brackets`,
    cost,
  });
  if (end.text === ',' && next)
    return [
      change(draft, end, ' ;', 6),
      change(draft, end, ' ->', 6.5),
      around(step, next, 6, draft.put(end, ' ;')),
    ];
  if (end.text === '->' && next?.run.at(-1)?.end.text !== ';' && next)
    return [
      { patch: draft.insert(next.run.at(-1)!.to, ' ; true'), summary: 'Add the branch ; true', cost: 4 },
      change(draft, end, ',', 5),
    ];
  if (end.text === '->') return [change(draft, end, ',', 5)];
  if (end.text !== ';' || !next) return [];
  return [
    change(draft, end, ',', 4),
    ...run.flatMap((first) => next.run.map((last) => around(first, last, step.depth === 0 ? 3.5 : 4.5))),
  ];
}

/** A goal that changes a value which should have been passed on as it is. */
function bypassed(draft: Draft, step: Step): Candidate[] {
  const names = [...new Set(variablesIn(draft.source(step)))];
  if (names.length !== 2 || step.depth > 0) return [];
  const outside = draft.occurrences(names[1]).filter(({ from }) => from < step.from || from >= step.to);
  const patch = [...draft.drop(step), ...outside.flatMap((place) => draft.put(place, names[0]))];
  return [{ patch, summary: `Drop ${say(draft, step)}, and use ${names[0]} for ${names[1]}`, cost: 5 }];
}

/** A result in the head keeps a call from reaching the cut, so it is given after the cut. */
export function steadied(draft: Draft): Candidate[] {
  const cut = draft.body.find((step) => isCut(draft, step));
  const result = draft.argumentsOf(draft.clause.head).at(-1);
  if (!cut || !result) return [];
  const name = draft.fresh('Result');
  const goal = `${name} = ${draft.source(result)}`;
  const patch = [...draft.put(result, name), ...draft.after(cut, goal)];
  return [{ patch, summary: `Give the result after the cut: ${brief(goal)}`, cost: 4.5 }];
}

export const goalEdits: Generator = (draft) => [
  ...draft.steps.flatMap((step) => [
    dropped(draft, step),
    ...moves(draft, step),
    ...negated(draft, step),
    ...joined(draft, step),
    ...bypassed(draft, step),
  ]),
  ...cuts(draft),
  ...steadied(draft),
];
