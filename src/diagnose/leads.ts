/** A diagnosis follows one lead to the next, until one ends in a finding. */
import type { Path } from '../program/program.js';
import type { Criterion } from '../slice/tree-slice.js';
import type { CallId, Inspection, Proof, Run } from '../tree/run.js';
import type { Interview } from './interview.js';
import type { Exchange, Question } from './question.js';
import type { Remark, Slicing, StrategyName, Verdict } from './verdict.js';

/** A call of a proof gave a wrong answer, or raised an error that it should not have. */
export interface WrongLead {
  lead: 'wrong';
  run: Run;
  proof: Proof;
  node: number;
  /** Null for the symptom itself. */
  exchange: Exchange | null;
  /** What is wrong, if it is known more finely than the call: positions, or a path into its answer. */
  criteria?: Criterion[];
  mark?: Path;
  /** For a loop: the call that it should not have made. */
  misstep?: number;
}

/** A call did not give all the answers that it should, or not in their order. */
export interface MissingLead {
  lead: 'missing';
  run: Run;
  call: CallId;
  exchange: Exchange | null;
  /** Looks inside the call, listing this many calls of each goal. */
  inspect(most?: number): Promise<Inspection>;
  ordered: boolean;
  expected?: string;
}

export interface Finding {
  lead: 'finding';
  verdict: Verdict | null;
  notes: string[];
  suspects: Remark[];
  /** The answer that led here. */
  exchange: Exchange | null;
}

export type Lead = WrongLead | MissingLead | Finding;

export const noVerdict = (notes: string[], suspects: Remark[] = []): Finding => ({
  lead: 'finding',
  verdict: null,
  notes,
  suspects,
  exchange: null,
});

/** What all parts of one diagnosis share. */
export interface Inquiry {
  interview: Interview;
  strategy: StrategyName;
  slice: Slicing;
  confirm: boolean;
  certain: boolean;
  suspicion(clause: number): number;
  /** The questions asked about each proof's nodes, so that a search can be taken up again after an undo. */
  asked: Map<Proof, Map<number, Question>>;
}
