/** Infers, from how a program is entered, which variables are certainly ground or unbound at each goal. */
import {
  argumentsOf,
  type Body,
  type Clause,
  type Goal,
  indicatorOf,
  type Program,
  type Term,
  variablesOf,
} from '../../program/program.js';
import { goalArguments } from '../clause-shape.js';
import { arityOf, type CallGraph } from './calls.js';

/** `fresh`: a variable that is unbound and unconstrained, and shares with nothing else in the call. */
export type Instantiation = 'ground' | 'fresh' | 'any';

/** How the program is entered: by a predicate in a mode, or by the clause of a goal. */
export type Entry = { predicate: number; modes: Instantiation[] } | { goal: Clause };

/** One entry for each variable of a clause. */
export type State = Instantiation[];

/** If the arguments of one of its sets are ground at the call, a library goal leaves all of them ground. */
const GROUNDED_BY: Record<string, number[][]> = {
  '=/2': [[0], [1]],
  '=../2': [[0], [1]],
  'append/2': [[0]],
  'append/3': [[0, 1], [2]],
  'between/3': [[]],
  'indomain/1': [[]],
  'label/1': [[]],
  'labeling/2': [[0]],
  'last/2': [[0]],
  'length/2': [[0]],
  'member/2': [[1]],
  'memberchk/2': [[1]],
  'msort/2': [[0]],
  'nth0/3': [[1]],
  'nth1/3': [[1]],
  'numlist/3': [[]],
  'reverse/2': [[0], [1]],
  'select/3': [[1]],
  'sort/2': [[0]],
};

const join = (a: Instantiation, b: Instantiation): Instantiation => (a === b ? a : 'any');

export const isGround = (term: Term, state: State): boolean =>
  variablesOf(term).every(({ index }) => state[index] === 'ground');

/** What a goal passes for one of its arguments. */
export function instantiationOf(argument: Term, goal: Goal, state: State): Instantiation {
  if (isGround(argument, state)) return 'ground';
  if (argument.kind !== 'var' || state[argument.index] !== 'fresh') return 'any';
  return variablesOf(goal.term).filter(({ index }) => index === argument.index).length === 1
    ? 'fresh'
    : 'any';
}

/** A fixed point over one call pattern and one success pattern for each predicate. */
export class Groundness {
  /** For each predicate that can be called, what holds of its arguments at every call. */
  readonly atCall = new Map<number, Instantiation[]>();
  /** For each of those, whether each argument is ground at every success. */
  readonly atExit = new Map<number, boolean[]>();
  /** The state before each goal that can be reached. */
  readonly before = new Map<Goal, State>();
  private readonly callers = new Map<number, Set<Clause>>();
  private readonly pending = new Set<Clause>();

  /** Without an entry, any predicate may be called in any way. */
  constructor(
    private readonly program: Program,
    private readonly calls: CallGraph,
    entry: Entry | null,
  ) {
    if (!entry) for (const { id } of calls.own) this.callAnyhow(id);
    else if ('goal' in entry) this.pending.add(entry.goal);
    else this.call(entry.predicate, entry.modes);
    for (const clause of this.pending) {
      this.pending.delete(clause);
      this.analyse(clause);
    }
  }

  /** What holds of the arguments of a clause's head when it is tried. */
  modesOf(clause: Clause): Instantiation[] {
    return this.atCall.get(clause.predicate ?? -1) ?? argumentsOf(clause.head).map(() => 'fresh');
  }

  afterHead(clause: Clause): State {
    const state = new Array<Instantiation>(clause.variables).fill('fresh');
    const modes = this.modesOf(clause);
    for (const mode of ['any', 'ground'] as const)
      argumentsOf(clause.head).forEach((argument, i) => modes[i] === mode && set(state, argument, mode));
    return state;
  }

  private analyse(clause: Clause): void {
    const state = this.run(clause, clause.body, this.afterHead(clause));
    if (clause.predicate === null) return;
    const known = this.atExit.get(clause.predicate)!;
    const exit = argumentsOf(clause.head).map((argument, i) => known[i] && isGround(argument, state));
    if (exit.every((ground, i) => ground === known[i])) return;
    this.atExit.set(clause.predicate, exit);
    for (const caller of this.callers.get(clause.predicate) ?? []) this.pending.add(caller);
  }

  private run(clause: Clause, body: Body, state: State): State {
    const run = (part: Body, from: State) => this.run(clause, part, from);
    const either = (a: State, b: State) => a.map((each, i) => join(each, b[i]));
    switch (body.kind) {
      case 'goal':
        this.before.set(body, state);
        return this.step(clause, body, state);
      case 'and':
        return body.parts.reduce((from, part) => run(part, from), state);
      case 'or':
        return either(run(body.left, state), run(body.right, state));
      case 'if':
        return either(run(body.then, run(body.condition, state)), run(body.else, state));
      case 'not':
        run(body.body, state);
        return state;
      case 'catch':
        return either(run(body.body, state), run(body.recovery, run(body.ball, state)));
    }
  }

  private step(clause: Clause, goal: Goal, before: State): State {
    const state = [...before];
    for (const { index } of variablesOf(goal.term)) state[index] = join(state[index], 'ground');
    const callees = this.calls.callees(goal);
    if (callees.kind === 'indirect') {
      for (const predicate of callees.predicates) this.callAnyhow(predicate);
      if (groundsAll(goal, before)) set(state, goal.term, 'ground');
      return state;
    }
    const { predicate, actuals } = callees;
    this.call(
      predicate,
      actuals.map((actual) => instantiationOf(actual, goal, before)),
    );
    this.callers.set(predicate, (this.callers.get(predicate) ?? new Set<Clause>()).add(clause));
    this.atExit.get(predicate)!.forEach((ground, i) => ground && set(state, actuals[i], 'ground'));
    return state;
  }

  private callAnyhow(predicate: number): void {
    this.call(predicate, new Array<Instantiation>(arityOf(this.program.predicates[predicate])).fill('any'));
  }

  private call(predicate: number, modes: Instantiation[]): void {
    const known = this.atCall.get(predicate);
    const joined = known?.map((mode, i) => join(mode, modes[i])) ?? modes;
    if (known?.every((mode, i) => mode === joined[i])) return;
    this.atCall.set(predicate, joined);
    // Until a clause shows otherwise, a predicate is taken to leave all its arguments ground.
    if (!known) this.atExit.set(predicate, new Array<boolean>(modes.length).fill(true));
    for (const id of this.program.predicates[predicate].clauses) this.pending.add(this.program.clauses[id]);
  }
}

function set(state: State, term: Term, to: Instantiation): void {
  for (const { index } of variablesOf(term)) state[index] = to;
}

function groundsAll({ role, term }: Goal, state: State): boolean {
  if (role === 'compute') return true;
  const args = goalArguments(term);
  const indicator = indicatorOf(term);
  if (indicator === '#=/2') return solves(args, state);
  if (indicator === '{}/1') return indicatorOf(args[0]) === '=/2' && solves(argumentsOf(args[0]), state);
  return GROUNDED_BY[indicator]?.some((given) => given.every((i) => isGround(args[i], state))) ?? false;
}

/** Whether an equation gives a variable its value outright. */
const solves = ([left, right]: Term[], state: State): boolean =>
  (left.kind === 'var' && isGround(right, state)) || (right.kind === 'var' && isGround(left, state));
