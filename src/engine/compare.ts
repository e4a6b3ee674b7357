/** How a program's own answers to a call compare with those of another. See prolog/judge/. */
import type { Path } from '../program/program.js';
import { term, type Argument } from './protocol.js';

/** Calls and answers are given as the `source` of their instances. */
export type Claim =
  | { kind: 'answer'; call: string; answer: string }
  | { kind: 'answers'; call: string; answers: string[]; most: number }
  | { kind: 'step'; call: string; next: string; most: number };

/** `more`: it was not asked for more answers. */
export type Ending = 'more' | 'exhausted' | 'limit' | 'error';

interface Own {
  /** How many answers this program gave. */
  count: number;
  ending: Ending;
  error: { term: string } | null;
}

export interface Comparison {
  answer: Own & {
    right: boolean;
    mark: Path | null;
    /** If the answers did not run out: how the other program's answer ends when called as it is. */
    direct: Ending | null;
  };
  answers: Own & {
    /** How many answers, from the first, are the same in both. */
    agree: number;
    /** The first of the other program's answers, from 1, that is none of these, and where it differs. */
    wrong: number | null;
    mark: Path | null;
    /** The first of these answers, from 1, that the other program lacks, and an instance of it. */
    missing: number | null;
    expected: string | null;
    /** What this program had changed when its answers ran out. */
    changes: string[];
    inferences: number;
  };
  step: Own & { called: boolean };
}

export function claimTerm(claim: Claim): Argument {
  if (claim.kind === 'answer') return term('answer', claim.call, claim.answer);
  return term(claim.kind, claim.call, claim.kind === 'step' ? claim.next : claim.answers, claim.most);
}
