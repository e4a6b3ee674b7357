/** The constraint set C(T) of a proof tree, and the part of it that a slice holds. */
import { goalsOf } from '../program/commitment.js';
import type { Body, Clause, Goal, Role, Term, Variable } from '../program/program.js';
import type { ProofTree } from '../tree/proof-tree.js';
import { negationsIn } from './body.js';
import { type Argument, goalArguments, goalHolding, HEAD, nameOf, shapeOf } from './clause-shape.js';
import { locatePosition } from './positions.js';
import { Renaming } from './renaming.js';
import { holdsArgument } from './size.js';
import { transitionInto } from './transition.js';
import type { TreeSlice } from './tree-slice.js';
import { joinInfix, writeTerm } from './write-term.js';

export interface Constraint {
  /** A Prolog goal. */
  text: string;
  variables: string[];
}

export interface ConstraintSet {
  /** In the order of the run, so that their conjunction can be solved as it stands. */
  constraints: Constraint[];
  /** Whether there are more than are listed. */
  truncated: boolean;
}

const MOST = 1000;
const SIDE = 699;
/** These put no constraint on their variables. */
const INERT: ReadonlySet<Role> = new Set(['cut', 'control', 'print', 'assert']);

/** The node equations of a tree, and the goals in it that no clause resolved. */
export const constraintsOfTree = (tree: ProofTree, most = MOST): ConstraintSet =>
  new Lister(tree, null, most).list();

/** The constraints that have a position in the slice; an equation needs one on each side. */
export const constraintsOfSlice = (slice: TreeSlice, most = MOST): ConstraintSet =>
  new Lister(slice.tree, slice, most).list();

/** Definition 4: the constraints that a chain of shared variables links to `variable`. */
export function sliceConstraints(constraints: Constraint[], variable: string): Constraint[] {
  const uses = new Map<string, Constraint[]>();
  for (const constraint of constraints)
    for (const name of constraint.variables) {
      if (!uses.has(name)) uses.set(name, []);
      uses.get(name)!.push(constraint);
    }
  const linked = new Set([variable]);
  const kept = new Set<Constraint>();
  for (const name of linked)
    for (const constraint of uses.get(name) ?? []) {
      if (kept.has(constraint)) continue;
      kept.add(constraint);
      for (const other of constraint.variables) linked.add(other);
    }
  return constraints.filter((constraint) => kept.has(constraint));
}

class Lister {
  private readonly constraints: Constraint[] = [];
  private readonly renaming: Renaming;
  private readonly negations = new Map<Clause, Map<Goal, Body>>();
  /** Those of the constraint that is being written. */
  private variables = new Set<string>();

  constructor(
    private readonly tree: ProofTree,
    private readonly slice: TreeSlice | null,
    private readonly most: number,
  ) {
    this.renaming = new Renaming(tree);
  }

  list(): ConstraintSet {
    const { tree, constraints, most } = this;
    const { parent, site, end } = tree.skeleton;
    // For each node on the path to the current one, its first goal that has not been dealt with.
    const next = new Int32Array(tree.size);
    let open = 0;
    const leaveUpTo = (node: number) => {
      for (; open !== node && constraints.length <= most; open = parent[open])
        this.addGoals(open, next[open], tree.clause(open).goals.length);
    };
    for (let node = 1; node < tree.size && constraints.length <= most;) {
      // A goal such as findall/3 stands for all the calls that it makes.
      if (transitionInto(tree, node) === 'unknown') {
        node = end[node];
        continue;
      }
      leaveUpTo(parent[node]);
      this.addGoals(parent[node], next[parent[node]], site[node]);
      next[parent[node]] = site[node] + 1;
      this.addEquations(node);
      open = node++;
    }
    leaveUpTo(-1);
    return { constraints: constraints.slice(0, most), truncated: constraints.length > most };
  }

  private addGoals(node: number, from: number, to: number): void {
    if (this.slice && !this.slice.hasNode(node)) return;
    const clause = this.tree.clause(node);
    for (const goal of clause.goals.slice(from, to)) {
      if (!this.tree.ran(node, goal)) continue;
      if (clause.origin === 'asserted' && this.holdsGoal(node, goal) && this.addFact(node)) continue;
      const negation = this.negationsOf(clause).get(goal);
      if (negation) {
        const inside = goalsOf(negation);
        if (inside[0] === goal && inside.some((each) => this.holdsGoal(node, each)))
          this.add(this.writeBody(node, negation));
      } else if (!INERT.has(goal.role) && this.holdsGoal(node, goal)) this.add(this.write(node, goal.term));
    }
  }

  private addEquations(node: number): void {
    if (this.slice && !this.slice.hasNode(node)) return;
    const { tree } = this;
    const clause = tree.clause(node);
    const parent = tree.skeleton.parent[node];
    const formals = shapeOf(clause).head;
    const actuals = shapeOf(tree.clause(parent)).goals[tree.skeleton.site[node]];
    // The arguments of a closure come first in the head, and the closure itself comes first in the goal.
    const closure = transitionInto(tree, node) === 'closure';
    const shift = actuals.length - formals.length;
    const enclosed = closure ? formals.slice(0, 1 - shift) : [];
    if (enclosed.some((formal) => this.holds(node, formal)) && this.holds(parent, actuals[0])) {
      const inside = enclosed.map((formal) => this.write(node, formal.term)).join(',');
      this.equate(this.write(parent, actuals[0].term, SIDE), `${nameOf(clause.head)}(${inside})`);
    }
    for (const formal of formals.slice(enclosed.length)) {
      const actual = actuals[formal.index + shift];
      if (actual && this.holds(parent, actual) && this.holds(node, formal))
        this.equate(this.write(parent, actual.term, SIDE), this.write(node, formal.term, SIDE));
    }
  }

  /** The head of an asserted clause is all variables, which take their values from the `assert`. */
  private addFact(node: number): boolean {
    const { tree } = this;
    const { head } = tree.clause(node);
    const maker = tree.flow.madeAt.get(node)?.exact ? this.assertedBy(tree.flow.maker(node)[0]) : null;
    if (!maker || nameOf(maker.term) !== nameOf(head)) return false;
    this.equate(this.write(maker.node, maker.term, SIDE), this.write(node, head, SIDE));
    return true;
  }

  private assertedBy(position: number): { node: number; term: Term } | null {
    const { node, term } = locatePosition(this.tree, position);
    const clause = this.tree.clause(node);
    const goal = clause.goals[goalHolding(clause, term) ?? HEAD];
    return goal?.role === 'assert' ? { node, term: shapeOf(clause).goals[goal.index][0].term } : null;
  }

  private negationsOf(clause: Clause): Map<Goal, Body> {
    let found = this.negations.get(clause);
    if (!found) {
      found = new Map(negationsIn(clause.body).flatMap((not) => goalsOf(not).map((goal) => [goal, not])));
      this.negations.set(clause, found);
    }
    return found;
  }

  private holds(node: number, argument: Argument): boolean {
    return !this.slice || holdsArgument(this.slice, node, argument);
  }

  private holdsGoal(node: number, goal: Goal): boolean {
    const { goals } = shapeOf(this.tree.clause(node));
    return !this.slice || goals[goal.index].some((argument) => this.holds(node, argument));
  }

  private write(node: number, term: Term, most?: number): string {
    const naming = (variable: Variable) => {
      const name = this.renaming.name(node, variable);
      if (name !== '_') this.variables.add(name);
      return name;
    };
    return writeTerm(term, naming, most);
  }

  private writeBody(node: number, body: Body): string {
    const write = (part: Body) => this.writeBody(node, part);
    switch (body.kind) {
      case 'goal':
        return this.write(node, body.term);
      case 'and':
        return body.parts.length === 1
          ? write(body.parts[0])
          : `(${body.parts.map(write).join(',') || 'true'})`;
      case 'or':
        return `(${write(body.left)} ; ${write(body.right)})`;
      case 'if':
        return `(${write(body.condition)} -> ${write(body.then)} ; ${write(body.else)})`;
      case 'not':
        return `\\+ ${write(body.body)}`;
      case 'catch':
        return `catch(${write(body.body)},${this.write(node, goalArguments(body.ball.term)[0])},${write(body.recovery)})`;
    }
  }

  private equate(left: string, right: string): void {
    if (left === right && this.variables.has(left)) this.variables = new Set();
    else this.add(joinInfix(left, '=', right));
  }

  private add(text: string): void {
    this.constraints.push({ text, variables: [...this.variables] });
    this.variables = new Set();
  }
}
