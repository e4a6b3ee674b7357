/** A clause that a directive worked out and asserted. The calls that the directive made are children of it too. */
import { textOf } from '../../program/location.js';
import { calleesOf, type Clause, type Program } from '../../program/program.js';
import { stateUsers } from '../../program/state.js';
import type { Run } from '../../tree/run.js';
import { noVerdict, worded, type Finding } from '../finding.js';
import { Lazy, listed, type Inquiry, type Inside } from '../node.js';
import { remark } from '../remarks.js';
import { reachable } from './unseen.js';

/** The goal of the directive that made a clause which it does not spell out. */
function makerOf(program: Program, { origin, span, head }: Clause): string | null {
  const text = origin === 'source' && span && !head.span ? textOf(program, span) : '';
  const goal = /^[:?]-([^]*)\.\s*$/.exec(text)?.[1];
  return (
    goal?.replace(/^\s*initialization\b\s*/, '').replace(/^\(([^]*),\s*(?:now|after_load)\s*\)$/, '$1') ??
    null
  );
}

export function withDirectives(inquiry: Inquiry, run: Run, inside: Inside): Inside {
  const { program } = run;
  if (!program.clauses.some((clause) => makerOf(program, clause) !== null)) return inside;
  const making = new Lazy(async (): Promise<{ within?: Inside; finding: Finding }> => {
    const finding = await inside.finding.load();
    const { verdict } = finding;
    const clause = verdict && program.clauses[verdict.clause];
    const goal = clause && makerOf(program, clause);
    if (!verdict || !clause || !goal) return { finding };
    const again = goal === run.goal ? null : await run.beside(goal);
    const called = (again?.program.clauses.at(-1)?.goals ?? [])
      .flatMap(calleesOf)
      .filter((id) => id !== clause.predicate);
    const within =
      again?.outcome.kind === 'answer' && again.proof && called.length > 0
        ? await inquiry.open(
            'answer',
            { run: again, proof: again.proof, node: 0 },
            { ...inquiry, slice: 'none' },
          )
        : undefined;
    // Run again, a call that asserts need not do what it did then.
    const { writers } = stateUsers(program);
    const isSure =
      again !== null &&
      (called.length === 0 || (within !== undefined && !called.some((id) => writers.has(id))));
    if (isSure)
      return {
        within,
        finding: {
          verdict: worded({
            ...verdict,
            reasons: [
              {
                kind: verdict.kind === 'missing-case' ? 'asserts-too-few' : 'asserts-wrong',
                indicator: verdict.predicate,
              },
            ],
          }),
        },
      };
    const why = { kind: 'preloaded', indicator: verdict.predicate } as const;
    const suspects = [remark(program, clause, { kind: 'makes-call' }), ...reachable(program, called)];
    return { within, finding: noVerdict([{ kind: 'shows-in', call: verdict.instance }, why], suspects) };
  });
  const more = [
    new Lazy(async () => (await making.load()).within?.children ?? listed([])),
    new Lazy(async () => (await making.load()).within?.more[0].load() ?? listed([])),
  ];
  return {
    ...inside,
    more: [...inside.more, ...more],
    finding: new Lazy(async () => (await making.load()).finding),
  };
}
