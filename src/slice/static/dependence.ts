/** Definition 6: the dependence between the positions of a program. Vertex `n` is the term with id `n`. */
import { goalsOf } from '../../program/commitment.js';
import {
  argumentsOf,
  type Clause,
  type Goal,
  type Program,
  subterms,
  type Term,
  termsOf,
} from '../../program/program.js';
import { negationsIn } from '../body.js';
import { arityOf, type CallGraph } from './calls.js';
import { DependenceGraph, Port } from './graph.js';
import { type Groundness, instantiationOf, isGround, type State } from './groundness.js';
import { matchedArguments, testsOf } from './tests.js';
import { linkState } from './state.js';

export interface Directions {
  forward: boolean;
  control: boolean;
  /** Null for the paper's symmetric relation. */
  groundness: Groundness | null;
}

export function dependenceOf(
  program: Program,
  clauses: Clause[],
  calls: CallGraph,
  directions: Directions,
): DependenceGraph {
  const builder = new Builder(program, calls, directions);
  const delays = clauses.some(({ goals }) => goals.some((goal) => calls.delays(goal)));
  for (const clause of clauses) {
    // As in Definition 5: a negated call has no node, and a goal that is woken joins all of what woke it.
    const goals = delays ? clause.goals : negationsIn(clause.body).flatMap(goalsOf);
    const atoms = [...(delays ? [clause.head] : []), ...goals.map(({ term }) => term)];
    builder.addClause(clause, directions.groundness ? [] : atoms);
  }
  const changes = linkState(builder.graph, program, clauses, calls, directions.groundness === null);
  // Which clauses a dynamic predicate has depends on all the changes so far.
  for (const { head, predicate } of directions.control ? clauses : [])
    if (predicate !== null && program.predicates[predicate].dynamic) builder.graph.addJump(head.id, changes);
  return builder.graph;
}

class Builder {
  readonly graph: DependenceGraph;
  private readonly groundness: Groundness | null;
  private readonly control: boolean;
  private readonly forward: boolean;
  /** For each predicate, a port for each argument, and a last one for the call itself. */
  private readonly ports: Port[][];
  /** For each variable of the current clause, a vertex that depends on all that can bind it. */
  private values: number[] = [];

  constructor(
    private readonly program: Program,
    private readonly calls: CallGraph,
    { forward, control, groundness }: Directions,
  ) {
    this.graph = new DependenceGraph(program.terms.length, forward);
    this.forward = forward;
    this.groundness = groundness;
    this.control = control;
    this.ports = program.predicates.map((each) =>
      Array.from({ length: arityOf(each) + 1 }, () => new Port()),
    );
  }

  /** `joined` are the heads and goals whose arguments all depend on each other, as a constraint's do. */
  addClause(clause: Clause, joined: Term[]): void {
    this.values = Array.from({ length: clause.variables }, () => this.graph.addVertex());
    this.addHead(clause);
    for (const atom of joined) this.addTerm(atom, [], { gathers: true, spreads: true });
    const tests = new Set(this.control ? testsOf(this.program, clause, this.calls, this.groundness) : []);
    for (const goal of clause.goals) this.addGoal(goal, tests.has(goal));
    if (this.control) this.addControl(clause, tests);
  }

  private addHead(clause: Clause): void {
    const { groundness, graph } = this;
    const modes = groundness?.modesOf(clause) ?? [];
    const exits = groundness?.atExit.get(clause.predicate ?? -1) ?? [];
    const state = groundness?.afterHead(clause) ?? [];
    const ports = this.ports[clause.predicate ?? -1];
    argumentsOf(clause.head).forEach((formal, i) => {
      if (ports) graph.addFormal(ports[i], formal.id);
      if (modes[i] === 'ground') this.addTerm(formal, [], { gathers: false, spreads: true });
      else
        this.addTerm(formal, modes[i] === 'fresh' && !this.forward ? state : [], {
          gathers: true,
          spreads: modes[i] !== 'fresh' || !exits[i],
        });
    });
    if (ports) graph.addFormal(ports.at(-1)!, clause.head.id);
  }

  private addGoal(goal: Goal, isTest: boolean): void {
    const { groundness, graph } = this;
    const state = groundness?.before.get(goal) ?? [];
    const callees = this.calls.callees(goal);
    if (callees.kind === 'direct') {
      const ports = this.ports[callees.predicate];
      const exits = groundness?.atExit.get(callees.predicate) ?? [];
      callees.actuals.forEach((actual, i) => {
        const passed = groundness ? instantiationOf(actual, goal, state) : 'any';
        // Ground at success is not enough to make an output: it must also have been untouched at the call.
        // Forward, an output is one variable with the callee's, so the walk goes in all the same.
        const output = passed === 'fresh' && exits[i];
        this.addTerm(actual, state, { gathers: true, spreads: passed !== 'ground' });
        graph.addActual(ports[i], goal, actual.id, {
          takes: passed !== 'ground',
          gives: !output || this.forward,
        });
      });
      if (this.control) graph.addActual(ports.at(-1)!, goal, goal.term.id, { takes: isTest, gives: true });
      return;
    }
    const reads = goal.role === 'test' || goal.role === 'print' || isGround(goal.term, state);
    this.addTerm(goal.term, state, { gathers: true, spreads: !groundness || !reads }, reads && !!groundness);
    for (const predicate of callees.predicates)
      for (const port of this.ports[predicate])
        graph.addActual(port, goal, goal.term.id, { takes: true, gives: true });
  }

  /**
   * Functor, constraint and local edges. With `gathers` a term depends on its parts, and with `spreads` they
   * depend on it. A variable that is already ground is only read, so nothing depends on that occurrence.
   */
  private addTerm(
    root: Term,
    state: State,
    { gathers, spreads }: Record<string, boolean>,
    reads = false,
  ): void {
    const { graph } = this;
    const isRead = (term: Term) => term.kind === 'var' && (reads || state[term.index] === 'ground');
    for (const term of subterms(root)) {
      if (term.kind === 'var') {
        graph.addEdge(term.id, this.values[term.index]);
        if (!isRead(term)) graph.addEdge(this.values[term.index], term.id);
      }
      for (const part of argumentsOf(term)) {
        if (gathers) graph.addEdge(term.id, part.id);
        if (spreads && !isRead(part)) graph.addEdge(part.id, term.id);
      }
    }
  }

  /** All of a clause depends on its being chosen, and the head stands for that. */
  private addControl(clause: Clause, tests: Set<Goal>): void {
    const { graph, program, groundness } = this;
    const chosen = clause.head.id;
    for (const term of termsOf(program, clause)) graph.addEdge(term.id, chosen);
    const tested = [...matchedArguments(program, clause, groundness), ...[...tests].map(({ term }) => term)];
    for (const term of tested.flatMap(subterms)) graph.addEdge(chosen, term.id);
  }
}
