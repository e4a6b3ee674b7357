/** Which children go unasked, as enough like them were right, or were skipped. */
import type { Children } from './node.js';
import type { Ruled } from './rulings.js';

/** After this many nodes of one clause were skipped, its others are passed over too. */
const MOST_SKIPPED = 5;

/** The credit that a sort of node needs of its own, however well trusted its clause is. */
const OWN_CREDIT = 1 / 4;

/** After this many right children, a clause needs no more than that. */
const PATIENCE = 12;

/** The factor for a listed call's odds, for each of its sort that was right. Questions then go round the sorts. */
const FAMILIAR = 1 / 4;

export interface Sparing {
  why(index: number): 'skipped' | 'trusted' | undefined;
  odds(index: number): number;
}

/** With `confirm`, no trust is earned. */
export function sparing(children: Children, ruled: ReadonlyMap<number, Ruled>, confirm: boolean): Sparing {
  const { clause, from, to } = children;
  const sums = new Map<string | number, number>();
  const add = (key: string | number, amount: number): unknown => sums.set(key, (sums.get(key) ?? 0) + amount);
  const has = (key: string | number, least: number): boolean => (sums.get(key) ?? 0) > least - 1e-6;
  const seen = new Set<string>();
  for (const [index, { ruling, question }] of ruled) {
    const kin = index >= from && index < to && children.kin?.(index);
    if (!kin || seen.size === seen.add(question.text).size) continue;
    if (ruling === 'doubt') add(`skipped ${clause[index]}`, 1);
    if (ruling === 'doubt' || confirm) continue;
    add('right', 1);
    add(clause[index], kin.credit);
    add(`${clause[index]} ${kin.sort}`, kin.credit);
    add(`right ${kin.sort}`, 1);
  }
  if (sums.size === 0) return { why: () => undefined, odds: () => 1 };
  const isWeary = has('right', PATIENCE);
  const why: Sparing['why'] = (index) => {
    const kin = children.kin?.(index);
    if (!kin) return undefined;
    if (has(`skipped ${clause[index]}`, MOST_SKIPPED)) return 'skipped';
    const isTrusted = isWeary
      ? has(clause[index], OWN_CREDIT)
      : has(clause[index], 1) && has(`${clause[index]} ${kin.sort}`, OWN_CREDIT);
    return isTrusted ? 'trusted' : undefined;
  };
  const odds = (index: number): number =>
    children.proof ? 1 : FAMILIAR ** (sums.get(`right ${children.kin?.(index)?.sort}`) ?? 0);
  return { why, odds };
}
