/** Builds a proof tree from the engine's log. */
import { TooLarge } from '../program/errors.js';
import type { Program } from '../program/program.js';
import { Flow, MOST_CELLS } from './flow.js';
import { routineOf, type Instruction, type Routine, type Site } from './instructions.js';
import { layoutOf, wholeBlocks } from './layout.js';
import { LibraryGoals } from './library-goals.js';
import { clauseOf, Code, END, isCall, kindOf, LogReader, type Codes } from './log.js';
import { argumentBit, NodeFlag, ProofTree, type Skeleton } from './proof-tree.js';
import { NONE, Step, TEST } from './steps.js';
import { Unifier } from './unifier.js';

/** The log starts with the goal's clause, the program's last; or it is of one call, which goes under that. */
export function buildTree(program: Program, codes: Codes): ProofTree {
  return new Builder(program, codes).build();
}

/** A goal whose effect waits for the calls that it makes. */
interface Waiting {
  site: Site;
  code: number;
  /** Where its digits are in the log. */
  digits: number;
  inner: number[];
}

const routines = new WeakMap<Program, (Routine | undefined)[]>();

class Builder {
  private readonly log: LogReader;
  private readonly skeleton: Skeleton;
  private readonly flow: Flow;
  private readonly unifier: Unifier;
  private readonly library: LibraryGoals;
  private readonly routines: (Routine | undefined)[];
  /** The next instruction of each node that has not finished. It shares the array of when they did. */
  private readonly counter: Int32Array;
  /** The words that the nodes have taken. */
  private words = 0;
  private readonly waiting = new Map<number, Waiting>();
  /** For a callback, the step that it got its arguments from. */
  private readonly sources = new Map<number, number>();
  private readonly qualifier: number;

  constructor(
    private readonly program: Program,
    codes: Codes,
  ) {
    this.routines = routines.get(program) ?? [];
    routines.set(program, this.routines);
    const { nodes, cells, words, arity, goals } = this.measure(new LogReader(codes));
    if (cells > MOST_CELLS)
      throw new TooLarge(`A proof of ${nodes.toLocaleString('en-US')} calls is too large to look inside.`);
    const BitSets = arity <= 8 ? Uint8Array : Int32Array;
    this.skeleton = {
      size: 0,
      clause: new Int32Array(nodes),
      parent: new Int32Array(nodes),
      end: new Int32Array(nodes),
      site: new (goals < 2 ** 15 ? Int16Array : Int32Array)(nodes),
      flags: new Uint8Array(nodes),
      groundAtCall: new BitSets(nodes),
      groundAtExit: new BitSets(nodes),
    };
    this.log = new LogReader(codes);
    this.flow = new Flow(layoutOf(program), nodes, cells, words);
    this.counter = this.flow.finish;
    this.unifier = new Unifier(this.flow);
    this.library = new LibraryGoals(program, this.log, this.flow, this.unifier);
    this.qualifier = this.flow.layout.symbolOf(':/2');
  }

  private routine(clause: number): Routine {
    return (this.routines[clause] ??= routineOf(this.program, this.program.clauses[clause]));
  }

  /** The room that the tree needs, and the most arguments and goals of a clause in it. */
  private measure(log: LogReader): Record<'nodes' | 'cells' | 'words' | 'arity' | 'goals', number> {
    const { clauses } = this.program;
    // For each clause, its plain calls and its callbacks.
    const counts = new Int32Array(2 * clauses.length);
    if (log.peek() === Code.callback) counts[counts.length - 2]++;
    for (let code = log.next(), callback = 0; code !== END; code = log.next()) {
      if (code === Code.callback) callback = 1;
      if (!isCall(code)) continue;
      counts[2 * clauseOf(code) + callback]++;
      callback = 0;
    }
    const room = { nodes: 0, cells: 0, words: 0, arity: 0, goals: 0 };
    counts.forEach((count, index) => {
      if (count === 0) return;
      const { cells, words, headArguments, sites } = this.routine(index >> 1);
      const given = (index & 1) * headArguments.length;
      room.nodes += count;
      room.cells += count * wholeBlocks(cells + given);
      room.words += count * (words + 2 * given);
      room.arity = Math.max(room.arity, headArguments.length);
      room.goals = Math.max(room.goals, sites.length);
    });
    return room;
  }

  build(): ProofTree {
    const { log, skeleton, flow } = this;
    let node: number;
    const ofOneCall = log.peek() === Code.callback;
    if (ofOneCall) {
      const goal = this.program.clauses.length - 1;
      node = this.addNode(goal, NONE, NONE, false);
      this.counter[node] = this.routine(goal).instructions.length - 1;
    } else node = this.call(NONE, null);
    let last = node;
    while (node !== NONE) {
      last = node;
      node = log.peek() === Code.callback ? this.callback(node) : this.advance(node);
    }
    if (skeleton.end[0] === 0) {
      for (let open = skeleton.end[last] === 0 ? last : skeleton.parent[last]; open >= 0;) {
        this.finish(open);
        skeleton.flags[open] |= NodeFlag.open;
        open = skeleton.parent[open];
      }
    }
    return new ProofTree(this.program, skeleton, flow, ofOneCall);
  }

  /** Follows a node's instructions up to its next event. Returns the node to go on with, or `NONE` at the end of the log. */
  private advance(node: number): number {
    const { log, flow, counter, skeleton } = this;
    const flags = skeleton.flags[node];
    if (flags & NodeFlag.pending) return NONE;
    if (this.waiting.size > 0 && !this.resume(node)) return NONE;
    const base = flow.base[node];
    const routine = this.routine(skeleton.clause[node]);
    for (;;) {
      const instruction = routine.instructions[counter[node]++];
      const { op, site } = instruction;
      if (site === null) {
        if (op === 'exit') return this.exit(node, routine);
        if (op !== 'jump') return this.choose(node, instruction);
        counter[node] = instruction.target;
      } else if (op === 'pass') flow.run(base + site.offset);
      else if (flags & NodeFlag.lean && site.silent !== END) {
        flow.run(base + site.offset);
        this.settled(base, site, site.silent);
      } else {
        const code = log.peek();
        if (code === END) return NONE;
        flow.run(base + site.offset);
        if (isCall(code) || code === Code.modes) return this.call(node, site);
        this.goal(node, site, routine);
        return node;
      }
    }
  }

  private choose(node: number, { op, failed, target }: Instruction): number {
    const code = this.log.next();
    if (code === END) return NONE;
    if (code === Code.left || code === Code.running) return node;
    const base = this.flow.base[node];
    if (op === 'not') for (const site of failed) this.flow.run(base + site.offset);
    else this.library.backtracked(this.routine(this.skeleton.clause[node]).predicate, base);
    this.library.failed(failed, base);
    this.counter[node] = target;
    return node;
  }

  private goal(node: number, site: Site, routine: Routine): void {
    const { log, flow } = this;
    const base = flow.base[node];
    let inner: number[] | undefined;
    if (routine.isAsserted) {
      log.next();
      inner = [this.library.madeBy(node, log.number())];
    }
    const code = log.next();
    if (site.role === 'unify' && code === Code.done) {
      this.settled(base, site, code);
    } else if (code === Code.running || code === END || log.peek() === Code.callback) {
      this.waiting.set(node, { site, code, digits: log.digits, inner: inner ?? [] });
    } else this.library.ran(site, base, code, log.digits, inner);
  }

  private settled(base: number, site: Site, code: number): void {
    if (site.role !== 'unify') return this.library.ran(site, base, code, NONE);
    const context = this.flow.steps.add(Step.match, base + site.offset, base + site.offset, 0);
    this.unifier.unify(base + site.arguments[0], base + site.arguments[1], context);
  }

  /** Finishes the goal that was waiting, if any. False if it never finished. */
  private resume(node: number): boolean {
    const goal = this.waiting.get(node);
    if (!goal) return true;
    if (goal.code === Code.running || goal.code === END) return false;
    this.waiting.delete(node);
    this.library.ran(goal.site, this.flow.base[node], goal.code, goal.digits, goal.inner);
    return true;
  }

  private addNode(clause: number, parent: number, site: number, isCallback: boolean): number {
    const { skeleton, flow, words } = this;
    const { blocks } = flow;
    const node = skeleton.size++;
    const routine = this.routine(clause);
    const given = isCallback ? routine.headArguments.length : 0;
    skeleton.clause[node] = clause;
    skeleton.parent[node] = parent;
    skeleton.site[node] = site;
    flow.start[node] = flow.steps.count;
    const end = (flow.base[node + 1] = flow.base[node] + wholeBlocks(routine.cells + given));
    for (let block = flow.base[node] >> 2, place = routine.place; block < end >> 2; block += 2, place += 8) {
      blocks[block] = place;
      blocks[block + 1] = words;
    }
    flow.words[words] = node;
    this.words += routine.words + 2 * given;
    return node;
  }

  /** Reads a call's events and adds its node, or returns `NONE` at the end of the log. */
  private readCall(parent: number, site: number, isCallback: boolean): number {
    const { log, skeleton } = this;
    let code = log.next();
    const probed = code === Code.modes;
    const ground = probed ? log.number() : 0;
    if (probed) code = log.next();
    if (code === END) return NONE;
    const node = this.addNode(clauseOf(code), parent, site, isCallback);
    const kind = kindOf(code);
    skeleton.groundAtCall[node] = ground;
    skeleton.flags[node] =
      (probed ? NodeFlag.probed : 0) |
      (kind === Code.lean ? NodeFlag.lean : 0) |
      (kind === Code.pending ? NodeFlag.pending : 0);
    return node;
  }

  private call(parent: number, site: Site | null): number {
    const node = this.readCall(parent, site ? site.index : NONE, false);
    if (node === NONE || !site) return node;
    const base = this.flow.base[parent];
    if (site.role === 'closure') this.enterClosure(node, site, base);
    else this.enter(node, site.arguments, base, 0);
    return node;
  }

  /** `call/N`: the first arguments of the callee come from the closure. */
  private enterClosure(node: number, site: Site, base: number): void {
    const { flow, unifier } = this;
    const [closure, ...extra] = site.arguments.map((offset) => base + offset);
    const arity = this.routine(this.skeleton.clause[node]).headArguments.length;
    let at = closure;
    let context = flow.steps.add(Step.match | TEST, at, at, 0);
    const isQualified = (value: number): boolean =>
      flow.layout.symbol[flow.placeOf(value)] === this.qualifier;
    while (isQualified(unifier.value(at))) {
      at = flow.argumentsAt(unifier.value(at))[1];
      context = flow.steps.add(Step.match | TEST, at, at, context);
    }
    const value = unifier.value(at);
    const given = flow.argumentsAt(value);
    if (given.length + extra.length === arity) return this.enter(node, [...given, ...extra], 0, context);
    const unknown = Array.from({ length: arity - extra.length }, () => at);
    if (unifier.isGround(at) && flow.isVariable(value)) {
      return this.enter(node, [...unknown, ...extra], 0, context);
    }
    const heads = this.headArguments(node);
    unifier.entangle([at, ...heads.slice(0, unknown.length)], context);
    this.enter(node, [...heads.slice(0, unknown.length), ...extra], 0, context);
  }

  private headArguments(node: number): number[] {
    return this.routine(this.skeleton.clause[node]).headArguments.map((at) => this.flow.base[node] + at);
  }

  /** Notes which arguments are ground, and matches them with the head. */
  private enter(node: number, offsets: number[], from: number, context: number): void {
    const { skeleton, unifier, flow } = this;
    const known = skeleton.groundAtCall[node];
    skeleton.groundAtCall[node] = unifier.groundArguments(offsets, from, 0, known);
    flow.start[node] = context || flow.steps.count;
    if (skeleton.flags[node] & NodeFlag.pending) return;
    const base = flow.base[node];
    const routine = this.routine(skeleton.clause[node]);
    unifier.enter(base, routine, offsets, from, context);
    if (routine.isDynamic) this.library.consulted(node);
    else if (!routine.isFirst) this.library.backtracked(routine.predicate, base);
  }

  /** A call from library code gets fresh variables for arguments, tied to the goal that made it. */
  private callback(parent: number): number {
    const { log, flow, unifier, skeleton } = this;
    log.next();
    const ground = log.number();
    log.next();
    const fresh = log.number();
    const goal = this.waiting.get(parent);
    const node = this.readCall(parent, goal ? goal.site.index : this.lastGoal(parent), true);
    if (node === NONE) return NONE;
    skeleton.flags[node] |= NodeFlag.callback;
    const source = goal
      ? flow.steps.add(Step.read, flow.base[parent] + goal.site.offset, NONE, 0)
      : flow.steps.add(Step.read, NONE, NONE, 0);
    if (!goal) unifier.follow(unifier.lastEffect, source);
    this.sources.set(node, source);
    const cells = flow.givenTo(skeleton.clause[node], node);
    cells.forEach((cell, i) => {
      if (ground & argumentBit(i)) unifier.close(cell, source);
      else if (!(fresh & argumentBit(i))) unifier.absorb(cell, source);
    });
    this.enter(node, cells, 0, 0);
    return node;
  }

  private lastGoal(node: number): number {
    const { instructions } = this.routine(this.skeleton.clause[node]);
    return instructions[this.counter[node] - 1]?.site?.index ?? NONE;
  }

  private exit(node: number, { headArguments }: Routine): number {
    const { log, skeleton, flow } = this;
    const isCallback = (skeleton.flags[node] & NodeFlag.callback) !== 0;
    let known = 0;
    for (
      let left = (skeleton.flags[node] & NodeFlag.probed ? 1 : 0) + (isCallback ? 1 : 0);
      left > 0;
      left--
    ) {
      if (log.next() === END) return NONE;
      known |= log.number();
    }
    const sure = skeleton.groundAtCall[node];
    skeleton.groundAtExit[node] = this.unifier.groundArguments(headArguments, flow.base[node], sure, known);
    this.finish(node);
    const parent = skeleton.parent[node];
    if (isCallback) this.returned(node, parent);
    else if (parent !== NONE && this.routine(skeleton.clause[parent]).sites[skeleton.site[node]].retracts)
      this.library.retracted(flow.base[node]);
    return parent;
  }

  private returned(node: number, parent: number): void {
    const { flow, unifier } = this;
    const source = this.sources.get(node) as number;
    const result = flow.steps.add(Step.read, flow.base[node], NONE, source);
    const goal = this.waiting.get(parent);
    this.sources.delete(node);
    if (goal) goal.inner.push(result);
    else {
      unifier.follow(source, result);
      for (const argument of this.headArguments(node).reverse()) unifier.absorb(argument, result);
    }
  }

  private finish(node: number): void {
    this.skeleton.end[node] = this.skeleton.size;
    this.flow.finish[node] = this.flow.steps.count;
  }
}
