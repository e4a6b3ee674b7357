import type { Path } from '../program/program.js';
import { Flag, type Flow } from '../tree/flow.js';
import { Kind } from '../tree/layout.js';
import { Queue, Stack } from '../tree/integers.js';
import { NONE, Step } from '../tree/steps.js';

/** A cell's top is in the slice: what it is, and how it got there. */
export const TOP = 1;
/** All of a cell's value is in the slice. */
export const WHOLE = 2;

/** A position is in the data slice, and not there for control alone. */
export const DATA = 4;

// V8 folds only a module's own constants into its code.
const { variable: VARIABLE, occurrence: OCCURRENCE, atomic: ATOMIC } = Kind;
const { open: OPEN, closed: CLOSED } = Flag;
const { match: MATCH, read: READ, spine: SPINE } = Step;
const [TOP_MARK, WHOLE_MARK, DATA_MARK, NO_CELL] = [TOP, WHOLE, DATA, NONE];

const NEAR = 1024;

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
  /** 1 for each node that has a position in the slice. */
  readonly nodes: Uint8Array;
  /** Once `widen` is called: the nodes whose cells enter the slice, but for those that `known` has. */
  readonly reached = new Stack();
  private known: Uint8Array | null = null;
  private readonly steps: Uint8Array;
  /** Steps are taken latest first, each seeing the terms as they were then. Later ones wait here. */
  private readonly late = new Stack();
  private now: number;
  /** Pairs of a variable and a depth, where a walk stopped because the variable was bound only later. */
  private readonly cutShort = new Stack();
  /** The cells still to visit. As far ones wait, the items of a list go back side by side, which spares the cache. */
  private readonly near = new Stack();
  private readonly far = new Queue();

  /** Only the steps from `first` up to `until` count. */
  constructor(
    private readonly flow: Flow,
    private readonly first: number,
    private readonly until: number,
  ) {
    this.cells = new Uint8Array(flow.size);
    this.nodes = new Uint8Array(flow.start.length);
    this.steps = new Uint8Array(flow.steps.count);
    this.now = until;
  }

  /** Adds a part of the value at a position, and the compounds on the way to it. */
  addPart(position: number, path: Path): void {
    const { flow } = this;
    let at = position;
    for (const index of path) {
      const value = flow.valueAt(at, this.until);
      const part = flow.argumentsAt(value)[index - 1];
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
      if (this.late.size > 0) this.drain();
    }
  }

  /** Follows what has been added since the sweep. A term then counts as it was at the end. */
  drain(): void {
    while (this.late.size > 0) this.take(this.late.pop(), this.until);
  }

  /**
   * Ends the data slice. Lets walks that stopped at a variable not yet bound go on, for a later reader that comes the
   * same way.
   */
  widen(known: Uint8Array): void {
    this.known = known;
    const cut = this.cutShort.items.slice(0, this.cutShort.size);
    for (let at = cut.length - 2; at >= 0; at -= 2) {
      const variable = cut[at];
      const depth = cut[at + 1];
      this.cells[variable] &= ~depth;
      this.visit(variable, depth, this.until);
    }
  }

  private take(step: number, time: number): void {
    const { cells } = this;
    const { steps } = this.flow;
    const from = steps.from[step];
    const kind = steps.kind(step) & 3;
    if (kind === SPINE) this.visitSpine(from, steps.to[step], time);
    else if (from !== NO_CELL) {
      const depth = kind === MATCH ? TOP_MARK : WHOLE_MARK;
      if (!(cells[from] & depth)) this.visit(from, depth, time);
      if (kind !== READ && !(cells[steps.to[step]] & depth)) this.visit(steps.to[step], depth, time);
    }
    this.addStep(steps.parent(step));
    if (steps.hasEarlier) for (const earlier of steps.earlier.get(step) ?? []) this.addStep(earlier);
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
    const { cells, near, far, flow, known } = this;
    const { blocks, words } = flow;
    const { to } = flow.steps;
    const { code, link, size } = flow.layout;
    const mark = depth | TOP_MARK;
    const positionMark = known === null ? mark | DATA_MARK : mark;
    for (let at = start; ;) {
      let next = NO_CELL;
      if (!(cells[at] & depth)) {
        const block = (at >> 3) << 1;
        const origin = blocks[block] + (at & 7) - at;
        const first = blocks[block + 1];
        // The positions of a term are consecutive.
        const end = depth === WHOLE_MARK && code[origin + at] & ATOMIC ? at + size[origin + at] : at + 1;
        let isNew = false;
        for (let cell = at; cell < end; cell++) {
          const kind = code[origin + cell] & 7;
          let variable = cell;
          if (kind !== VARIABLE) {
            const before = cells[cell];
            if (before & depth) continue;
            cells[cell] = before | positionMark;
            isNew ||= known === null || before === 0;
            if (kind !== OCCURRENCE) continue;
            variable += link[origin + cell];
          }
          const before = cells[variable];
          if (before & depth) continue;
          cells[variable] = before | mark;
          isNew ||= known !== null && before === 0;
          const word = first + (code[origin + cell] >> 3);
          const step = words[word + 1];
          if (step === 0 || step >= time) {
            this.stopAt(variable, depth, time, step > time, (words[word] & OPEN) !== 0);
            continue;
          }
          this.addStep(step);
          if (words[word] & CLOSED) continue;
          const target = to[step];
          if (Math.abs(target - cell) > NEAR) far.push(target);
          else if (next === NO_CELL) next = target;
          else near.push(target);
        }
        if (isNew) this.reach(words[first]);
      }
      if (next !== NO_CELL) at = next;
      else if (near.size > 0) at = near.pop();
      else if (far.size > 0) at = far.shift();
      else return;
    }
  }

  private reach(node: number): void {
    if (this.known === null) this.nodes[node] = 1;
    else if (!this.known[node]) this.reached.push(node);
  }

  private stopAt(variable: number, depth: number, time: number, boundLater: boolean, isOpen: boolean): void {
    if (isOpen) this.visitComponent(variable, time);
    if (this.known !== null || !(boundLater || isOpen)) return;
    this.cutShort.push(variable);
    this.cutShort.push(depth);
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
