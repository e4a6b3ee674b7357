/** What the kinds of node that are in a proof share: the inside of a call that got as far as using a clause. */
import { commitments } from '../../program/commitment.js';
import type { Clause, Program } from '../../program/program.js';
import { inputsOf, type Focus } from '../../slice/focus.js';
import type { Inspection } from '../../tree/run.js';
import { describeInstance } from '../../tree/value.js';
import { filtersOf } from '../children/filters.js';
import { childrenOf } from '../children/index.js';
import { noVerdict, verdictOn, type Finding } from '../finding.js';
import { Lazy, listed, type Inquiry, type Inside, type ProofLead } from '../node.js';
import { detailsOf } from '../questions.js';
import { goalText, lineOf } from '../remarks.js';
import type { Ground } from '../sentences.js';
import type { Verdict, VerdictKind } from '../verdict.js';
import { earlierClauses, passedOver } from './passed-over.js';
import { printers, unseenIn } from './unseen.js';

/** What the clause is blamed for. */
export interface Charge extends Partial<Verdict> {
  kind: VerdictKind;
  reasons: Ground[];
}

/** `excluded` is a call that the clause should not have made. */
export function insideClause(
  inquiry: Inquiry,
  lead: ProofLead,
  focus: Focus,
  charge: Charge,
  excluded?: number,
): Inside {
  const { run, proof, node } = lead;
  const { tree } = proof;
  const { program } = tree;
  const clause = tree.clause(node);
  const { used, reliedOn, unusual, inspection, terms } = childrenOf(inquiry, lead, focus, excluded);

  const finding = new Lazy(async (): Promise<Finding> => {
    const { call, answer } = await proof.visit(node);
    const { found } = await inspection.load();
    if (clause.origin === 'goal') return noVerdict([{ kind: 'goal-itself' }], printers(tree, node));
    const unseen = unseenIn(program, {
      instance: answer ?? call.instance,
      clauses: [clause],
      tree,
      node,
      unknown: charge.reasons.find((each) => each.kind === 'undefined')?.indicator,
    });
    if (unseen) return unseen;
    // With no answer to be wrong, what is wrong may be what it printed.
    const isMute = !tree.isOpen(node) && tree.modes(node).every((mode) => mode === 'inherited');
    return verdictOn(program, clause, charge.kind, {
      instance: describeInstance(answer ?? call.instance),
      slice: terms(),
      convicted: () => ({ run, call, answer, proof, node, inspect: () => proof.inspect(node) }),
      ...charge,
      reasons: [...charge.reasons, ...(found ? failedConditions(program, clause, found) : [])],
      related: [
        ...(charge.related ?? []),
        ...(found ? earlierClauses(program, clause, found, excluded !== undefined) : []),
        ...(isMute ? printers(tree, node) : []),
      ],
    });
  });
  const filters = new Lazy(() =>
    inquiry.slice === 'relevant' && !inquiry.confirm ? filtersOf(lead, used) : listed([]),
  );
  const earlier = new Lazy(async () => {
    const [{ found }, { verdict }] = [await inspection.load(), await finding.load()];
    return listed(found && verdict ? passedOver(inquiry, program, found, verdict) : []);
  });

  let sliced: Set<number> | undefined;
  return {
    children: used,
    more: [reliedOn, unusual, filters, earlier],
    finding,
    own: { clause: clause.id, share: () => used.share(node) },
    slice: () => (sliced ??= used.prunes ? used.slice.terms() : new Set()),
    despite({ place }, exchange) {
      if (place?.proof !== proof) return null;
      const call = exchange.question.call.instance.text;
      const isOwn = tree.parent(place.node) === node && charge.kind !== 'loop';
      const blamed: Charge = isOwn ? { kind: 'bad-call', reasons: [{ kind: 'bad-call', call }] } : charge;
      return insideClause(
        inquiry,
        lead,
        inputsOf(tree, place.node, detailsOf(exchange).mark),
        blamed,
        excluded,
      );
    },
  };
}

function failedConditions(program: Program, clause: Clause, { attempts }: Inspection): Ground[] {
  const traces = attempts.find((attempt) => attempt.clause === clause.id)?.goals ?? [];
  return traces.flatMap(({ goal: index, failed: called }): Ground[] => {
    const goal = goalText(program, clause.goals[index]);
    if (commitments(clause)[index] !== 'condition' || called === null || !goal) return [];
    return [{ kind: 'rests-on-condition', goal, line: lineOf(program, clause, clause.goals[index]), called }];
  });
}
