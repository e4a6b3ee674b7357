/** Builds a proof tree from the engine's log. */
import { argumentsOf, type Program } from '../program/program.js';
import { Flag, Flow } from './flow.js';
import { routineOf, type Instruction, type Routine, type Site } from './instructions.js';
import { layoutOf } from './layout.js';
import { LibraryGoals } from './library-goals.js';
import { clauseOf, Code, END, isCall, kindOf, LogReader } from './log.js';
import { argumentBit, NodeFlag, ProofTree, type Skeleton } from './proof-tree.js';
import { NONE, Step, TEST } from './steps.js';
import { Unifier } from './unifier.js';

/** The log starts with the goal's clause, the program's last; or it is of one call, which goes under that. */
export function buildTree(program: Program, codes: Int32Array): ProofTree {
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
  /** Each node's next instruction. */
  private readonly counter: Int32Array;
  /** Whether `Code.modes` follows the node. */
  private readonly probed: Uint8Array;
  private readonly lean: Uint8Array;
  private readonly waiting = new Map<number, Waiting>();
  /** For a callback, the step that it got its arguments from. */
  private readonly sources = new Map<number, number>();
  private readonly qualifier: number;

  constructor(
    private readonly program: Program,
    codes: Int32Array,
  ) {
    this.routines = routines.get(program) ?? [];
    routines.set(program, this.routines);
    const { nodes, cells } = this.measure(new LogReader(codes));
    const table = (): Int32Array => new Int32Array(nodes);
    this.skeleton = {
      size: 0,
      clause: table(),
      parent: table(),
      end: table(),
      site: table(),
      flags: new Uint8Array(nodes),
      groundAtCall: table(),
      groundAtExit: table(),
    };
    this.counter = table();
    this.probed = new Uint8Array(nodes);
    this.lean = new Uint8Array(nodes);
    this.log = new LogReader(codes);
    this.flow = new Flow(layoutOf(program), nodes, cells);
    this.unifier = new Unifier(this.flow);
    this.library = new LibraryGoals(program, this.log, this.flow, this.unifier);
    this.qualifier = this.flow.layout.symbolOf(':/2');
  }

  private routine(clause: number): Routine {
    return (this.routines[clause] ??= routineOf(this.program.clauses[clause]));
  }

  private measure(log: LogReader): { nodes: number; cells: number } {
    const ofOneCall = log.peek() === Code.callback;
    let nodes = ofOneCall ? 1 : 0;
    let cells = ofOneCall ? this.routine(this.program.clauses.length - 1).cells : 0;
    let callback = false;
    for (let code = log.next(); code !== END; code = log.next()) {
      if (code === Code.callback) callback = true;
      if (!isCall(code)) continue;
      const routine = this.routine(clauseOf(code));
      nodes++;
      cells += routine.cells + (callback ? routine.headArguments.length : 0);
      callback = false;
    }
    return { nodes, cells };
  }

  build(): ProofTree {
    const { log, skeleton, flow } = this;
    let node: number;
    const ofOneCall = log.peek() === Code.callback;
    if (ofOneCall) {
      const goal = this.program.clauses.length - 1;
      node = this.addNode(goal, NONE, NONE, 0);
      this.counter[node] = this.routine(goal).instructions.length - 1;
    } else node = this.call(NONE, null);
    let last = node;
    while (node !== NONE) {
      last = node;
      node = log.peek() === Code.callback ? this.callback(node) : this.step(node);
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

  /** Follows one instruction. Returns the node to go on with, or `NONE` at the end of the log. */
  private step(node: number): number {
    const { log, flow, counter, skeleton } = this;
    const base = flow.base[node];
    if (skeleton.flags[node] & NodeFlag.pending) return NONE;
    if (this.waiting.size > 0 && !this.resume(node)) return NONE;
    const instruction = this.routine(skeleton.clause[node]).instructions[counter[node]++];
    const site = instruction.site as Site;
    switch (instruction.op) {
      case 'exit':
        return this.exit(node);
      case 'jump':
        counter[node] = instruction.target;
        return node;
      case 'pass':
        flow.flags[base + site.offset] |= Flag.ran;
        return node;
      case 'branch':
      case 'not':
        return this.choose(node, instruction);
      default: {
        if (this.lean[node] && site.goal.silent) {
          flow.flags[base + site.offset] |= Flag.ran;
          this.settled(base, site, Code[site.goal.silent]);
          return node;
        }
        const code = log.peek();
        if (code === END) return NONE;
        flow.flags[base + site.offset] |= Flag.ran;
        if (isCall(code) || code === Code.modes) return this.call(node, site);
        this.goal(node, site);
        return node;
      }
    }
  }

  private choose(node: number, { op, failed, target }: Instruction): number {
    const code = this.log.next();
    if (code === END) return NONE;
    if (code === Code.left || code === Code.running) return node;
    const base = this.flow.base[node];
    if (op === 'not') for (const site of failed) this.flow.flags[base + site.offset] |= Flag.ran;
    else this.library.backtracked(this.program.clauses[this.skeleton.clause[node]].predicate, base);
    this.library.failed(failed, base);
    this.counter[node] = target;
    return node;
  }

  private goal(node: number, site: Site): void {
    const { log, flow } = this;
    const base = flow.base[node];
    let inner: number[] | undefined;
    if (this.program.clauses[this.skeleton.clause[node]].origin === 'asserted') {
      log.next();
      inner = [this.library.madeBy(node, log.number())];
    }
    const code = log.next();
    if (site.goal.role === 'unify' && code === Code.done) {
      this.settled(base, site, code);
    } else if (code === Code.running || code === END || log.peek() === Code.callback) {
      this.waiting.set(node, { site, code, digits: log.digits, inner: inner ?? [] });
    } else this.library.ran(site, base, code, log.digits, inner);
  }

  private settled(base: number, site: Site, code: number): void {
    if (site.goal.role !== 'unify') return this.library.ran(site, base, code, NONE);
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

  private addNode(clause: number, parent: number, site: number, extraCells: number): number {
    const { skeleton, flow } = this;
    const node = skeleton.size++;
    const { firstTerm, termCount, variables } = this.program.clauses[clause];
    const { term } = flow;
    skeleton.clause[node] = clause;
    skeleton.parent[node] = parent;
    skeleton.site[node] = site;
    flow.start[node] = flow.steps.count;
    let cell = flow.base[node];
    for (let i = 0; i < termCount; i++) term[cell++] = firstTerm + i;
    for (const end = cell + variables + extraCells; cell < end; cell++) term[cell] = ~cell;
    flow.base[node + 1] = cell;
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
    const clause = clauseOf(code);
    const node = this.addNode(
      clause,
      parent,
      site,
      isCallback ? this.routine(clause).headArguments.length : 0,
    );
    skeleton.groundAtCall[node] = ground;
    if (probed) this.probed[node] = 1;
    if (kindOf(code) === Code.lean) this.lean[node] = 1;
    if (kindOf(code) === Code.pending) skeleton.flags[node] |= NodeFlag.pending;
    return node;
  }

  private call(parent: number, site: Site | null): number {
    const node = this.readCall(parent, site ? site.goal.index : NONE, false);
    if (node === NONE || !site) return node;
    const base = this.flow.base[parent];
    if (site.goal.role === 'closure') this.enterClosure(node, site, base);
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
      flow.term[value] >= 0 && flow.layout.symbol[flow.term[value]] === this.qualifier;
    while (isQualified(unifier.value(at))) {
      at = flow.argumentsAt(unifier.value(at))[1];
      context = flow.steps.add(Step.match | TEST, at, at, context);
    }
    const value = unifier.value(at);
    const given = flow.term[value] >= 0 ? flow.argumentsAt(value) : [];
    if (given.length + extra.length === arity) return this.enter(node, [...given, ...extra], 0, context);
    const unknown = Array.from({ length: arity - extra.length }, () => at);
    if (unifier.freeIn(at) === NONE && flow.term[value] < 0) {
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
    const { skeleton, unifier, flow, program } = this;
    const known = skeleton.groundAtCall[node];
    skeleton.groundAtCall[node] = this.groundArguments(offsets, from, known);
    flow.start[node] = context || flow.steps.count;
    if (skeleton.flags[node] & NodeFlag.pending) return;
    const base = flow.base[node];
    const clause = program.clauses[skeleton.clause[node]];
    const { headArguments } = this.routine(clause.id);
    for (let i = 0; i < offsets.length; i++)
      unifier.unify(base + headArguments[i], from + offsets[i], context);
    const predicate = program.predicates[clause.predicate as number];
    if (predicate.dynamic) this.library.consulted(node);
    else if (predicate.clauses[0] !== clause.id) this.library.backtracked(predicate.id, base);
  }

  private groundArguments(offsets: number[], base: number, known: number): number {
    const { unifier } = this;
    let ground = 0;
    let late = 0;
    for (let i = 0; i < offsets.length; i++) {
      const bit = argumentBit(i);
      if (unifier.freeIn(base + offsets[i]) === NONE) ground |= bit;
      else if (known & bit) {
        unifier.settle(base + offsets[i]);
        ground |= bit;
      } else late |= bit;
    }
    return ground & ~late;
  }

  /** A call from library code gets fresh variables for arguments, tied to the goal that made it. */
  private callback(parent: number): number {
    const { log, flow, unifier, skeleton } = this;
    log.next();
    const [ground, fresh] = [log.number(0), log.number(1)];
    const goal = this.waiting.get(parent);
    const node = this.readCall(parent, goal ? goal.site.goal.index : this.lastGoal(parent), true);
    if (node === NONE) return NONE;
    skeleton.flags[node] |= NodeFlag.callback;
    const source = goal
      ? flow.steps.add(Step.read, flow.base[parent] + goal.site.offset, NONE, 0)
      : flow.steps.add(Step.read, NONE, NONE, 0);
    if (!goal) unifier.follow(unifier.lastEffect, source);
    this.sources.set(node, source);
    const arity = argumentsOf(this.program.clauses[skeleton.clause[node]].head).length;
    const cells = Array.from({ length: arity }, (_, i) => flow.base[node + 1] - arity + i);
    cells.forEach((cell, i) => {
      if (ground & argumentBit(i)) unifier.close(cell, source);
      else if (!(fresh & argumentBit(i))) unifier.absorb(cell, source);
    });
    this.enter(node, cells, 0, 0);
    return node;
  }

  private lastGoal(node: number): number {
    const { instructions } = this.routine(this.skeleton.clause[node]);
    return instructions[this.counter[node] - 1]?.site?.goal.index ?? NONE;
  }

  private exit(node: number): number {
    const { log, skeleton, flow } = this;
    const isCallback = (skeleton.flags[node] & NodeFlag.callback) !== 0;
    let known = 0;
    for (let left = this.probed[node] + Number(isCallback); left > 0; left--) {
      if (log.next() === END) return NONE;
      known |= log.number();
    }
    const { headArguments } = this.routine(skeleton.clause[node]);
    const all = skeleton.groundAtCall[node] === (argumentBit(headArguments.length) - 1 || NONE);
    skeleton.groundAtExit[node] = all
      ? skeleton.groundAtCall[node]
      : this.groundArguments(headArguments, flow.base[node], known);
    this.finish(node);
    const parent = skeleton.parent[node];
    if (isCallback) this.returned(node, parent);
    else if (parent !== NONE) {
      const goal = this.program.clauses[skeleton.clause[parent]].goals[skeleton.site[node]];
      if (goal.retracts) this.library.retracted(flow.base[node]);
    }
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
      unifier.absorb(flow.base[node], result);
    }
  }

  private finish(node: number): void {
    this.skeleton.end[node] = this.skeleton.size;
    this.flow.finish[node] = this.flow.steps.count;
  }
}
