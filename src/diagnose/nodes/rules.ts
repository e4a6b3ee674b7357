/**
 * CHR. A firing is a call of its rule, so a wrong one convicts the rule as it would a clause. A constraint that does
 * the wrong thing, though each rule that it fired did right, lacks a firing.
 */
import { rulesOf } from '../../program/chr.js';
import type { Program } from '../../program/program.js';
import { describeInstance } from '../../tree/value.js';
import { noVerdict, verdictOn, worded, type Finding } from '../finding.js';
import { Lazy, withRelated, type Inside } from '../node.js';
import { remark } from '../remarks.js';
import type { Ground } from '../sentences.js';
import type { Convicted, Verdict } from '../verdict.js';

export function withRules(program: Program, inside: Inside): Inside {
  if (rulesOf(program).length === 0) return inside;
  const finding = new Lazy(async () => {
    const found = await inside.finding.load();
    if (!found.verdict) return found;
    const { verdict } = found;
    const { id, nature } = program.predicates[program.clauses[verdict.clause].predicate ?? 0];
    if (nature === 'constraint') return lacksFiring(program, id, verdict);
    if (nature === 'rule')
      return { verdict: worded({ ...verdict, reasons: [ofRule(verdict), ...verdict.reasons.slice(1)] }) };
    // Binding a variable wakes the constraints on it.
    const wakes = verdict.convicted().call.instance.constraints.length > 0;
    const woken = wakes ? rulesOf(program).map((rule) => remark(program, rule, { kind: 'could-fire' })) : [];
    return withRelated({ ...inside, finding: Lazy.of(found) }, woken).finding.load();
  });
  return { ...inside, finding };
}

function ofRule({ kind, reasons: [first] }: Verdict): Ground {
  if (kind === 'wrong-clause') return { kind: 'wrong-firing' };
  return kind === 'missing-case' ? { kind: 'failed-firing' } : first;
}

async function lacksFiring(program: Program, constraint: number, verdict: Verdict): Promise<Finding> {
  const { indicator } = program.predicates[constraint];
  const convicted: Convicted = verdict.convicted();
  const { calls } = await convicted.inspect();
  const rules = rulesOf(program, constraint);
  const fired = new Set(calls.map(({ call }) => call.predicate));
  const blamed = rules.find(({ predicate }) => !fired.has(predicate)) ?? rules[0];
  const remarks = rules.map((rule) =>
    remark(program, rule, { kind: fired.has(rule.predicate) ? 'fired' : 'could-fire' }),
  );
  if (!blamed || verdict.kind === 'error' || verdict.kind === 'bad-call')
    return noVerdict([{ kind: 'shows-in', call: describeInstance(convicted.call.instance) }], remarks);
  return verdictOn(program, blamed, 'missing-case', {
    predicate: indicator,
    reasons: [{ kind: 'no-firing', indicator }],
    instance: verdict.instance,
    related: remarks.filter(({ clause }) => clause !== blamed.id),
    convicted: verdict.convicted,
  });
}
