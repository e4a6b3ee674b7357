/** How a program's own answers to a call compare with those of another. See prolog/judge/. */
import type { Path } from '../program/program.js';
import { term, type Argument } from './protocol.js';

/** Calls and answers are given as the `source` of their instances. */
export type Claim = {
  call: string;
  /** The call's variables, by their order from 0, whose values are no part of an answer: a goal's `_`. */
  hidden?: number[];
} & (
  | { kind: 'answer'; answer: string }
  | { kind: 'answers'; answers: string[]; most: number }
  | { kind: 'step'; next: string; most: number }
);

/**
 * `more`: it was not asked for more answers. `process`: it came to a command that no first run has made.
 * `stopped`: it came to some other effect that is not allowed.
 */
export type Ending = 'more' | 'exhausted' | 'limit' | 'error' | 'halt' | 'process' | 'stopped';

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
    /** Some answer's constraints are written otherwise here, so only some of their solutions were tried. */
    sampled: boolean;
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
  const rest =
    claim.kind === 'answer'
      ? [claim.answer]
      : [claim.kind === 'step' ? claim.next : claim.answers, claim.most];
  return term('claim', term(claim.kind, claim.call, ...rest), claim.hidden ?? []);
}
