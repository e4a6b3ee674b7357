import type { Program } from '../program/program.js';
import { stateUsers, type StateUsers } from '../program/state.js';
import type { Flow } from './flow.js';
import type { Site } from './instructions.js';
import { Code, Probe, type LogReader } from './log.js';
import { NONE, Step, TEST } from './steps.js';
import type { Unifier } from './unifier.js';

/** The argument, from 0, that is ground when the others are. For results too large for the engine to check. */
const GROUND_RESULT = new Map(
  Object.entries({
    'append/2': 1,
    'append/3': 2,
    'arg/3': 2,
    'assoc_to_keys/2': 1,
    'assoc_to_list/2': 1,
    'assoc_to_values/2': 1,
    'delete/3': 2,
    'flatten/2': 1,
    'get_assoc/3': 2,
    'keysort/2': 1,
    'last/2': 1,
    'list_to_assoc/2': 1,
    'member/2': 0,
    'memberchk/2': 0,
    'msort/2': 1,
    'nth0/3': 2,
    'nth1/3': 2,
    'ord_add_element/3': 2,
    'ord_subtract/3': 2,
    'ord_union/3': 2,
    'put_assoc/4': 3,
    'rb_insert/4': 3,
    'reverse/2': 1,
    'sort/2': 1,
    'sort/4': 3,
    'subtract/3': 2,
  }),
);

/** Adds to a `Flow` what the goals that are not looked into did: to their variables, and to the state. */
export class LibraryGoals {
  /** The last step that may have changed state unseen, and the last that changed it at all. */
  private lastHidden = 0;
  private lastWrite = 0;
  private readonly asserts = new Map<number, number>();
  private readonly state: StateUsers;
  private readonly hasState: boolean;
  private readonly emptyList: number;
  private readonly listCell: number;

  constructor(
    program: Program,
    private readonly log: LogReader,
    private readonly flow: Flow,
    private readonly unifier: Unifier,
  ) {
    this.state = stateUsers(program);
    this.hasState = this.state.users.size > 0 || this.state.mutates;
    this.emptyList = flow.layout.symbolOf('[]');
    this.listCell = flow.layout.symbolOf("'[|]'/2");
  }

  /** A goal has run with this code and the digits at this place of the log, after the steps in `inner`. */
  ran(site: Site, base: number, code: number, digits: number, inner?: number[]): void {
    const { unifier } = this;
    const { steps } = this.flow;
    const { variables, untouched } = site;
    if (site.role === 'print' && site.goal.uses.length === 0 && !inner) return;
    const probed = code === Code.probed;
    let binds = false;
    for (let i = 0; i < variables.length; i++) {
      const cell = base + variables[i];
      if (unifier.isGround(cell)) continue;
      const read = untouched[i];
      if (probed ? this.log.codeAt(digits + i) === Probe.groundBefore : code === Code.ground && read)
        unifier.close(cell);
      else if (!read) binds = true;
    }
    const counts = site.indicator === 'length/2' && this.isList(base + site.arguments[0]);
    const kind = (counts ? Step.spine : Step.read) | (binds && !site.guard ? 0 : TEST);
    const effect = steps.add(kind, base + (counts ? site.arguments[0] : site.offset), NONE, 0);
    if (counts) steps.to[effect] = base + site.offset;
    if (inner) for (const step of inner) steps.dependOn(effect, step);
    if (binds && code === Code.ground)
      for (let i = 0; i < variables.length; i++) unifier.close(base + variables[i], effect);
    else if (counts) unifier.close(base + site.arguments[1], effect);
    else if (binds && probed) this.bind(site, base, digits, effect);
    if (code === Code.stamped) this.asserts.set(this.log.number(digits), effect);
    if (this.hasState) this.useState(site, effect, code === Code.stamped);
  }

  private bind(site: Site, base: number, digits: number, effect: number): void {
    const { unifier } = this;
    const result = GROUND_RESULT.get(site.indicator);
    const determined =
      result !== undefined && site.arguments.every((at, i) => i === result || unifier.isGround(base + at));
    site.variables.forEach((cell, i) => {
      const probe = this.log.codeAt(digits + i);
      const ground = probe === Probe.groundAfter || (probe === Probe.large && determined);
      if (ground && !site.untouched[i]) unifier.close(base + cell, effect);
    });
    site.variables.forEach((cell, i) => site.untouched[i] || unifier.absorb(base + cell, effect));
  }

  private isList(cell: number): boolean {
    const { flow } = this;
    let at = this.unifier.value(cell);
    for (let left = flow.size; left > 0; left--) {
      const symbol = flow.layout.symbol[flow.placeOf(at)];
      if (symbol !== this.listCell) return symbol === this.emptyList;
      at = this.unifier.value(flow.argumentsAt(at)[1]);
    }
    return false;
  }

  private useState({ goal }: Site, effect: number, isAssert: boolean): void {
    const { writers, users, mutates } = this.state;
    if (isAssert) return this.wrote(effect);
    const unknown = goal.role === 'closure' || (mutates && goal.role === 'library');
    if (goal.uses.length > 0 || unknown || goal.mentions.some((id) => users.has(id))) {
      this.flow.steps.dependOn(effect, this.lastWrite);
    }
    if (goal.uses.some((use) => use !== 'read') || goal.mentions.some((id) => writers.has(id))) {
      this.wroteUnseen(effect);
    }
  }

  /** Goals failed here, after reading their arguments. Their effects on the state have stayed. */
  failed(sites: Site[], base: number): void {
    for (const site of sites) {
      const step = this.flow.steps.add(Step.read | TEST, base + site.offset, NONE, 0);
      if (this.state.users.size === 0) continue;
      const { goal } = site;
      if (goal.predicate !== null && this.state.users.has(goal.predicate))
        this.flow.steps.dependOn(step, this.lastWrite);
      if (goal.predicate !== null && this.state.writers.has(goal.predicate)) this.wroteUnseen(step);
      else this.useState(site, step, false);
    }
  }

  /** The call with this head took a later clause or branch. The earlier ones may have changed the state. */
  backtracked(predicate: number | null, head: number): void {
    if (!this.hasState) return;
    const { writers, users } = this.state;
    if (predicate === null ? users.size === 0 : !writers.has(predicate)) return;
    this.wroteUnseen(this.flow.steps.add(Step.read, head, NONE, 0));
  }

  /** A call of a dynamic predicate: which of its clauses there are depends on all changes so far. */
  consulted(node: number): void {
    if (this.lastWrite !== 0) this.flow.lastWrite.set(node, this.lastWrite);
  }

  /** The goal at this position retracted a clause. */
  retracted(position: number): void {
    this.wrote(this.flow.steps.add(Step.read, position, NONE, 0));
  }

  /** The step that made the asserted clause of a node. */
  madeBy(node: number, stamp: number): number {
    const step = this.asserts.get(stamp);
    this.flow.madeAt.set(node, { step: step ?? this.lastHidden, exact: step !== undefined });
    return step ?? this.lastHidden;
  }

  private wrote(step: number): void {
    const { steps } = this.flow;
    const both = steps.add(Step.read, NONE, NONE, step);
    steps.dependOn(both, this.lastWrite);
    this.lastWrite = both;
  }

  private wroteUnseen(step: number): void {
    const { steps, hiddenWrites } = this.flow;
    const both = steps.add(Step.read, NONE, NONE, step);
    steps.dependOn(both, this.lastHidden);
    hiddenWrites.push(step);
    this.lastHidden = both;
    this.wrote(both);
  }
}
