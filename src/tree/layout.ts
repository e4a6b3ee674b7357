import { argumentsOf, type Program } from '../program/program.js';

export const Kind = { variable: 0, atomic: 1, compound: 2 } as const;

/**
 * A program's terms as tables of offsets. A node of a proof tree takes one cell for each term of its clause
 * and then one for each variable, so an offset between terms is also one between their cells.
 */
export class Layout {
  readonly kind: Uint8Array;
  /** Equal for equal constants, and for compounds of one name and arity. */
  readonly symbol: Int32Array;
  readonly arity: Int32Array;
  /** The number of terms in the term. Its first argument is at offset 1; its next sibling at this offset. */
  readonly size: Int32Array;
  /** For a variable, the offset of its cell. For a compound, that of its last argument. */
  readonly link: Int32Array;
  /** The offset of the argument before this one, or 0. */
  readonly previous: Int32Array;
  /** The offset of the compound that has this argument, or 0. */
  readonly outer: Int32Array;
  /** Whether the term is written without variables. */
  readonly ground: Uint8Array;
  private readonly symbols = new Map<string, number>();

  constructor(program: Program) {
    const count = program.terms.length;
    this.kind = new Uint8Array(count);
    this.symbol = new Int32Array(count);
    this.arity = new Int32Array(count);
    this.size = new Int32Array(count);
    this.link = new Int32Array(count);
    this.previous = new Int32Array(count);
    this.outer = new Int32Array(count);
    this.ground = new Uint8Array(count);
    for (let id = count - 1; id >= 0; id--) {
      const term = program.terms[id];
      const args = argumentsOf(term);
      this.size[id] = 1;
      this.arity[id] = args.length;
      if (term.kind === 'var') {
        const { firstTerm, termCount } = program.clauses[term.clause];
        this.link[id] = firstTerm + termCount + term.index - id;
        continue;
      }
      this.kind[id] = term.kind === 'atomic' ? Kind.atomic : Kind.compound;
      this.symbol[id] = this.symbolOf(term.kind === 'atomic' ? term.text : `${term.name}/${args.length}`);
      this.ground[id] = args.every((arg) => this.ground[arg.id]) ? 1 : 0;
      args.forEach((arg, index) => {
        this.size[id] += this.size[arg.id];
        this.link[id] = arg.id - id;
        this.outer[arg.id] = id - arg.id;
        if (index > 0) this.previous[arg.id] = args[index - 1].id - arg.id;
      });
    }
  }

  /** The symbol of a constant's text, or of `name/arity`. */
  symbolOf(key: string): number {
    let symbol = this.symbols.get(key);
    if (symbol === undefined) this.symbols.set(key, (symbol = this.symbols.size));
    return symbol;
  }
}

const layouts = new WeakMap<Program, Layout>();

export function layoutOf(program: Program): Layout {
  let layout = layouts.get(program);
  if (!layout) layouts.set(program, (layout = new Layout(program)));
  return layout;
}
