import type { Path } from '../program/program.js';
import { Flag, type Flow } from '../tree/flow.js';
import { Kind } from '../tree/layout.js';
import { NONE, Step } from '../tree/steps.js';

/** A cell's top is in the slice: what it is, and how it got there. */
export const TOP = 1;
/** All of a cell's value is in the slice. */
export const WHOLE = 2;

const NEEDED = 1;
const FOLLOWED = 2;

/**
 * Walks a `Flow` backwards: Definition 7, with two repairs. An edge runs the way that the value really went,
 * so two readers of a ground value stay apart; and an open variable depends on its whole component, even
 * where it was ground at success.
 */
export class BackwardWalk {
  /** `TOP` and `WHOLE` for each cell. */
  readonly cells: Uint8Array;
  /** Called once for each cell that enters the slice. */
  onCell: ((cell: number) => void) | null = null;
  private readonly steps: Uint8Array;
  /** Steps are taken latest first, each seeing the terms as they were then. Later ones wait here. */
  private readonly late: number[] = [];
  private now: number;
  /** Pairs of a variable and a depth, where a walk stopped because the variable was bound only later. */
  private readonly cutShort: number[] = [];
  private readonly pending: number[] = [];

  /** Only the steps from `first` up to `until` count. */
  constructor(
    private readonly flow: Flow,
    private readonly first: number,
    private readonly until: number,
  ) {
    this.cells = new Uint8Array(flow.size);
    this.steps = new Uint8Array(flow.steps.count);
    this.now = until;
  }

  /** Adds a part of the value at a position, and the compounds on the way to it. */
  addPart(position: number, path: Path): void {
    const { flow } = this;
    let at = position;
    for (const index of path) {
      const value = flow.valueAt(at, this.until);
      const part = flow.term[value] < 0 ? undefined : flow.argumentsAt(value)[index - 1];
      if (part === undefined) break;
      this.visit(at, TOP, this.until);
      at = part;
    }
    this.addValue(at);
  }

  addValue(cell: number): void {
    this.visit(cell, WHOLE, this.until);
  }

  addStep(step: number): void {
    if (step < this.first || step >= this.until || this.steps[step] & NEEDED) return;
    this.steps[step] |= NEEDED;
    if (step >= this.now) this.late.push(step);
  }

  /** Follows all that has been added, exactly. Call it once. */
  sweep(): void {
    while (this.now > this.first) {
      if (this.steps[--this.now] & NEEDED) this.take(this.now, this.now);
      if (this.late.length > 0) this.drain();
    }
  }

  /** Follows what has been added since the sweep. A term then counts as it was at the end. */
  drain(): void {
    for (let step = this.late.pop(); step !== undefined; step = this.late.pop()) this.take(step, this.until);
  }

  /** Lets walks that stopped at a variable not yet bound go on, for a later reader that comes the same way. */
  widen(): void {
    for (const cut = this.cutShort.splice(0); cut.length > 0;) {
      const depth = cut.pop() as number;
      const variable = cut.pop() as number;
      this.cells[variable] &= ~depth;
      this.visit(variable, depth, this.until);
    }
  }

  private take(step: number, time: number): void {
    const { steps } = this.flow;
    const from = steps.from[step];
    const kind = steps.kind[step] & 3;
    if (kind === Step.spine) this.visitSpine(from, steps.to[step], time);
    else if (from !== NONE) {
      const depth = kind === Step.match ? TOP : WHOLE;
      this.visit(from, depth, time);
      if (kind !== Step.read) this.visit(steps.to[step], depth, time);
    }
    this.addStep(steps.parent[step]);
    if (steps.earlier.size > 0) steps.earlier.get(step)?.forEach((earlier) => this.addStep(earlier));
  }

  private visitSpine(list: number, goal: number, time: number): void {
    const { flow } = this;
    this.visit(goal, TOP, time);
    this.visit(flow.argumentsAt(goal)[1], WHOLE, time);
    for (let at = list; at !== undefined; at = flow.argumentsAt(flow.valueAt(at, time))[1]) {
      this.visit(at, TOP, time);
    }
  }

  private visit(start: number, depth: number, time: number): void {
    const { cells, pending, flow } = this;
    const { term, slot, flags, layout, steps } = flow;
    const mark = depth | TOP;
    for (let at = start; ;) {
      let next = NONE;
      if (!(cells[at] & depth)) {
        if (cells[at] === 0) this.onCell?.(at);
        cells[at] |= mark;
        const id = term[at];
        if (id < 0) {
          const step = slot[at];
          if (step !== 0 && step < time) {
            this.addStep(step);
            if (!(flags[at] & Flag.closed)) next = steps.to[step];
          } else {
            if (flags[at] & Flag.open) this.visitComponent(at, time);
            if (step > time || flags[at] & Flag.open) this.cutShort.push(at, depth);
          }
        } else if (layout.kind[id] === Kind.variable) next = at + layout.link[id];
        else if (depth === WHOLE) {
          for (
            let left = layout.arity[id], part = at + 1;
            left > 0;
            left--, part += layout.size[term[part]]
          ) {
            pending.push(part);
          }
        }
      }
      if (next !== NONE) at = next;
      else if (pending.length > 0) at = pending.pop() as number;
      else return;
    }
  }

  /** Adds the steps of an open variable's component up to a time. Each depends on those before it. */
  private visitComponent(variable: number, time: number): void {
    const { joined, next } = this.flow;
    const followed = time === this.until ? FOLLOWED << 1 : FOLLOWED;
    for (let step = joined.get(variable); step !== undefined && step < time; step = next.get(step)) {
      if (this.steps[step] & followed) return;
      this.steps[step] |= followed;
      this.addStep(step);
    }
  }
}
