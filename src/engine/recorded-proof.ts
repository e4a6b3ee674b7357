import { stateUsers } from '../program/state.js';
import { buildTree } from '../tree/build.js';
import { argumentBit, NodeFlag, type ProofTree } from '../tree/proof-tree.js';
import type { Inspection, Proof, Thrown, Visit } from '../tree/run.js';
import { NONE } from '../tree/steps.js';
import { KeptNodes, type Recording } from './recorded-nodes.js';
import { term, type Argument, type Replies, type WireVisit } from './protocol.js';
import {
  callOf,
  Diverged,
  inspectionOf,
  instanceOf,
  LISTED_CALLS,
  Memo,
  seesChanges,
  type Session,
} from './session.js';

/** Past this many subterms that are not ground, running again is as quick as describing them. */
const LARGEST_SHAPE = 2_000_000;

/** A proof whose terms are kept in the engine. */
export class RecordedProof implements Proof {
  private built: ProofTree | undefined;
  private readonly memo = new Memo();
  private readonly session: Session;
  private readonly id: number;
  private readonly nodes: KeptNodes;

  constructor(
    private readonly recording: Recording,
    readonly error: Thrown | null = null,
  ) {
    ({ session: this.session, id: this.id } = recording);
    this.nodes = new KeptNodes(recording);
  }

  get tree(): ProofTree {
    return (this.built ??= buildTree(this.session.program, this.recording.codes));
  }

  prepare(): void {
    this.nodes.fetchAhead();
  }

  async labels(nodes: number[], width = 200): Promise<string[]> {
    const byIndex = new Map(nodes.map((node) => [this.index(node), node]));
    const texts = new Map<number, string>();
    const indices = [...byIndex.keys()].filter((index) => index > 0);
    await this.nodes.holding(indices, async (held) => {
      const pairs = held.map((index) => term('-', index, this.predicate(byIndex.get(index) ?? 0)));
      const found = await this.session.request('labels', [this.id, pairs, Math.ceil(width / 2)]);
      held.forEach((index, i) => texts.set(index, found[i]));
    });
    return nodes.map((node) => texts.get(this.index(node)) ?? '...');
  }

  visit(node: number): Promise<Visit> {
    return this.memo.get(['visit', node], async () => {
      const fetch = this.reshaper(node) ?? (() => this.revisit(node));
      const wire = (await fetch('brief')) ?? (await this.revisit(node));
      if (!wire) throw new Diverged();
      if (wire.answer && wire.disturbed && seesChanges(this.session, wire.call.predicate)) {
        return {
          call: callOf(this.session, wire.call),
          answer: instanceOf({ ...wire.answer, source: null }),
        };
      }
      const full = (): Promise<WireVisit | null> => this.memo.get(['full', node], () => fetch('full'));
      return {
        call: callOf(this.session, wire.call, async () => (await full())?.call.instance.source ?? null),
        answer: wire.answer && instanceOf(wire.answer, async () => (await full())?.answer?.source ?? null),
      };
    });
  }

  inspect(node: number, most = LISTED_CALLS): Promise<Inspection> {
    return this.memo.get(['inspect', node, most], async () => {
      const wire = await this.about(node, 'inspect_node', (index) => [
        this.nodes.numbering,
        this.id,
        index,
        this.tree.isOpen(node),
        most,
      ]);
      return inspectionOf(this.session, wire);
    });
  }

  /** Whether the calls of each list seem ever nearer to the end of their recursion. The proof must be a short one. */
  drawsNearer(recursions: number[][]): Promise<boolean> {
    const indices = recursions.map((nodes) => nodes.map((node) => this.index(node)));
    return this.session.request('nearer', [this.id, indices]);
  }

  /** A node's place among those that the engine keeps, from 1. It has no root for the proof of one call. */
  private index(node: number): number {
    return this.tree.ofOneCall ? node : node + 1;
  }

  private async about<Name extends keyof Replies>(
    node: number,
    name: Name,
    args: (index: number) => Argument[],
  ): Promise<Replies[Name]> {
    const [reply] = await this.nodes.holding([this.index(node)], ([index]) =>
      this.session.request(name, args(index)),
    );
    return reply;
  }

  private predicate(node: number): number {
    return this.tree.clause(node).predicate ?? this.session.program.predicates.length - 1;
  }

  private revisit(node: number): Promise<WireVisit | null> {
    const rest = [this.predicate(node), this.tree.isOpen(node)];
    return this.about(node, 'visit', (index) => [this.nodes.numbering, this.id, index, ...rest]);
  }

  /**
   * Most calls need not be run again: their final terms, with the variables that were bound later put back,
   * are what went in and came out. Not so where state or constraints come into it.
   */
  private reshaper(node: number): ((detail: string) => Promise<WireVisit | null>) | null {
    const { tree, session } = this;
    const { flow, skeleton } = tree;
    const state = stateUsers(session.program);
    if (node === 0 || state.mutates || state.users.has(this.predicate(node))) return null;
    const given = this.givenArguments(node);
    const shape = (cells: number[], ground: number, time: number): Argument | null => {
      const unknown = cells.map((cell, index) => (ground & argumentBit(index) ? NONE : cell));
      const found = flow.shapeAt(unknown, time, LARGEST_SHAPE);
      if (!found || found.variables.some((variable) => flow.openAt(variable, time))) return null;
      return cells.length > 0 ? [-1, ...found.shape] : [0];
    };
    const before = given && shape(given, skeleton.groundAtCall[node], flow.start[node]);
    const after = tree.isOpen(node)
      ? term('open')
      : shape(flow.argumentsAt(flow.base[node]), skeleton.groundAtExit[node], flow.finish[node]);
    if (!before || !after) return null;
    return (detail) =>
      this.about(node, 'reshape', (index) => [
        this.id,
        index,
        this.predicate(node),
        before,
        after,
        term(detail),
      ]);
  }

  /** The cells of the arguments that the call was given, if they are known. */
  private givenArguments(node: number): number[] | null {
    const { tree } = this;
    const { flow, skeleton } = tree;
    const arity = flow.argumentsAt(flow.base[node]).length;
    if (skeleton.flags[node] & NodeFlag.callback) {
      return flow.givenTo(skeleton.clause[node], node);
    }
    const parent = skeleton.parent[node];
    const goal = tree.clause(parent).goals[skeleton.site[node]];
    const cells = flow.argumentsAt(tree.position(parent, goal.term.id));
    if (goal.role !== 'closure') return cells;
    const closure = flow.valueAt(cells[0], flow.start[node]);
    const all = flow.isVariable(closure) ? [] : [...flow.argumentsAt(closure), ...cells.slice(1)];
    const written = tree.program.terms[flow.termAt(closure)];
    return all.length === arity && !(written?.kind === 'compound' && written.name === ':') ? all : null;
  }
}
