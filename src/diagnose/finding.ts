/** Where a search ends: in a verdict, or in the reasons why there is none. */
import type { Clause, Program } from '../program/program.js';
import { remark } from './remarks.js';
import { say, type Ground } from './sentences.js';
import type { Remark, Verdict, VerdictKind } from './verdict.js';

export interface Undecided {
  verdict: null;
  reasons: Ground[];
  suspects: Remark[];
  /** The verdict, if what could not be seen is taken to be right. */
  presumed?: Verdict;
}

/** With `unless`, the verdict rests on what cannot be seen: always, or if a child could not be judged. */
export type Finding =
  { verdict: Verdict; unless?: { when: 'always' | 'doubt'; instead: Undecided } } | Undecided;

export const noVerdict = (reasons: Ground[], suspects: Remark[] = []): Undecided => ({
  verdict: null,
  reasons,
  suspects,
});

/** Puts a verdict's reasons in words. */
export function worded<Given extends { reasons: Ground[] }>(
  verdict: Given,
): Given & Pick<Verdict, 'summary' | 'notes'> {
  const [summary, ...notes] = verdict.reasons.map(say);
  return { ...verdict, summary, notes };
}

export function verdictOn(
  program: Program,
  clause: Clause,
  kind: VerdictKind,
  details: Pick<Verdict, 'reasons' | 'instance' | 'convicted'> & Partial<Verdict>,
): { verdict: Verdict } {
  const { file, line } = remark(program, clause, '');
  const { indicator: predicate } = program.predicates[clause.predicate ?? 0];
  const none = { evidence: [], slice: [], related: [], attempts: [], conflict: [], unchecked: 0 };
  return { verdict: worded({ kind, predicate, file, line, clause: clause.id, ...none, ...details }) };
}
