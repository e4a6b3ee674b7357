import { Flag, type Flow } from './flow.js';
import type { Routine } from './instructions.js';
import { Fresh, Kind } from './layout.js';
import { Stack } from './integers.js';
import { NONE as NO_CELL, Step, TEST, type Steps } from './steps.js';

/** The low bits of a compound's word: all its variables are open; it is being searched. */
const ABSORBED = 1;
const BUSY = 2;

// The sort of a value is its `Kind`, or for a variable its `Flag`s.
const PLAIN = 0;
const { open: OPEN, closed: CLOSED } = Flag;
const { atomic: ATOMIC, compound: COMPOUND } = Kind;
const { variable: FRESH_VARIABLE } = Fresh;

// V8 folds only a module's own constants into its code.
const [NONE, BIND, MATCH, COMPARE] = [NO_CELL, Step.match, Step.match | TEST, Step.compare | TEST];

/** After this many pairs in one unification, the terms may be cyclic. */
const SUSPICIOUS = 10_000;

/**
 * Writes a `Flow`: does a proof's unifications again, knowing that they succeed. It never searches or
 * evaluates. What library goals did to their variables, the log tells it.
 */
export class Unifier {
  /** The last step that changed a component. */
  lastEffect = 0;
  /** A shortcut from a step towards the latest of its component. */
  private readonly later = new Map<number, number>();
  private readonly pairs = new Stack();
  /** Each compound being searched, and its argument to look at next. */
  private readonly trail = new Stack();
  /** The sort and the first word of the last `value`. */
  private sort = 0;
  private word = 0;
  /** What the arguments of the latest call stood for. */
  private readonly values: number[] = [];
  private readonly blocks: Int32Array;
  private readonly words: Int32Array;
  private readonly code: Int32Array;
  private readonly link: Int32Array;
  private readonly previous: Int32Array;
  private readonly fresh: Uint8Array;
  private readonly steps: Steps;

  constructor(private readonly flow: Flow) {
    ({ blocks: this.blocks, words: this.words, steps: this.steps } = flow);
    ({ code: this.code, link: this.link, previous: this.previous, fresh: this.fresh } = flow.layout);
  }

  /** What a cell stands for now. */
  value(cell: number): number {
    const { blocks, words } = this;
    let at = cell;
    let first = NONE;
    for (;;) {
      const block = (at >> 3) << 1;
      const place = blocks[block] + (at & 7);
      const code = this.code[place];
      const word = blocks[block + 1] + (code >> 3);
      const held = code & ATOMIC ? 0 : words[word];
      if (held >> 2 === 0) {
        this.word = word;
        this.sort = code & ATOMIC ? code & 7 : held;
        if (first === NONE) return code & ATOMIC ? at : at + this.link[place];
        words[first] = (at << 2) | (words[first] & 3);
        return at;
      }
      if (first === NONE) first = word;
      at = held >> 2;
    }
  }

  /** Whether a term is known to be ground. Amortised constant time. */
  isGround(cell: number): boolean {
    const value = this.value(cell);
    return this.isGroundValue(value, this.sort, this.word);
  }

  private isGroundValue(value: number, sort: number, word: number): boolean {
    if (sort !== COMPOUND) return sort >= CLOSED;
    return this.words[word] < 0 || this.search(value, word);
  }

  /** Looks first at the variable that was last seen free in a compound, and then at its arguments, from the last. */
  private search(compound: number, word: number): boolean {
    const { words, trail, flow } = this;
    const seen = words[word] >> 2;
    this.value(seen > 0 ? seen : compound + this.link[flow.placeOf(compound)]);
    if (this.sort < CLOSED) return false;
    for (let at = compound; ;) {
      const value = this.value(at);
      if (this.sort < CLOSED) return this.witness(value);
      const held = this.sort === COMPOUND ? words[this.word] : NONE;
      if (held >= 0 && !(held & BUSY)) {
        words[this.word] = held | BUSY;
        trail.push(this.word);
        trail.push(value + this.link[flow.placeOf(value)]);
        if (held >> 2 > 0) {
          at = held >> 2;
          continue;
        }
      }
      for (;;) {
        const top = trail.size - 1;
        if (top < 0) return true;
        at = trail.items[top];
        if (at !== NONE) {
          const before = this.previous[flow.placeOf(at)];
          trail.items[top] = before === 0 ? NONE : at + before;
          break;
        }
        this.leave(-this.steps.count);
      }
    }
  }

  private witness(variable: number): false {
    while (this.trail.size > 0) this.leave(variable);
    return false;
  }

  private leave(finding: number): void {
    const word = this.trail.items[(this.trail.size -= 2)];
    this.words[word] = (finding << 2) | (this.words[word] & ABSORBED);
  }

  /** Unifies two cells. Of two free variables, that of `mine` is bound. */
  unify(mine: number, other: number, parent: number): void {
    const { pairs } = this;
    let seen: Set<string> | undefined;
    this.match(mine, other, parent);
    for (let count = 0; pairs.size > 0; count++) {
      const context = pairs.pop();
      const b = pairs.pop();
      const a = pairs.pop();
      if (count > SUSPICIOUS) {
        seen ??= new Set();
        if (seen.size === seen.add(`${a} ${b}`).size) continue;
      }
      this.match(a, b, context);
    }
  }

  /** Matches the arguments of a call, at these offsets from a cell, with the head of a new node. */
  enter(
    base: number,
    { headArguments, place }: Routine,
    offsets: number[],
    from: number,
    parent: number,
  ): void {
    const { fresh, code } = this;
    const first = this.blocks[(base >> 2) + 1];
    for (let i = 0; i < offsets.length; i++) {
      const at = headArguments[i];
      const other = from + offsets[i];
      const kind = other >= base ? 0 : fresh[place + at];
      if (kind === FRESH_VARIABLE)
        this.bindFresh(first + (code[place + at] >> 3), this.values[i], base + at, other, parent);
      else if (kind === 0) this.unify(base + at, other, parent);
      else this.matchFresh(base + at, place + at, first, other, parent);
    }
  }

  /** As `unify`, for a `Fresh.compound` at this place of a node with this first word. */
  private matchFresh(mine: number, place: number, first: number, other: number, parent: number): void {
    const value = this.value(other);
    const { sort, fresh, code, link, previous } = this;
    if (sort === PLAIN) return this.bindPlain(other, mine, mine, parent);
    const { size, symbol } = this.flow.layout;
    const theirs = sort < ATOMIC ? NONE : this.flow.placeOf(value);
    if (theirs === NONE ? sort === OPEN : symbol[place] !== symbol[theirs])
      return this.unify(mine, other, parent);
    const step = this.steps.add(MATCH, mine, other, parent);
    // The order is that of `matchCompounds`, or of `spread`.
    const last = link[place];
    for (let i = theirs === NONE ? last : 1, j = 1; ;) {
      const part = theirs === NONE ? other : value + j;
      const kind = fresh[place + i];
      if (kind === FRESH_VARIABLE)
        this.bindFresh(first + (code[place + i] >> 3), this.value(part), mine + i, part, step);
      else if (kind === 0) this.unify(mine + i, part, step);
      else this.matchFresh(mine + i, place + i, first, part, step);
      if (i === (theirs === NONE ? 1 : last)) return;
      if (theirs === NONE) i += previous[place + i];
      else {
        i += size[place + i];
        j += size[theirs + j];
      }
    }
  }

  private bindFresh(word: number, value: number, mine: number, other: number, parent: number): void {
    this.words[word] = value << 2;
    this.words[word + 1] = this.steps.add(BIND, mine, other, parent);
  }

  /**
   * The bit set of the ground ones among some arguments. Those in `sure` are not looked at. Those in `known` are
   * ground by the engine's word, if not by what is seen here. `enter` relies on this having been called just before.
   */
  groundArguments(offsets: number[], from: number, sure: number, known: number): number {
    let ground = sure;
    let late = 0;
    for (let i = 0; i < offsets.length; i++) {
      const bit = 1 << Math.min(i, 30);
      if (sure & bit) continue;
      const value = (this.values[i] = this.value(from + offsets[i]));
      if (this.isGroundValue(value, this.sort, this.word)) ground |= bit;
      else if (known & bit) {
        this.close(from + offsets[i]);
        ground |= bit;
      } else late |= bit;
    }
    return ground & ~late;
  }

  private match(a: number, b: number, parent: number): void {
    const { steps, flow } = this;
    const x = this.value(a);
    const { sort: xSort, word: xWord } = this;
    const y = this.value(b);
    const { sort: ySort, word: yWord } = this;
    if (x === y) steps.add(MATCH, a, b, parent);
    else if (xSort === PLAIN && flow.variableAt(a) === x) this.bind(xWord, y, steps.add(BIND, a, b, parent));
    else if (xSort === PLAIN && (ySort !== PLAIN || flow.variableAt(b) !== y))
      this.bindPlain(a, b, y, parent);
    else if (ySort === PLAIN) this.bindPlain(b, a, x, parent);
    else if (xSort === OPEN) this.bindOpen(x, y, a, b, parent);
    else if (ySort === OPEN) this.bindOpen(y, x, b, a, parent);
    else if (this.isGroundValue(x, xSort, xWord) && this.isGroundValue(y, ySort, yWord))
      steps.add(COMPARE, a, b, parent);
    else if (xSort < ATOMIC) this.spread(y, a, steps.add(MATCH, a, b, parent));
    else if (ySort < ATOMIC) this.spread(x, b, steps.add(MATCH, a, b, parent));
    else this.matchCompounds(x, y, a, b, parent);
  }

  private matchCompounds(x: number, y: number, a: number, b: number, parent: number): void {
    const { flow, link, previous } = this;
    const left = flow.placeOf(x);
    const right = flow.placeOf(y);
    if (flow.layout.symbol[left] !== flow.layout.symbol[right]) return this.entangle([a, b], parent);
    const step = this.steps.add(MATCH, a, b, parent);
    for (let i = link[left], j = link[right]; ; i += previous[left + i], j += previous[right + j]) {
      this.queue(x + i, y + j, step);
      if (previous[left + i] === 0) return;
    }
  }

  /** Matches each argument of a compound with a ground value whose parts are not known. */
  private spread(compound: number, opaque: number, parent: number): void {
    const { arity, size } = this.flow.layout;
    const place = this.flow.placeOf(compound);
    for (let left = arity[place], offset = 1; left > 0; left--, offset += size[place + offset])
      this.queue(compound + offset, opaque, parent);
  }

  private queue(a: number, b: number, parent: number): void {
    this.pairs.push(a);
    this.pairs.push(b);
    this.pairs.push(parent);
  }

  private bindPlain(from: number, to: number, value: number, parent: number): void {
    this.bind(this.takeOver(from), value, this.steps.add(BIND, from, to, parent));
  }

  /**
   * Makes a free variable stand for all its aliases, by turning round the matches that lead from it to the one
   * that does now. A value then flows from where it is given, up to the callers, and not down from them.
   * Returns the variable's word.
   */
  private takeOver(variable: number): number {
    const { words, flow } = this;
    const word = flow.wordOf(variable);
    let step = words[word + 1];
    if (step === 0) return word;
    const { from, to } = this.steps;
    let last = word;
    while (step !== 0) {
      const alias = to[step];
      to[step] = from[step];
      from[step] = alias;
      last = flow.wordOf(alias);
      const next = words[last + 1];
      words[last + 1] = step;
      step = next;
    }
    words[last] = (flow.variableAt(variable) << 2) | (words[last] & 3);
    words[word] &= 3;
    words[word + 1] = 0;
    return word;
  }

  private bind(word: number, value: number, step: number): void {
    this.words[word] = (value << 2) | (this.words[word] & 3);
    this.words[word + 1] = step;
  }

  /** An open variable may have had a value already, so matching it constrains both sides. */
  private bindOpen(variable: number, value: number, from: number, to: number, parent: number): void {
    const { steps } = this;
    const effect = steps.add(COMPARE, from, to, parent);
    this.absorb(variable, effect);
    this.absorb(value, effect);
    this.bind(this.flow.wordOf(variable), value, steps.add(BIND, from, to, effect));
  }

  /** The engine's terms are not what they seem here (`setarg/3`, a module prefix): suppose the worst. */
  entangle(cells: number[], parent: number): void {
    let effect = parent;
    for (const cell of cells) effect = this.steps.add(Step.read | TEST, cell, NONE, effect);
    for (const cell of cells) this.absorb(cell, effect);
  }

  /** Makes the free variables of a term open, in one component whose latest step is `effect`. */
  absorb(cell: number, effect: number): void {
    const { words, flow } = this;
    this.lastEffect = effect;
    this.eachUnground(cell, (found, at) => {
      const isPlain = flow.isVariable(found) && !(words[flow.wordOf(found)] & OPEN);
      const word = isPlain ? this.takeOver(at) : flow.wordOf(found);
      const value = isPlain ? flow.variableAt(at) : found;
      const flag = flow.isVariable(value) ? OPEN : ABSORBED;
      if (words[word] & flag) {
        this.follow(flow.joined.get(value) as number, effect);
        return false;
      }
      words[word] |= flag;
      flow.joined.set(value, effect);
      return true;
    });
  }

  /** Notes that `effect` made a term ground; or without one, that the constraints on it did, at some time. */
  close(cell: number, effect = NONE): void {
    const first = this.value(cell);
    if (this.sort < CLOSED) return this.shut(cell, first, this.sort, effect);
    if (this.sort === COMPOUND) this.closeInside(first, effect);
  }

  private closeInside(compound: number, effect: number): void {
    const { flow } = this;
    const seen = new Set<number>();
    this.eachUnground(compound, (value, at) => {
      if (flow.isVariable(value)) this.shut(at, value, this.words[flow.wordOf(value)] & OPEN, effect);
      return seen.size < seen.add(value).size;
    });
  }

  private shut(at: number, value: number, sort: number, effect: number): void {
    const word = sort === OPEN ? this.flow.wordOf(value) : this.takeOver(at);
    const member = sort === OPEN ? (this.flow.joined.get(value) as number) : 0;
    if (effect !== NONE && sort === OPEN) this.follow(member, effect);
    this.words[word + 1] =
      effect === NONE ? this.steps.add(Step.read, NONE, NONE, this.latest(member)) : effect;
    this.words[word] |= CLOSED;
  }

  /** Calls `visit` on the free variables of a term and the compounds around them, while it returns true. */
  private eachUnground(cell: number, visit: (value: number, at: number) => boolean): void {
    const pending = [cell];
    for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
      const value = this.value(at);
      if (this.isGround(value) || !visit(value, at)) continue;
      for (const argument of this.flow.argumentsAt(value)) pending.push(argument);
    }
  }

  /** Makes `effect` the latest step of the component that `member` is a step of. */
  follow(member: number, effect: number): void {
    const last = this.latest(member);
    this.lastEffect = effect;
    if (last === effect || last === 0) return;
    this.flow.next.set(last, effect);
    this.later.set(last, effect);
    this.flow.steps.dependOn(effect, last);
  }

  private latest(member: number): number {
    const { later } = this;
    let last = member;
    for (let next = later.get(last); next !== undefined; next = later.get(last)) last = next;
    for (let at = member; at !== last;) {
      const next = later.get(at) as number;
      later.set(at, last);
      at = next;
    }
    return last;
  }
}
