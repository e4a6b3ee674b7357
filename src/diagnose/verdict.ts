/** What a diagnosis starts from, and what it finds. */
import type { Path } from '../program/program.js';
import type { Call, Inspection, Proof, Run } from '../tree/run.js';
import type { TextMark } from '../tree/text-mark.js';
import type { Instance } from '../tree/value.js';
import type { Exchange } from './exchange.js';
import type { Ground } from './sentences.js';

/** A variable of the goal, or a subterm of it: `S.2.1`. */
export interface GoalMark {
  variable: string;
  path: Path;
}

export type Symptom =
  /** The run's answer is wrong. */
  | { kind: 'wrong'; mark?: GoalMark }
  /** The goal fails, or lacks an answer. `expected` is that answer, written as the whole goal. */
  | { kind: 'missing'; expected?: string }
  /** The run's answer, or else the first after it that does so, repeats an earlier one. */
  | { kind: 'duplicate' }
  /** The run's answer leaves a choice point. */
  | { kind: 'choice' }
  /** What the run printed is wrong. */
  | { kind: 'output'; mark?: TextMark }
  | { kind: 'error' }
  | { kind: 'loop' }
  /** It takes too long, whether or not it was left to end. */
  | { kind: 'slow' }
  | { kind: 'none' };

export const STRATEGIES = ['auto', 'top-down', 'heaviest-first', 'divide', 'single-step'] as const;
export type StrategyName = (typeof STRATEGIES)[number];

export const SLICINGS = ['relevant', 'data', 'none'] as const;
export type Slicing = (typeof SLICINGS)[number];

export const VERDICT_KINDS = ['wrong-clause', 'missing-case', 'bad-call', 'error', 'loop', 'slow'] as const;
export type VerdictKind = (typeof VERDICT_KINDS)[number];

/** A clause or goal, and a sentence about it. */
export interface Remark {
  file: string;
  line: number;
  clause: number;
  text: string;
  /** What the sentence says, as data. */
  reason?: Ground;
}

/** The call in which a convicted clause ran. */
export interface Convicted {
  run: Run;
  call: Call;
  /** The wrong answer, if it gave one. */
  answer: Instance | null;
  /** Where the call is in a proof, if it is in one. */
  proof: Proof | null;
  node: number | null;
  /** An answer that it should have given, written as the whole call. */
  expected?: string;
  inspect(): Promise<Inspection>;
}

export interface Verdict {
  kind: VerdictKind;
  predicate: string;
  /** Absolute. */
  file: string;
  /** The line on which the clause starts. */
  line: number;
  clause: number;
  /** What the clause did wrong, in one sentence. */
  summary: string;
  /** The wrong instance, or the call that is not covered. */
  instance: string;
  /** The answers that convict the clause. */
  evidence: Exchange[];
  /** The ids of the clause's terms that are in the slice. */
  slice: number[];
  /** Other clauses in which the fault can lie, each with the reason. */
  related: Remark[];
  /** For a missing case: why each clause did not apply. */
  attempts: Remark[];
  /** For an answer that comes twice: the clause and the calls of each of its two proofs. */
  ways?: Remark[];
  /** For an inconsistent model: a minimal set of constraints that conflict, each at its own line. */
  conflict: Remark[];
  /** What else the user should know: what the verdict rests on, the error, the cycle of a loop. */
  notes: string[];
  /** How many calls of the clause went unchecked. */
  unchecked: number;
  /** What `summary` and then `notes` say, as data. */
  reasons: Ground[];
  convicted(): Convicted;
}

export interface Diagnosis {
  symptom: Symptom['kind'];
  /** Every question put to the oracle; not the symptom, and no repeats. */
  questions: Exchange[];
  verdict: Verdict | null;
  /** Without a verdict: why not, in sentences. */
  notes: string[];
  /** Without a verdict: the clauses still under suspicion, if there are few. */
  suspects: Remark[];
}
