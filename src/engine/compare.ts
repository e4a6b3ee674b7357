/** How a program's own answers to a call compare with those of another. See prolog/judge/. */
import type { Path } from '../program/program.js';
import type { Behaviour, Limits } from '../tree/run.js';
import { steady } from '../tree/text-mark.js';
import type { Instance } from '../tree/value.js';
import { limitsTerm, term, type Argument } from './protocol.js';

/** Calls and answers are given as the `source` of their instances. */
export type Claim = {
  call: string;
  /** The call's variables, by their order from 0, whose values are no part of an answer: a goal's `_`. */
  hidden?: number[];
} & (
  | { kind: 'answer'; answer: string }
  | { kind: 'answers'; answers: string[]; most: number }
  | { kind: 'prints'; column: number; most: number }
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
    /** The same, even if it cannot be called as it is. */
    lacked: string | null;
    /** The first of the other program's answers, from 1, that it has by then given more often than this one has. */
    repeated: number | null;
    /** What this program had changed when its answers ran out. */
    changes: string[];
    inferences: number;
  };
  prints: Own & { text: string };
  step: Own & { called: boolean };
}

export function claimTerm(claim: Claim): Argument {
  const rest =
    claim.kind === 'answer'
      ? [claim.answer]
      : [
          claim.kind === 'step' ? claim.next : claim.kind === 'prints' ? claim.column : claim.answers,
          claim.most,
        ];
  return term('claim', term(claim.kind, claim.call, ...rest), claim.hidden ?? []);
}

/** The claim that a call gives this answer, or these first answers. Null if one of them cannot be written. */
export async function answerClaim(
  call: Instance,
  answer: Instance,
): Promise<(Claim & { kind: 'answer' }) | null> {
  const [made, given] = await Promise.all([call.source?.(), answer.source?.()]);
  return made && given ? { kind: 'answer', call: made, answer: given } : null;
}

export async function answersClaim(
  { call, answers }: Pick<Behaviour, 'call' | 'answers'>,
  most: number,
): Promise<(Claim & { kind: 'answers' }) | null> {
  const [made, ...given] = await Promise.all([call.instance, ...answers].map((each) => each.source?.()));
  const sources = given.filter((each) => typeof each === 'string');
  return made && sources.length === given.length
    ? { kind: 'answers', call: made, answers: sources, most }
    : null;
}

/** Has a call go as far as it was seen to, and print from this column. */
export async function printsClaim(
  { call, total, ending }: Behaviour,
  column: number,
): Promise<(Claim & { kind: 'prints' }) | null> {
  const made = await call.instance.source?.();
  const most = { pending: total, exhausted: 2 * total + 20, error: total + 1, unfinished: total + 1 }[ending];
  return made ? { kind: 'prints', call: made, column, most } : null;
}

interface OwnEngine {
  request(name: 'judge', args: Argument[]): Promise<unknown>;
  limits: Limits;
}

/** Compares a program with itself: see `Call.standsAlone`. */
export async function standsAlone(
  { request, limits }: OwnEngine,
  call: Instance,
  seen: Instance | Behaviour,
): Promise<boolean> {
  const compare = async <Kind extends Claim['kind']>(claim: (Claim & { kind: Kind }) | null) =>
    claim && ((await request('judge', [claimTerm(claim), limitsTerm(limits)])) as Comparison[Kind] | null);
  if (!('answers' in seen)) return (await compare(await answerClaim(call, seen)))?.right === true;
  const { answers, total, ending } = seen;
  const own = await compare(await answersClaim(seen, Math.max(1, total + Number(ending === 'exhausted'))));
  if (own?.agree !== answers.length) return false;
  return ending !== 'exhausted' || (own.ending === 'exhausted' && own.count === total);
}

/** See `Printed.alone`. */
export async function printsAlone(
  { request, limits }: OwnEngine,
  seen: Behaviour,
  column: number,
): Promise<string | null> {
  const claim = await printsClaim(seen, column);
  const own =
    claim &&
    ((await request('judge', [claimTerm(claim), limitsTerm(limits)])) as Comparison['prints'] | null);
  return own && steady(own.text);
}
