import { Kind, type Layout } from './layout.js';
import { NONE, Steps } from './steps.js';

/** The low bits of a variable's first word. */
export const Flag = {
  /** A library goal or a constraint has had it in hand. Its value, if any, is not known here. */
  open: 1,
  /** Such a goal made it ground. */
  closed: 2,
} as const;

/** Words hold a cell or a time beside two flags. */
export const MOST_CELLS = 2 ** 29 - 1;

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
  /**
   * A cell takes no memory of its own. For each block of eight, this has the place of its first cell in the `Layout`,
   * and the first word of its node.
   */
  readonly blocks: Int32Array;
  /**
   * A variable has two. The first is four times a shortcut towards its value, or 0, plus its `Flag`s. The second is
   * the step that bound it. A compound has one: four times a variable that was last seen free in it, or minus four
   * times the time at which it was found to be ground, plus flags of the `Unifier`.
   */
  readonly words: Int32Array;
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
  /** A bit for each cell, set for the goals that ran. */
  private readonly goalsRun: Uint8Array;

  constructor(
    readonly layout: Layout,
    nodes: number,
    /** The number of cells. */
    readonly size: number,
    words: number,
  ) {
    this.base = new Int32Array(nodes + 1);
    this.start = new Int32Array(nodes);
    this.finish = new Int32Array(nodes);
    this.blocks = new Int32Array(size >> 2);
    this.words = new Int32Array(words);
    this.goalsRun = new Uint8Array(size >> 3);
    this.steps = new Steps(Math.ceil(size * 0.6));
  }

  /** A cell's index in the tables of the `Layout`. */
  placeOf(cell: number): number {
    return this.blocks[(cell >> 3) << 1] + (cell & 7);
  }

  kindOf(cell: number): number {
    return this.layout.code[this.placeOf(cell)] & 7;
  }

  /** The index of the first word of a compound or variable, or of an occurrence's variable. */
  wordOf(cell: number): number {
    return this.blocks[((cell >> 3) << 1) + 1] + (this.layout.code[this.placeOf(cell)] >> 3);
  }

  nodeOf(cell: number): number {
    return this.words[this.blocks[((cell >> 3) << 1) + 1]];
  }

  /** The id of the term at a position; -1 for a variable. */
  termAt(cell: number): number {
    return this.layout.term[this.placeOf(cell)];
  }

  isVariable(cell: number): boolean {
    return this.kindOf(cell) === Kind.variable;
  }

  /** The variable of an occurrence. Any other cell stands for itself. */
  variableAt(cell: number): number {
    const place = this.placeOf(cell);
    return (this.layout.code[place] & 7) === Kind.occurrence ? cell + this.layout.link[place] : cell;
  }

  /** The step that bound or closed a variable, or 0. */
  stepOf(variable: number): number {
    return this.words[this.wordOf(variable) + 1];
  }

  isClosed(variable: number): boolean {
    return (this.words[this.wordOf(variable)] & Flag.closed) !== 0;
  }

  /** The variables that stand for the arguments of a call that library code made. */
  givenTo(clause: number, node: number): number[] {
    const { place, cells } = this.layout.frames[clause];
    return Array.from({ length: this.layout.arity[place] }, (_, index) => this.base[node] + cells + index);
  }

  ran(position: number): boolean {
    return (this.goalsRun[position >> 3] & (1 << (position & 7))) !== 0;
  }

  run(position: number): void {
    this.goalsRun[position >> 3] |= 1 << (position & 7);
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
    for (let at = this.variableAt(cell); ;) {
      if (!this.isVariable(at)) return at;
      const step = this.stepOf(at);
      if (step === 0 || step >= time || this.isClosed(at)) return at;
      at = this.variableAt(this.steps.to[step]);
    }
  }

  /** The argument positions of a compound. Other cells have none. */
  argumentsAt(cell: number): number[] {
    const { arity, size } = this.layout;
    const place = this.placeOf(cell);
    const found: number[] = [];
    for (let left = arity[place], offset = 1; left > 0; left--, offset += size[place + offset])
      found.push(cell + offset);
    return found;
  }

  /** Whether a value was known to be ground just before a time. */
  groundAt(value: number, time: number): boolean {
    const kind = this.kindOf(value);
    if (kind === Kind.variable) return this.isClosed(value) && this.stepOf(value) < time;
    const since = kind === Kind.compound ? -(this.words[this.wordOf(value)] >> 2) : 0;
    return kind !== Kind.compound || (since > 0 && since <= time);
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
      else if (!this.isVariable(value)) {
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
    const pending = [cell];
    let count = 0;
    for (let at = pending.pop(); at !== undefined && count < most; at = pending.pop(), count++) {
      while (this.kindOf(at) < Kind.atomic && this.words[this.wordOf(at)] >> 2 !== 0)
        at = this.words[this.wordOf(at)] >> 2;
      pending.push(...this.argumentsAt(at).slice(0, most));
    }
    return count;
  }

  /** Whether a variable was open just before a time. */
  openAt(variable: number, time: number): boolean {
    return (this.joined.get(variable) ?? time) < time;
  }
}
