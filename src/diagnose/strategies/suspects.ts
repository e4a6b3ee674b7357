import type { Program } from '../../program/program.js';
import type { Inside } from '../node.js';

/** What a strategy sees: the nodes that may still hold the fault, as a forest that is numbered in preorder from 0. */
export class Suspects {
  /** The clause that each would be blamed on. */
  readonly clause: number[] = [];
  /** The number after the last one under each. */
  readonly end: number[] = [];
  /** For each clause, its instances that were found right. */
  readonly cleared: Int32Array;
  /** How many questions about the tree have an answer. */
  answered = 0;

  /** `share` and `size` are those of `Children`. */
  constructor(
    readonly program: Program,
    readonly root: Inside['own'] | null,
    readonly measures: { share(suspect: number): number; size(suspect: number): number },
  ) {
    this.cleared = new Int32Array(program.clauses.length);
  }

  get count(): number {
    return this.clause.length;
  }

  /** Adds a suspect. Those added until it is closed are under it. */
  add(clause: number): number {
    this.end.push(0);
    return this.clause.push(clause) - 1;
  }

  close(suspect: number): void {
    this.end[suspect] = this.count;
  }

  /** The suspects right under one, or under the root for -1; at most `most`. */
  below(suspect: number, most = Infinity): number[] {
    const last = suspect < 0 ? this.count : this.end[suspect];
    const found: number[] = [];
    for (let at = suspect + 1; at < last && found.length < most; at = this.end[at]) found.push(at);
    return found;
  }
}

/** Up to `count` items, evenly spread, with the first and the last. */
export function spread(items: number[], count: number): number[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.round((i * (items.length - 1)) / (count - 1))]);
}
