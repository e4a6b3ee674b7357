/** Compares the clauses that a script names with those of a verdict. */
import { realpathSync } from 'node:fs';
import type { Verdict } from '../diagnose/verdict.js';
import type { Expectation, Site } from './script.js';

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

export const sameFile = (a: string, b: string): boolean => a === b || realPath(a) === realPath(b);

/** A nonterminal may be written `name//N`. */
const fullArity = (indicator: string): string =>
  indicator.replace(/(?<=[\p{L}\p{N}_'])\/\/(\d+)$/u, (_, arity) => `/${Number(arity) + 2}`);

export const samePredicate = (a: string, b: string): boolean => fullArity(a) === fullArity(b);

export const sameSite = (a: Site, b: Site): boolean =>
  a.line === b.line && samePredicate(a.predicate, b.predicate) && sameFile(a.file, b.file);

export const siteOf = ({ predicate, file, line }: Site): Site => ({ predicate, file, line });

export const expectationOf = (verdict: Verdict | null): Expectation =>
  verdict ? { kind: verdict.kind, ...siteOf(verdict) } : { kind: 'none' };

export function meets(verdict: Verdict | null, expect: Expectation): boolean {
  if (expect.kind === 'none') return verdict === null;
  return verdict?.kind === expect.kind && sameSite(verdict, expect);
}
