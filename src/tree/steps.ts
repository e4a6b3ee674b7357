/**
 * What happened in a proof, in order. A step's number is its time, and it depends only on earlier steps.
 *
 * - `match`: the positions `from` and `to` were unified, as part of the step `parent`. If that bound a
 *   variable, `from` led to it.
 * - `compare`: as `match`, for two ground terms, to any depth.
 * - `read`: all of the term at `from` was read.
 * - `spine`: the cells of the list at `from` were read, but not its elements, by the goal at `to`.
 *
 * Any step can also depend on `earlier` ones.
 */
export const Step = { match: 0, compare: 1, read: 2, spine: 3 } as const;

/** Set on the kind of a step that could have failed, and so helped to choose its clause. */
export const TEST = 4;

export const NONE = -1;

export class Steps {
  /** Step 0 is not used, so that 0 can mean no step. */
  count = 1;
  kind: Uint8Array;
  from: Int32Array;
  to: Int32Array;
  parent: Int32Array;
  readonly earlier = new Map<number, number[]>();

  constructor(capacity: number) {
    this.kind = new Uint8Array(capacity + 16);
    this.from = new Int32Array(capacity + 16);
    this.to = new Int32Array(capacity + 16);
    this.parent = new Int32Array(capacity + 16);
  }

  add(kind: number, from: number, to: number, parent: number): number {
    if (this.count === this.kind.length) this.grow();
    const step = this.count++;
    this.kind[step] = kind;
    this.from[step] = from;
    this.to[step] = to;
    this.parent[step] = parent;
    return step;
  }

  dependOn(step: number, earlier: number): void {
    if (earlier === 0 || earlier === step || this.parent[step] === earlier) return;
    if (this.parent[step] === 0) {
      this.parent[step] = earlier;
      return;
    }
    const known = this.earlier.get(step);
    if (known) known.push(earlier);
    else this.earlier.set(step, [earlier]);
  }

  private grow(): void {
    const capacity = this.count * 2;
    const kind = new Uint8Array(capacity);
    kind.set(this.kind);
    this.kind = kind;
    for (const name of ['from', 'to', 'parent'] as const) {
      const larger = new Int32Array(capacity);
      larger.set(this[name]);
      this[name] = larger;
    }
  }
}
