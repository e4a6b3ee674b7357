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

/** A parent that is this far back, or further, is written out. */
const FAR = 31;

export class Steps {
  /** Step 0 is not used, so that 0 can mean no step. */
  count = 1;
  from: Int32Array;
  to: Int32Array;
  readonly earlier = new Map<number, number[]>();
  /** Quicker to ask than the size of `earlier`. */
  hasEarlier = false;
  /** The kind, plus eight times the distance to the parent. */
  private heads: Uint8Array;
  /** Most runs leave this untouched, and then it takes no memory. */
  private far: Int32Array;

  constructor(capacity: number) {
    this.heads = new Uint8Array(capacity + 16);
    this.from = new Int32Array(capacity + 16);
    this.to = new Int32Array(capacity + 16);
    this.far = new Int32Array(capacity + 16);
  }

  /** A `Step`, perhaps with `TEST`. */
  kind(step: number): number {
    return this.heads[step] & 7;
  }

  parent(step: number): number {
    const distance = this.heads[step] >> 3;
    if (distance === 0) return 0;
    return distance < FAR ? step - distance : this.far[step];
  }

  add(kind: number, from: number, to: number, parent: number): number {
    if (this.count === this.heads.length) this.grow();
    const step = this.count++;
    this.heads[step] = parent === 0 ? kind : kind | this.distance(step, parent);
    this.from[step] = from;
    this.to[step] = to;
    return step;
  }

  dependOn(step: number, earlier: number): void {
    const parent = this.parent(step);
    if (earlier === 0 || earlier === step || parent === earlier) return;
    if (parent === 0) {
      this.heads[step] |= this.distance(step, earlier);
      return;
    }
    this.hasEarlier = true;
    const known = this.earlier.get(step);
    if (known) known.push(earlier);
    else this.earlier.set(step, [earlier]);
  }

  private distance(step: number, parent: number): number {
    if (parent < step && step - parent < FAR) return (step - parent) << 3;
    this.far[step] = parent;
    return FAR << 3;
  }

  private grow(): void {
    const capacity = this.count * 2;
    const heads = new Uint8Array(capacity);
    heads.set(this.heads);
    this.heads = heads;
    for (const name of ['from', 'to', 'far'] as const) {
      const larger = new Int32Array(capacity);
      larger.set(this[name]);
      this[name] = larger;
    }
  }
}
