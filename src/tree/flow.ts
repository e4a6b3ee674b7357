import { Kind, type Layout } from './layout.js';
import { NONE, Steps } from './steps.js';

export const Flag = {
  /** A goal that ran. */
  ran: 1,
  /** A variable that a library goal or a constraint has had in hand. Its value, if any, is not known here. */
  open: 2,
  /** A variable that such a goal made ground. */
  closed: 4,
  /** A compound all of whose variables are open. */
  absorbed: 8,
  busy: 16,
} as const;

/**
 * The terms of a proof tree, and the steps that bound their variables.
 *
 * Each tree position is a cell, and so is each variable of each node. An occurrence of a variable leads to
 * the variable's cell (the paper's local edge); a bound variable leads, through its step, to the position
 * that it was matched with (a transition edge); a compound leads to its arguments (functor edges). Open
 * variables that one goal had in hand form a component (constraint edges): each step on any of them depends
 * on the one before.
 */
export class Flow {
  /** The first cell of each node. */
  readonly base: Int32Array;
  /** The first step of each node, and the first step after it. */
  readonly start: Int32Array;
  readonly finish: Int32Array;
  /** For a position, its term's id. For a variable, the complement of a shortcut towards its value. */
  readonly term: Int32Array;
  /**
   * For a variable, the step that bound it. For a compound, one more than a variable that was last seen
   * free in it, or minus the time at which it was found to be ground.
   */
  readonly slot: Int32Array;
  readonly flags: Uint8Array;
  readonly steps: Steps;
  /** The step at which each open variable or absorbed compound joined its component. */
  readonly joined = new Map<number, number>();
  /** The next step of a step's component. */
  readonly next = new Map<number, number>();
  /** For a call of a dynamic predicate, the last change to the database before it. */
  readonly lastWrite = new Map<number, number>();
  /** For a node of an asserted clause, the step that made it, or the last that may have. */
  readonly madeAt = new Map<number, { step: number; exact: boolean }>();
  /** The steps that may have changed state in ways that the log does not show. */
  readonly hiddenWrites: number[] = [];

  constructor(
    readonly layout: Layout,
    nodes: number,
    /** The number of cells. */
    readonly size: number,
  ) {
    this.base = new Int32Array(nodes + 1);
    this.start = new Int32Array(nodes);
    this.finish = new Int32Array(nodes);
    this.term = new Int32Array(size);
    this.slot = new Int32Array(size);
    this.flags = new Uint8Array(size);
    this.steps = new Steps(Math.ceil(size * 0.6));
  }

  ran(position: number): boolean {
    return (this.flags[position] & Flag.ran) !== 0;
  }

  /** The positions of the goals, or of the heads of the calls, that may have asserted a node's clause. */
  maker(node: number): number[] {
    const made = this.madeAt.get(node);
    if (!made) return [];
    const steps = made.exact ? [made.step] : this.hiddenWrites.filter((step) => step <= made.step);
    return steps.map((step) => this.steps.from[step]).filter((position) => position !== NONE);
  }

  /** What a cell stood for just before a time: a constant, a compound, or a variable not bound to either. */
  valueAt(cell: number, time: number): number {
    const { term, slot, flags, layout, steps } = this;
    for (let at = cell; ;) {
      const id = term[at];
      if (id >= 0) {
        if (layout.kind[id] !== Kind.variable) return at;
        at += layout.link[id];
      }
      const step = slot[at];
      if (step === 0 || step >= time || flags[at] & Flag.closed) return at;
      at = steps.to[step];
    }
  }

  /** The argument positions of a compound. */
  argumentsAt(position: number): number[] {
    const { arity, size } = this.layout;
    const found: number[] = [];
    for (let left = arity[this.term[position]], at = position + 1; left > 0; left--) {
      found.push(at);
      at += size[this.term[at]];
    }
    return found;
  }

  /** Whether a value was known to be ground just before a time. */
  groundAt(value: number, time: number): boolean {
    const id = this.term[value];
    if (id < 0) return (this.flags[value] & Flag.closed) !== 0 && this.slot[value] < time;
    return this.layout.ground[id] === 1 || (this.slot[value] < 0 && -this.slot[value] <= time);
  }

  /**
   * The variables that were not ground in these cells just before a time, in preorder, with a number for
   * each subterm: 0 if ground, -1 for a compound whose arguments follow, else the variable's, from 1.
   * Null if there are more than `most` subterms to look at.
   */
  shapeAt(cells: number[], time: number, most: number): { shape: number[]; variables: number[] } | null {
    const shape: number[] = [];
    const numbers = new Map<number, number>();
    const pending = cells.toReversed();
    for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
      if (shape.length > most) return null;
      const value = cell === NONE ? NONE : this.valueAt(cell, time);
      if (value === NONE || this.groundAt(value, time)) shape.push(0);
      else if (this.term[value] >= 0) {
        shape.push(-1);
        for (const argument of this.argumentsAt(value).reverse()) pending.push(argument);
      } else {
        if (!numbers.has(value)) numbers.set(value, numbers.size + 1);
        shape.push(numbers.get(value) ?? 0);
      }
    }
    return { shape, variables: [...numbers.keys()] };
  }

  /** The number of subterms in a cell's final value, up to `most`. A value that is not known counts as one. */
  measure(cell: number, most: number): number {
    const { term, layout } = this;
    const pending = [cell];
    let count = 0;
    for (let at = pending.pop(); at !== undefined && count < most; at = pending.pop(), count++) {
      if (term[at] >= 0 && layout.kind[term[at]] === Kind.variable) at += layout.link[term[at]];
      while (term[at] < 0 && ~term[at] !== at) at = ~term[at];
      if (term[at] >= 0) pending.push(...this.argumentsAt(at).slice(0, most));
    }
    return count;
  }

  /** Whether a variable was open just before a time. */
  openAt(variable: number, time: number): boolean {
    return (this.joined.get(variable) ?? time) < time;
  }
}
