import type { Program } from '../../program/program.js';
import { Stack } from '../../tree/integers.js';
import type { Inside } from '../node.js';

/** What a strategy sees: the nodes that may still hold the fault, as a forest that is numbered in preorder from 0. */
export class Suspects {
  /** For each clause, its instances that were found right. */
  readonly cleared: Int32Array;
  /** How many questions about the tree have an answer. */
  answered = 0;
  private readonly clauses = new Stack();
  private readonly ends = new Stack();
  /** The last suspect that is not closed. Until then, its end is the one before. */
  private open = -1;

  /** `share` and `size` are those of `Children`. */
  constructor(
    readonly program: Program,
    readonly root: Inside['own'] | null,
    readonly measures: { share(suspect: number): number; size(suspect: number): number },
  ) {
    this.cleared = new Int32Array(program.clauses.length);
  }

  get count(): number {
    return this.clauses.size;
  }

  /** The clause that each would be blamed on. */
  get clause(): Int32Array {
    return this.clauses.items.subarray(0, this.count);
  }

  /** The number after the last one under each. */
  get end(): Int32Array {
    return this.ends.items.subarray(0, this.count);
  }

  /** The last suspect that is not closed, or -1. */
  get innermost(): number {
    return this.open;
  }

  /** Makes room for so many more. */
  reserve(count: number): void {
    this.clauses.reserve(count);
    this.ends.reserve(count);
  }

  /** Adds a suspect. Those added until it is closed are under it. */
  add(clause: number): void {
    this.ends.push(this.open);
    this.open = this.count;
    this.clauses.push(clause);
  }

  close(): void {
    const { open, ends } = this;
    this.open = ends.items[open];
    ends.items[open] = this.count;
  }

  /** The suspects right under one, or under the root for -1; at most `most`. */
  below(suspect: number, most = Infinity): number[] {
    const end = this.ends.items;
    const last = suspect < 0 ? this.count : end[suspect];
    const found: number[] = [];
    for (let at = suspect + 1; at < last && found.length < most; at = end[at]) found.push(at);
    return found;
  }
}

/** Up to `count` items, evenly spread, with the first and the last. */
export function spread(items: number[], count: number): number[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.round((i * (items.length - 1)) / (count - 1))]);
}
