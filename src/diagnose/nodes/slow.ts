/** A call takes too long, as it works out the same calls again and again. They, and the way to them, must be right first. */
import { reworkOf, type Rework } from '../../tree/rework.js';
import type { Run } from '../../tree/run.js';
import { describeInstance } from '../../tree/value.js';
import { childOf } from '../children/relied-on.js';
import { noVerdict, verdictOn } from '../finding.js';
import { leaf, startingWith, type Inquiry, type Inside } from '../node.js';
import type { Ground } from '../sentences.js';
import { Path } from './endless.js';

export async function insideSlow(inquiry: Inquiry, run: Run): Promise<Inside> {
  const rework = await reworkOf(run);
  if (!rework) return leaf(noVerdict([{ kind: 'no-rework', calls: run.calls }]));
  const { proof, root, calls, counted } = rework;
  const path = rework.path.slice(1, Math.min(root + 1, rework.path.length - 1));
  const seen = { proof, path, generates: false, horizon: null, later: null };
  const atEnd = (): Promise<Inside> => insideMaker(inquiry, run, rework);
  const inside = await (path.length > 1 ? new Path(inquiry, run, seen, atEnd).top() : atEnd());
  return { ...inside, notes: [{ kind: 'recomputed', calls, counted }] };
}

async function insideMaker(inquiry: Inquiry, run: Run, rework: Rework): Promise<Inside> {
  const { program } = run;
  const { proof, path, calls, until, predicate } = rework;
  const [node, repeat] = path.slice(-2);
  const clause = proof.tree.clause(node);
  const site = proof.tree.site(repeat);
  if (clause.origin !== 'source' || !site) return leaf(noVerdict([{ kind: 'goal-itself' }]));
  const { call } = await proof.visit(node);
  const children = [];
  for (const { id } of calls.slice(0, 2)) {
    const made = {
      ...(await run.inspect(id, { most: 0, calls: until })),
      clause: clause.id,
      goal: site.index,
    };
    children.push(...childOf(inquiry, run, made, true, 'optional'));
  }
  for (const child of children) child.node.reason = { kind: 'slow' };
  const reason: Ground = {
    kind: 'reworks',
    indicator: program.predicates[predicate].indicator,
    goal: site.index,
  };
  const finding = verdictOn(program, clause, 'slow', {
    reasons: [reason],
    instance: describeInstance(call.instance),
    slice: [site.term.id],
    convicted: () => ({ run, call, answer: null, proof, node, inspect: () => proof.inspect(node) }),
  });
  return startingWith(children, leaf(finding));
}
