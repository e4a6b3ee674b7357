import { Flag, type Flow } from './flow.js';
import { Kind } from './layout.js';
import { NONE, Step, TEST } from './steps.js';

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
  private readonly pairs: number[] = [];
  private readonly trail: number[] = [];

  constructor(private readonly flow: Flow) {}

  /** What a cell stands for now. */
  value(cell: number): number {
    const { term, layout } = this.flow;
    let id = term[cell];
    let at = cell;
    if (id >= 0) {
      if (layout.kind[id] !== Kind.variable) return cell;
      at += layout.link[id];
    }
    const first = at;
    while ((id = term[at]) < 0 && ~id !== at) at = ~id;
    if (at !== first) term[first] = ~at;
    return at;
  }

  /** A variable of the term that is not known to be ground, or `NONE`. Amortised constant time. */
  freeIn(cell: number): number {
    const { term, slot, flags, layout, steps } = this.flow;
    const { trail } = this;
    // The trail holds each compound being searched, and its argument to look at next.
    for (let at = cell; ;) {
      const value = this.value(at);
      const id = term[value];
      if (id < 0) {
        if (!(flags[value] & Flag.closed)) return this.witness(value);
      } else if (!layout.ground[id] && slot[value] >= 0 && !(flags[value] & Flag.busy)) {
        flags[value] |= Flag.busy;
        trail.push(value, value + layout.link[id]);
        if (slot[value] > 0) {
          at = slot[value] - 1;
          continue;
        }
      }
      for (;;) {
        const top = trail.length - 1;
        if (top < 0) return NONE;
        at = trail[top];
        if (at !== NONE) {
          const before = layout.previous[term[at]];
          trail[top] = before === 0 ? NONE : at + before;
          break;
        }
        const compound = trail[top - 1];
        trail.pop();
        trail.pop();
        flags[compound] &= ~Flag.busy;
        slot[compound] = -steps.count;
      }
    }
  }

  private witness(variable: number): number {
    const { slot, flags } = this.flow;
    const { trail } = this;
    while (trail.length > 0) {
      trail.pop();
      const compound = trail.pop() as number;
      flags[compound] &= ~Flag.busy;
      slot[compound] = variable + 1;
    }
    return variable;
  }

  /** Unifies two cells. Of two free variables, that of `mine` is bound. */
  unify(mine: number, other: number, parent: number): void {
    const { pairs } = this;
    let seen: Set<string> | undefined;
    this.match(mine, other, parent);
    for (let count = 0; pairs.length > 0; count++) {
      const context = pairs.pop() as number;
      const b = pairs.pop() as number;
      const a = pairs.pop() as number;
      if (count > SUSPICIOUS) {
        seen ??= new Set();
        if (seen.size === seen.add(`${a} ${b}`).size) continue;
      }
      this.match(a, b, context);
    }
  }

  private match(a: number, b: number, parent: number): void {
    const { term, flags, steps, layout } = this.flow;
    const x = this.value(a);
    const y = this.value(b);
    const xFree = term[x] < 0 && !(flags[x] & Flag.closed);
    const yFree = term[y] < 0 && !(flags[y] & Flag.closed);
    const xPlain = xFree && !(flags[x] & Flag.open);
    const yPlain = yFree && !(flags[y] & Flag.open);
    if (x === y) steps.add(Step.match | TEST, a, b, parent);
    else if (xPlain && (!yPlain || this.cellOf(a) === x || this.cellOf(b) !== y))
      this.bindPlain(a, b, y, parent);
    else if (yPlain) this.bindPlain(b, a, x, parent);
    else if (xFree) this.bindOpen(x, y, a, b, parent);
    else if (yFree) this.bindOpen(y, x, b, a, parent);
    else if (this.freeIn(x) === NONE && this.freeIn(y) === NONE) steps.add(Step.compare | TEST, a, b, parent);
    else if (term[x] < 0) this.spread(y, a, steps.add(Step.match | TEST, a, b, parent));
    else if (term[y] < 0) this.spread(x, b, steps.add(Step.match | TEST, a, b, parent));
    else if (layout.symbol[term[x]] !== layout.symbol[term[y]]) this.entangle([a, b], parent);
    else {
      const step = steps.add(Step.match | TEST, a, b, parent);
      for (let i = x + layout.link[term[x]], j = y + layout.link[term[y]]; ;) {
        this.pairs.push(i, j, step);
        if (layout.previous[term[i]] === 0) break;
        i += layout.previous[term[i]];
        j += layout.previous[term[j]];
      }
    }
  }

  /** Matches each argument of a compound with a ground value whose parts are not known. */
  private spread(compound: number, opaque: number, parent: number): void {
    for (const argument of this.flow.argumentsAt(compound)) this.pairs.push(argument, opaque, parent);
  }

  private cellOf(variable: number): number {
    const id = this.flow.term[variable];
    return id < 0 ? variable : variable + this.flow.layout.link[id];
  }

  private bindPlain(from: number, to: number, value: number, parent: number): void {
    this.bind(this.takeOver(from), value, this.flow.steps.add(Step.match, from, to, parent));
  }

  /**
   * Makes a free variable stand for all its aliases, by turning round the matches that lead from it to the one
   * that does now. A value then flows from where it is given, up to the callers, and not down from them.
   */
  private takeOver(variable: number): number {
    const { term, slot, steps } = this.flow;
    const cell = this.cellOf(variable);
    let last = cell;
    let step = slot[cell];
    while (step !== 0) {
      const to = steps.to[step];
      steps.to[step] = steps.from[step];
      steps.from[step] = to;
      last = this.cellOf(to);
      const next = slot[last];
      slot[last] = step;
      step = next;
    }
    slot[cell] = 0;
    term[last] = term[cell] = ~cell;
    return cell;
  }

  private bind(variable: number, value: number, step: number): void {
    this.flow.term[variable] = ~value;
    this.flow.slot[variable] = step;
  }

  /** An open variable may have had a value already, so matching it constrains both sides. */
  private bindOpen(variable: number, value: number, from: number, to: number, parent: number): void {
    const { steps } = this.flow;
    const effect = steps.add(Step.compare | TEST, from, to, parent);
    this.absorb(variable, effect);
    this.absorb(value, effect);
    this.bind(variable, value, steps.add(Step.match, from, to, effect));
  }

  /** The engine's terms are not what they seem here (`setarg/3`, a module prefix): suppose the worst. */
  entangle(cells: number[], parent: number): void {
    let effect = parent;
    for (const cell of cells) effect = this.flow.steps.add(Step.read | TEST, cell, NONE, effect);
    for (const cell of cells) this.absorb(cell, effect);
  }

  /** Makes the free variables of a term open, in one component whose latest step is `effect`. */
  absorb(cell: number, effect: number): void {
    const { term, flags, joined } = this.flow;
    this.lastEffect = effect;
    this.eachUnground(cell, (found, at) => {
      const value = term[found] < 0 && !(flags[found] & Flag.open) ? this.takeOver(at) : found;
      const flag = term[value] < 0 ? Flag.open : Flag.absorbed;
      if (flags[value] & flag) {
        this.follow(joined.get(value) as number, effect);
        return false;
      }
      flags[value] |= flag;
      joined.set(value, effect);
      return true;
    });
  }

  /** Notes that `effect` made a term ground. */
  close(cell: number, effect: number): void {
    this.closeEach(cell, (variable) => {
      if (this.flow.flags[variable] & Flag.open)
        this.follow(this.flow.joined.get(variable) as number, effect);
      return effect;
    });
  }

  /** Notes that a term has become ground, at some time, through the constraints on it. */
  settle(cell: number): void {
    const { steps, joined } = this.flow;
    this.closeEach(cell, (variable) =>
      steps.add(Step.read, NONE, NONE, this.latest(joined.get(variable) ?? 0)),
    );
  }

  private closeEach(cell: number, cause: (variable: number) => number): void {
    const { term, slot, flags } = this.flow;
    const shut = (at: number, value: number): void => {
      const variable = flags[value] & Flag.open ? value : this.takeOver(at);
      slot[variable] = cause(variable);
      flags[variable] |= Flag.closed;
    };
    const first = this.value(cell);
    if (term[first] < 0) {
      if (!(flags[first] & Flag.closed)) shut(cell, first);
      return;
    }
    const seen = new Set<number>();
    this.eachUnground(first, (value, at) => {
      if (term[value] < 0) shut(at, value);
      return seen.size < seen.add(value).size;
    });
  }

  /** Calls `visit` on the free variables of a term and the compounds around them, while it returns true. */
  private eachUnground(cell: number, visit: (value: number, at: number) => boolean): void {
    const pending = [cell];
    for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
      const value = this.value(at);
      if (this.freeIn(value) === NONE || !visit(value, at) || this.flow.term[value] < 0) continue;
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
