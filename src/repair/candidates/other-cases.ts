/** A rule that a predicate lacks, made after the pattern of one that it has. */
import type { Draft } from '../../program/edits/draft.js';
import { applyEdits, type Patch } from '../../program/edits/edit.js';
import { oneLine, renamed, variablesIn } from '../../program/edits/tokens.js';
import { brief } from '../values.js';
import { type Candidate, choicesOf, type Generator } from './candidate.js';
import { isCut } from './goals.js';
import { opposite } from './guards.js';
import { callWith, listAt } from './recursion.js';

/** With `_` for each variable that stands alone. */
function tidied(text: string): string {
  const names = variablesIn(text);
  const alone = names.filter((name) => names.indexOf(name) === names.lastIndexOf(name));
  return renamed(text, new Map(alone.map((name) => [name, '_'])));
}

export function newRule(draft: Draft, text: string, cost: number, above = false): Candidate {
  const rule = tidied(text);
  const summary = `Add the clause ${brief(oneLine(rule).slice(0, -1))}`;
  return { patch: above ? draft.above(rule) : draft.below(rule), summary, cost };
}

/** For the items that the clause's test turns away: they are passed over, or kept. */
function otherwise(draft: Draft): Candidate[] {
  const { clause, body } = draft;
  const call = clause.goals.find((goal) => goal.predicate === clause.predicate)?.term;
  const head = draft.argumentsOf(clause.head);
  const inner = call ? draft.argumentsOf(call).map((arg) => draft.quote(arg)) : [];
  const item = head.map((arg) => listAt(draft, arg)?.items[0]).find(Boolean);
  if (!call?.span || inner.length !== head.length) return [];
  const test = body.find((step) => step.to < call.span!.from && !isCut(draft, step) && !step.grammar);
  // Without a test, it is the head that picks the items: by a constant, or by a variable that it has twice.
  const picked = item && !test ? draft.quote(item) : '_';
  const isPicky =
    item?.term.kind !== 'var' ||
    draft.occurrences(picked).some((each) => !each.goal && each.from !== item.from);
  const other = picked !== '_' && isPicky ? draft.fresh('Other') : null;
  const guards = [
    ...(test ? [[opposite(draft.quote(test))]] : other ? [[`${other} \\= ${picked}`]] : []),
    [],
  ];
  const choices = head.map((arg, index) => {
    const below = inner[index];
    if (other && listAt(draft, arg)?.items[0] === item) return [[`[${other}|${below}]`, below]];
    const outer = draft.quote(arg);
    const first = other ?? (item && draft.quote(item));
    const kept = first && (outer === below || listAt(draft, arg)) ? [[`[${first}|${below}]`, below]] : [];
    return outer === below ? [[outer, below], ...kept] : [[outer, below], [below, below], ...kept];
  });
  return choicesOf(choices, 32).flatMap((way) =>
    guards.map((guard) => {
      const [outer, below] = [0, 1].map((side) =>
        callWith(
          draft,
          way.map((pair) => pair[side]),
        ),
      );
      return newRule(draft, draft.rule(outer, [...guard, below]), guard.length > 0 ? 4.5 : 5.5);
    }),
  );
}

/** Looks further down a list that the clause looks at the start of. */
function further(draft: Draft): Candidate[] {
  const head = draft.argumentsOf(draft.clause.head);
  const names = head.map((arg, index) =>
    arg.term.kind === 'var' && arg.term.name !== '_' ? arg.term.name : draft.fresh('ABCDEF'[index] ?? 'A'),
  );
  const rest = draft.fresh('Rest');
  return head.flatMap((arg, index) => {
    if (!listAt(draft, arg)) return [];
    const [outer, below] = [`[_|${rest}]`, rest].map((list) => callWith(draft, names.with(index, list)));
    return [newRule(draft, draft.rule(outer, [below]), 5.5)];
  });
}

/** A relation that should hold over any number of steps, and one that lacks its single step. */
function chained(draft: Draft): Candidate[] {
  const { clause, body } = draft;
  const [x, y, ...more] = draft.argumentsOf(clause.head).map((arg) => draft.quote(arg));
  if (!y || more.length > 0) return [];
  const middle = draft.fresh('Z');
  return clause.goals.flatMap(({ term, predicate }) => {
    if (
      term.kind !== 'compound' ||
      term.args.length !== 2 ||
      predicate === null ||
      predicate === clause.predicate
    )
      return [];
    const head = callWith(draft, [x, y]);
    const steps = (a: string, b: string): string[] => [
      `${term.name}(${a}, ${b})`,
      `${term.name}(${b}, ${a})`,
    ];
    return body.length > 1
      ? steps(x, y).map((step) => newRule(draft, draft.rule(head, [step]), 5, true))
      : steps(x, middle).map((step) =>
          newRule(draft, draft.rule(head, [step, callWith(draft, [middle, y])]), 5.5),
        );
  });
}

/** A second clause: this one, as a patch would leave it. */
export function copy(draft: Draft, patch: Patch, cost: number): Candidate {
  const { span } = draft.clause;
  const moved = patch.map((splice) => ({
    ...splice,
    from: splice.from - span.from,
    to: splice.to - span.from,
  }));
  return newRule(draft, applyEdits(draft.source(span), moved), cost);
}

/** A second clause that differs from this one by one edit, as `mother` does from `father`. */
export const copies = (draft: Draft, edits: Candidate[]): Candidate[] =>
  draft.neck || draft.variables.length > 0
    ? edits.map(({ patch, cost }) => copy(draft, patch, cost + 1.5))
    : [];

/** The clause that lets a loop by failure succeed in the end. */
function afterFailure(draft: Draft): Candidate[] {
  const last = draft.body.at(-1);
  const { head } = draft.clause;
  if (!last || !/^(fail|false)$/.test(draft.source(last)) || !head.span) return [];
  const blanks = draft.argumentsOf(head).map(() => '_');
  return [newRule(draft, `${blanks.length > 0 ? callWith(draft, blanks) : draft.source(head.span)}.`, 3)];
}

export const otherCases: Generator = (draft) =>
  [...(draft.clause.head.kind === 'compound' ? [otherwise, further, chained] : []), afterFailure].flatMap(
    (generate) => generate(draft),
  );
