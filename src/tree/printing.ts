/** What a run printed, and the goal and the call behind each piece of it. */
import { calleesOf, type Goal, indicatorOf, type Program, subterms } from '../program/program.js';
import type { Behaviour, CallId, Proof } from './call.js';
import { rangeOf, type TextMark } from './text-mark.js';

/** A goal of a call's clause. Both numbers are -1 where the clause is not written, or is not looked into. */
export interface Writer {
  call: CallId;
  clause: number;
  goal: number;
}

/** What one goal wrote at one time. */
export interface Piece extends Writer {
  text: string;
  /** 0 is the standard output. Each `with_output_to/2` has another. */
  channel: number;
  /** Tells this run of the goal from all others. */
  serial: number;
  /** How many calls the run had made by then. */
  calls: number;
}

/** A call under which something was written. */
export interface Printer {
  caller: Writer;
  /** Where its output goes. */
  channel: number;
}

/** All that one call wrote to its output, over all its answers. */
export interface Printed {
  text: string;
  /** The column in which it began, from 0. */
  column: number;
  /** What the program prints when the call is made on its own. It differs if the call rests on what no question shows. */
  alone(behaviour: Behaviour): Promise<string | null>;
}

/** The pieces that a mark is on, and the calls that were made on the way to them. */
export interface Stretch {
  pieces: Piece[];
  /** After this call, and up to that one. */
  since: CallId;
  until: CallId;
  /** Whether a call that printed nothing there may have had to. */
  gap: boolean;
  /** No place was marked, so it can also be the call's answer that is wrong. */
  unplaced?: true;
}

export interface PrintingEngine {
  alone(behaviour: Behaviour, column: number): Promise<string | null>;
  proofAt(serial: number): Promise<Proof>;
}

const TAB_STOP = 8;

export class Printing {
  private readonly held = new Map<CallId, Piece[]>();

  constructor(
    readonly pieces: readonly Piece[],
    readonly printers: ReadonlyMap<CallId, Printer>,
    private readonly engine: PrintingEngine,
  ) {}

  /** In order. What a `with_output_to/2` under the call took is left out. */
  piecesOf(call: CallId): Piece[] {
    const known = this.held.get(call);
    if (known) return known;
    const under = new Set([call]);
    for (const [id, { caller }] of this.printers) if (under.has(caller.call)) under.add(id);
    const channel = this.printers.get(call)?.channel ?? 0;
    const pieces = this.pieces.filter((each) => each.channel === channel && under.has(each.call));
    this.held.set(call, pieces);
    return pieces;
  }

  printedBy(call: CallId): Printed {
    const pieces = this.piecesOf(call);
    const before = this.pieces.slice(0, Math.max(0, this.pieces.indexOf(pieces[0])));
    const text = before.flatMap((each) => (each.channel === pieces[0].channel ? each.text : [])).join('');
    let column = 0;
    for (const character of text.slice(text.lastIndexOf('\n') + 1))
      column += character === '\t' ? TAB_STOP - (column % TAB_STOP) : 1;
    const alone = (behaviour: Behaviour): Promise<string | null> => this.engine.alone(behaviour, column);
    return { text: pieces.map((each) => each.text).join(''), column, alone };
  }

  /** Where a mark on a call's text is. One without a place takes in all of it. */
  stretchOf(call: CallId, { fault, from, to }: TextMark): Stretch {
    const all = this.piecesOf(call);
    if (!from) return { pieces: all, since: call, until: Infinity, gap: true, unplaced: true };
    const { text } = this.printedBy(call);
    const [start, end] = rangeOf(text, from, to);
    let offset = 0;
    const ends = all.map((piece) => (offset += piece.text.length));
    const [first, last] = [start + 1, end].map((at) => ends.filter((each) => each < at).length);
    const gap = fault === 'missing' || first === all.length;
    const isAtEnd = gap && end === text.length;
    return {
      pieces: all.slice(Math.max(0, gap ? first - 1 : first), last + 1),
      since: all[first - 1]?.calls ?? call,
      until: isAtEnd ? Infinity : all[last].calls,
      gap,
    };
  }

  /** The goals through which a call came to write a piece: its own first, and the one that wrote it last. */
  writersOf(piece: Piece, call: CallId): Writer[] {
    const writers: Writer[] = [];
    for (let at: Writer | undefined = piece; at && at.call >= call; at = this.printers.get(at.call)?.caller)
      writers.push(at);
    return writers.at(-1)?.call === call ? writers.reverse() : [];
  }

  /** The calls so far, on the branch that wrote a piece. Its goal is running. Null if no goal is known. */
  async proofAt({ serial }: Piece): Promise<Proof | null> {
    return serial > 0 ? this.engine.proofAt(serial) : null;
  }
}

const PRINTS = /write|print|portray|listing|format|display|^(nl|tab|put.*|pp|time|shell)\//;

/** Whether a goal can print by itself, going by the names in it. */
export const mayPrint = ({ role, term }: Goal): boolean =>
  role === 'print' ||
  role === 'closure' ||
  indicatorOf(term) === 'nl/0' ||
  ((role === 'library' || role === 'collect' || role === 'state') &&
    subterms(term).some((each) => each.kind !== 'var' && PRINTS.test(indicatorOf(each))));

export const captures = ({ role, term }: Goal): boolean =>
  role !== 'call' && indicatorOf(term) === 'with_output_to/2';

/** The predicates that may print, themselves or through others. A closure can be any that is named as data. */
export function printersIn(program: Program): Set<number> {
  const found = new Set<number>();
  const leads = (goal: Goal): boolean => mayPrint(goal) || calleesOf(goal).some((id) => found.has(id));
  for (let size = -1; size < found.size;) {
    size = found.size;
    for (const { predicate, goals } of program.clauses)
      if (predicate !== null && !found.has(predicate) && goals.some(leads)) found.add(predicate);
  }
  return found;
}
