import { argumentsOf, variablesOf, type Clause, type Program, type Term } from '../program/program.js';

/** What a cell is: a variable of a node, or a position. Below `atomic`, it stands for a variable. */
export const Kind = {
  variable: 0,
  occurrence: 1,
  atomic: 4,
  /** A compound that is written without variables. */
  constant: 5,
  compound: 6,
} as const;

/** A match with such a position of a head need not look at what it stands for. */
export const Fresh = {
  /** A variable that is in no earlier argument, and once in its own. */
  variable: 1,
  /** A compound with such a variable. */
  compound: 2,
} as const;

/** How deep in a head those are sought. */
const FRESH_LEVELS = 8;

/** A node's cells are a whole number of blocks of eight. */
export const wholeBlocks = (cells: number): number => (cells + 7) & ~7;

/** What each node of a clause takes. One that library code called also has a variable for each argument. */
export interface Frame {
  place: number;
  cells: number;
  words: number;
}

/**
 * What is the same in all the nodes of a clause. A node takes one cell for each term of its clause, and then one for
 * each variable. A _place_ is such a cell of the clause itself, so an offset between places is also one between cells.
 */
export class Layout {
  /** The `Kind`, plus eight times the offset of its words among the node's. An occurrence has its variable's. */
  readonly code: Int32Array;
  /** The term's id, or -1 if the place is no position. */
  readonly term: Int32Array;
  /** Equal for equal constants, and for compounds of one name and arity. */
  readonly symbol: Int32Array;
  readonly arity: Int32Array;
  /** The number of terms in the term. Its first argument is at offset 1; its next sibling at this offset. */
  readonly size: Int32Array;
  /** For an occurrence, the offset of its variable. For a compound, that of its last argument. */
  readonly link: Int32Array;
  /** The offset of the argument before this one, or 0. */
  readonly previous: Int32Array;
  /** The offset of the compound that has this argument, or 0. */
  readonly outer: Int32Array;
  /** A `Fresh`, or 0. */
  readonly fresh: Uint8Array;
  /** By clause. */
  readonly frames: Frame[];
  private readonly symbols = new Map<string, number>();

  constructor(program: Program) {
    let count = 0;
    this.frames = program.clauses.map(({ termCount, variables, head }) => {
      const place = count;
      count += wholeBlocks(termCount + variables + argumentsOf(head).length);
      return { place, cells: termCount + variables, words: 0 };
    });
    this.code = new Int32Array(count).fill(Kind.atomic);
    this.term = new Int32Array(count).fill(-1);
    this.symbol = new Int32Array(count).fill(-1);
    this.arity = new Int32Array(count);
    this.size = new Int32Array(count);
    this.link = new Int32Array(count);
    this.previous = new Int32Array(count);
    this.outer = new Int32Array(count);
    this.fresh = new Uint8Array(count);
    for (const clause of program.clauses) {
      this.add(program, clause, this.frames[clause.id]);
      this.markFresh(clause, this.frames[clause.id].place - clause.firstTerm);
    }
  }

  /** The first word of a node is its number. Then a compound has one, unless it is a head or goal, and a variable two. */
  private add({ terms }: Program, clause: Clause, frame: Frame): void {
    const { code } = this;
    const { firstTerm, termCount, variables, head } = clause;
    const shift = frame.place - firstTerm;
    const roots = new Set([head.id, ...clause.goals.map(({ term }) => term.id)]);
    let words = 1;
    for (let id = firstTerm + termCount - 1; id >= firstTerm; id--) {
      const term = terms[id];
      const args = argumentsOf(term);
      const place = id + shift;
      this.term[place] = id;
      this.size[place] = 1;
      this.arity[place] = args.length;
      if (term.kind === 'var') {
        code[place] = Kind.occurrence;
        this.link[place] = firstTerm + termCount + term.index - id;
        continue;
      }
      this.symbol[place] = this.symbolOf(term.kind === 'atomic' ? term.text : `${term.name}/${args.length}`);
      if (term.kind === 'atomic') continue;
      if (args.every((arg) => isConstant(code[arg.id + shift] & 7))) code[place] = Kind.constant;
      else code[place] = Kind.compound + (roots.has(id) ? 0 : 8 * words++);
      args.forEach((arg, index) => {
        this.size[place] += this.size[arg.id + shift];
        this.link[place] = arg.id - id;
        this.outer[arg.id + shift] = id - arg.id;
        if (index > 0) this.previous[arg.id + shift] = args[index - 1].id - arg.id;
      });
    }
    for (let i = 0; i < variables + argumentsOf(head).length; i++)
      code[frame.place + termCount + i] = Kind.variable + 8 * (words + 2 * i);
    for (let place = frame.place; place < frame.place + termCount; place++)
      if (code[place] === Kind.occurrence) code[place] += code[place + this.link[place]];
    frame.words = words + 2 * variables;
  }

  private markFresh({ head }: Clause, shift: number): void {
    const uses = new Map<number, number>();
    const mark = (term: Term, level: number): boolean => {
      const place = term.id + shift;
      if (term.kind === 'var') this.fresh[place] = uses.get(term.index) === 1 ? Fresh.variable : 0;
      else if (level < FRESH_LEVELS && argumentsOf(term).filter((part) => mark(part, level + 1)).length > 0)
        this.fresh[place] = Fresh.compound;
      return this.fresh[place] !== 0;
    };
    for (const argument of argumentsOf(head)) {
      for (const { index } of variablesOf(argument)) uses.set(index, (uses.get(index) ?? 0) + 1);
      mark(argument, 0);
    }
  }

  /** The symbol of a constant's text, or of `name/arity`. */
  symbolOf(key: string): number {
    let symbol = this.symbols.get(key);
    if (symbol === undefined) this.symbols.set(key, (symbol = this.symbols.size));
    return symbol;
  }
}

const isConstant = (kind: number): boolean => kind === Kind.atomic || kind === Kind.constant;

const layouts = new WeakMap<Program, Layout>();

export function layoutOf(program: Program): Layout {
  let layout = layouts.get(program);
  if (!layout) layouts.set(program, (layout = new Layout(program)));
  return layout;
}
