/** The one rule for children: what the clause's proof used, and what its commitments relied on. */
import { type Clause, indicatorOf, termsOf } from '../../program/program.js';
import type { Focus } from '../../slice/focus.js';
import type { Inspection } from '../../tree/run.js';
import { isGround } from '../../tree/value.js';
import { listed, Lazy, type Children, type Inquiry, type ProofLead } from '../node.js';
import { MOST_CHECKED, withLateFailures } from './listing.js';
import {
  childOf,
  commitmentOver,
  goalOf,
  type InnerCall,
  isReliedOn,
  kinOf,
  reliesOnMore,
} from './relied-on.js';
import { unusualCalls } from './unusual.js';
import { Used } from './used.js';

export interface Family {
  used: Used;
  reliedOn: Lazy<Children>;
  /** Those of `reliedOn` that no trust should cover. */
  unusual: Lazy<Children>;
  /** Null if nothing outside the proof can have mattered. */
  inspection: Lazy<{ found: Inspection | null }>;
  /** The ids of the terms of the node's clause that are in the slice. */
  terms(): number[];
}

export function childrenOf(inquiry: Inquiry, lead: ProofLead, focus: Focus, excluded?: number): Family {
  const { run, proof, node } = lead;
  const { tree } = proof;
  const { program } = tree;
  const clause: Clause = tree.clause(node);
  const isOpen = tree.isOpen(node);
  const used = new Used(inquiry, lead, focus, excluded);
  const inspection = new Lazy(async () => {
    const isHidden = clause.origin === 'opaque' || clause.origin === 'asserted';
    const isNeeded = !isHidden && (isOpen || inquiry.confirm || reliesOnMore(program, clause));
    if (!isNeeded) return { found: null };
    const inspect = (most?: number): Promise<Inspection> => proof.inspect(node, most);
    return { found: await (inquiry.confirm ? inspect(MOST_CHECKED) : withLateFailures(inspect)) };
  });
  const outside = new Lazy(
    async (): Promise<{ calls: InnerCall[]; decisive: InnerCall[]; omitted: number }> => {
      const { found } = await inspection.load();
      if (!found) return { calls: [], decisive: [], omitted: 0 };
      // The call that the error is in is a node of the proof.
      const raising =
        tree.children(node).some((child) => tree.isOpen(child)) &&
        found.calls.findLast(({ ending }) => ending === 'error');
      const calls = found.calls.filter((call) => call.ending !== 'unfinished' && call !== raising);
      const decisive = calls.filter((call) =>
        isReliedOn(
          program,
          {
            clause,
            isOpen,
            ran: (goal) => tree.ran(node, goal),
            isInSlice: (goal) => !used.prunes || used.slice.hasPosition(node, goal.term.id),
          },
          call,
        ),
      );
      return { calls, decisive, omitted: found.omitted };
    },
  );
  const reliedOn = new Lazy(async () => {
    const { calls, decisive, omitted } = await outside.load();
    // A cut or a condition takes the first answer, so it can matter which comes first.
    const mayHaveDecided = (call: InnerCall): boolean =>
      inquiry.certain ||
      (commitmentOver(program, call) !== null && (call.choice || call.ending !== 'pending'));
    const children = decisive.flatMap((call) =>
      childOf(inquiry, run, call, false, 'suspect').map((child) => ({
        ...child,
        kin: kinOf(program, call),
      })),
    );
    // The only call under a collector is there for its answers, so it matters how many it has even if it is ground.
    const isCounted = (call: InnerCall): boolean =>
      call.total === 1 &&
      isGround(call.call.instance.value) &&
      /^(findall|bagof|aggregate_all)\//.test(indicatorOf(goalOf(program, call).term)) &&
      calls.filter(({ clause, goal }) => clause === call.clause && goal === call.goal).length === 1;
    const counted = decisive
      .filter(isCounted)
      .flatMap((call) => childOf(inquiry, run, call, true, 'optional'));
    const exact = inquiry.confirm
      ? calls.filter(mayHaveDecided).flatMap((call) => childOf(inquiry, run, call, true, 'pruned'))
      : [];
    return listed([...counted, ...children, ...exact], decisive.length > 0 || inquiry.certain ? omitted : 0);
  });
  const unusual = new Lazy(async () => unusualCalls(inquiry, run, (await outside.load()).decisive));
  const terms = (): number[] =>
    termsOf(program, clause).flatMap(({ id }) => (used.slice.hasPosition(node, id) ? [id] : []));
  return { used, reliedOn, unusual, inspection, terms };
}
