/** Reachability between the arguments of a proof tree, over the four kinds of edge of Definition 5. */
import type { ProofTree } from '../tree/proof-tree.js';
import {
  type Argument,
  argumentsAt,
  argumentsOfTerm,
  atomAt,
  type ClauseShape,
  goalHolding,
  HEAD,
  shapeOf,
} from './clause-shape.js';
import { locatePosition } from './positions.js';
import { holdsArgument } from './size.js';
import { goalArgumentFor, transitionInto } from './transition.js';
import { type Criterion, TreeSlice } from './tree-slice.js';

/** Whether a slice that holds one end of a local or transition edge takes in the other end. */
export type EdgeFilter = (
  edge: 'local' | 'transition',
  fromNode: number,
  from: Argument,
  toNode: number,
  to: Argument,
) => boolean;

/** Functor edges join all the positions of an argument, so the walk takes arguments whole. */
export class ArgumentWalk {
  private readonly positions: Uint8Array;
  private readonly nodes: Uint8Array;
  private readonly shapes: (ClauseShape | undefined)[] = [];
  private readonly pendingNodes: number[] = [];
  private readonly pendingArguments: Argument[] = [];
  /** For the position of each goal that asserted a clause, the nodes that used the clause. */
  private users: Map<number, number[]> | undefined;

  constructor(
    private readonly tree: ProofTree,
    private readonly follows: EdgeFilter | null = null,
  ) {
    this.positions = new Uint8Array(tree.flow.size);
    this.nodes = new Uint8Array(tree.size);
  }

  add({ node, term }: Criterion): void {
    const clause = this.tree.clause(node);
    const goal = goalHolding(clause, term);
    if (goal !== null && atomAt(clause, goal).id === term) this.reachAtom(node, goal);
    else for (const argument of argumentsOfTerm(clause, term)) this.reach(node, argument);
  }

  /** Adds the nodes of another slice, and each argument that it holds a part of. */
  include(slice: TreeSlice): void {
    for (let node = 0; node < this.tree.size; node++) {
      if (!slice.hasNode(node)) continue;
      const { head, goals } = this.shape(node);
      this.nodes[node] = 1;
      for (const atom of [head, ...goals])
        for (const argument of atom) if (holdsArgument(slice, node, argument)) this.reach(node, argument);
    }
  }

  finish(): TreeSlice {
    for (let argument = this.pendingArguments.pop(); argument; argument = this.pendingArguments.pop()) {
      const node = this.pendingNodes.pop()!;
      this.followLocal(node, argument);
      if (argument.goal === HEAD) this.followUp(node, argument);
      this.followDown(node, argument);
    }
    return new TreeSlice(this.tree, this.positions, this.nodes);
  }

  private shape(node: number): ClauseShape {
    return (this.shapes[this.tree.skeleton.clause[node]] ??= shapeOf(this.tree.clause(node)));
  }

  private reach(node: number, argument: Argument): void {
    const first = this.tree.position(node, argument.term.id);
    if (this.positions[first]) return;
    for (let i = argument.end - argument.term.id - 1; i >= 0; i--) this.positions[first + i] = 1;
    this.nodes[node] = 1;
    this.pendingNodes.push(node);
    this.pendingArguments.push(argument);
  }

  private reachAtom(node: number, goal: number): void {
    const position = this.tree.position(node, atomAt(this.tree.clause(node), goal).id);
    if (this.positions[position]) return;
    for (const argument of argumentsAt(this.shape(node), goal)) this.reach(node, argument);
    this.positions[position] = 1;
    this.nodes[node] = 1;
  }

  private cross(edge: 'local' | 'transition', fromNode: number, from: Argument, node: number, to: Argument) {
    if (!this.follows || this.follows(edge, fromNode, from, node, to)) this.reach(node, to);
  }

  private followLocal(node: number, argument: Argument): void {
    const { tree, positions } = this;
    const { goals, firstTerm } = tree.clause(node);
    const { uses } = this.shape(node);
    const origin = tree.flow.base[node] - firstTerm;
    for (const variable of argument.variables)
      for (const other of uses[variable]) {
        if (positions[origin + other.term.id]) continue;
        if (other.goal === HEAD || tree.flow.ran(origin + goals[other.goal].term.id))
          this.cross('local', node, argument, node, other);
      }
  }

  private followUp(node: number, argument: Argument): void {
    if (node === 0) return;
    const { tree } = this;
    const parent = tree.skeleton.parent[node];
    const site = tree.skeleton.site[node];
    const transition = transitionInto(tree, node);
    if (transition === 'unknown') {
      this.reachAtom(node, HEAD);
      this.reachAtom(parent, site);
    } else {
      const actuals = this.shape(parent).goals[site];
      const index = goalArgumentFor(transition, argument.index, actuals.length, this.shape(node).head.length);
      if (actuals[index]) this.cross('transition', node, argument, parent, actuals[index]);
    }
    if (tree.flow.madeAt.get(node)?.exact) for (const maker of tree.flow.maker(node)) this.reachGoal(maker);
  }

  private followDown(node: number, argument: Argument): void {
    const { tree } = this;
    const { end, site } = tree.skeleton;
    let resolved = argument.goal === HEAD;
    for (let child = node + 1; child < end[node]; child = end[child]) {
      if (site[child] !== argument.goal) continue;
      const transition = transitionInto(tree, child);
      if (transition === 'unknown') {
        this.reachAtom(child, HEAD);
        continue;
      }
      // What a closure is decides how its other arguments are related, so `call/N` stays a constraint.
      resolved = transition === 'arguments';
      const arity = this.shape(node).goals[argument.goal].length;
      const { head } = this.shape(child);
      for (const formal of head)
        if (goalArgumentFor(transition, formal.index, arity, head.length) === argument.index)
          this.cross('transition', node, argument, child, formal);
    }
    if (resolved) return;
    const goal = tree.clause(node).goals[argument.goal];
    // A negated call has no node, so it stands as a constraint, like any goal that no clause resolved.
    this.reachAtom(node, argument.goal);
    if (goal.role === 'assert')
      for (const user of this.usersOf(tree.position(node, goal.term.id))) this.reachAtom(user, HEAD);
  }

  private reachGoal(position: number): void {
    const { node, term } = locatePosition(this.tree, position);
    this.reachAtom(node, goalHolding(this.tree.clause(node), term) ?? HEAD);
  }

  private usersOf(position: number): number[] {
    if (!this.users) {
      this.users = new Map();
      for (const [node, { exact }] of this.tree.flow.madeAt) {
        if (!exact) continue;
        for (const maker of this.tree.flow.maker(node)) {
          const users = this.users.get(maker);
          if (users) users.push(node);
          else this.users.set(maker, [node]);
        }
      }
    }
    return this.users.get(position) ?? [];
  }
}
