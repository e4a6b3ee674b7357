/** Compares the clauses that a script names with those of a verdict. */
import type { Verdict } from '../diagnose/verdict.js';
import { type Links, sameFile } from '../program/files.js';
import type { Expectation, Site } from './script.js';

/** A nonterminal may be written `name//N`. */
const fullArity = (indicator: string): string =>
  indicator.replace(/(?<=[\p{L}\p{N}_'])\/\/(\d+)$/u, (_, arity) => `/${Number(arity) + 2}`);

export const samePredicate = (a: string, b: string): boolean => fullArity(a) === fullArity(b);

export const sameSite = (files: Links, a: Site, b: Site): boolean =>
  a.line === b.line && samePredicate(a.predicate, b.predicate) && sameFile(files, a.file, b.file);

export const siteOf = ({ predicate, file, line }: Site): Site => ({ predicate, file, line });

export const expectationOf = (verdict: Verdict | null): Expectation =>
  verdict ? { kind: verdict.kind, ...siteOf(verdict) } : { kind: 'none' };

export function meets(files: Links, verdict: Verdict | null, expect: Expectation): boolean {
  if (expect.kind === 'none') return verdict === null;
  if (!verdict) return false;
  // Which clause came closest to a missing case is a guess, so any that was tried will do.
  const tried = expect.kind === 'missing-case' ? verdict.attempts : [];
  return (
    (verdict.kind === expect.kind && sameSite(files, verdict, expect)) ||
    tried.some(({ file, line }) => sameSite(files, { ...verdict, file, line }, expect))
  );
}
