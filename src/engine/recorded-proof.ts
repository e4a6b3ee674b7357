import { stateUsers } from '../program/state.js';
import { buildTree } from '../tree/build.js';
import { argumentBit, NodeFlag, type ProofTree } from '../tree/proof-tree.js';
import type { Inspection, Proof, Thrown, Visit } from '../tree/run.js';
import { NONE } from '../tree/steps.js';
import type { Listeners } from './connection.js';
import { term, type Argument, type WireVisit } from './protocol.js';
import {
  callOf,
  Diverged,
  inspectionOf,
  instanceOf,
  LISTED_CALLS,
  Memo,
  seesChanges,
  sessionTerm,
  type Session,
} from './session.js';

/** Past this many subterms that are not ground, running again is as quick as describing them. */
const LARGEST_SHAPE = 2_000_000;

/** Gathers the pieces of a log as they arrive. */
export class LogBuffer implements Listeners {
  private codes = new Int32Array(1024);
  private length = 0;

  readonly log = (piece: number[]): void => {
    if (this.length + piece.length > this.codes.length) {
      const larger = new Int32Array(2 * (this.length + piece.length));
      larger.set(this.codes);
      this.codes = larger;
    }
    this.codes.set(piece, this.length);
    this.length += piece.length;
  };

  all(): Int32Array {
    return this.codes.subarray(0, this.length);
  }
}

/** A proof whose terms are kept in the engine. */
export class RecordedProof implements Proof {
  private built: ProofTree | undefined;
  private readonly memo = new Memo();

  constructor(
    private readonly session: Session,
    private readonly id: number,
    private readonly codes: Int32Array,
    readonly error: Thrown | null = null,
  ) {}

  get tree(): ProofTree {
    return (this.built ??= buildTree(this.session.program, this.codes));
  }

  async labels(nodes: number[], width = 200): Promise<string[]> {
    const calls = nodes.filter((node) => node > 0 || this.hasGoal);
    const pairs = calls.map((node) => term('-', this.tree.skeleton.event[node], this.predicate(node)));
    const texts = await this.session.request('labels', [this.id, pairs, Math.ceil(width / 2)]);
    let next = 0;
    return nodes.map((node) => (node > 0 || this.hasGoal ? texts[next++] : '...'));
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
      const args = [
        sessionTerm(this.session),
        this.id,
        this.tree.skeleton.event[node],
        this.tree.isOpen(node),
        most,
      ];
      return inspectionOf(this.session, await this.session.request('inspect_node', args));
    });
  }

  /** False for the proof of one call, whose root stands for the rest of the run. */
  private get hasGoal(): boolean {
    return this.tree.skeleton.event[0] >= 0;
  }

  private predicate(node: number): number {
    return this.tree.clause(node).predicate ?? this.session.program.predicates.length - 1;
  }

  private revisit(node: number): Promise<WireVisit | null> {
    const { tree, session } = this;
    const args = [
      sessionTerm(session),
      this.id,
      tree.skeleton.event[node],
      this.predicate(node),
      tree.isOpen(node),
    ];
    return session.request('visit', args);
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
      session.request('reshape', [
        this.id,
        skeleton.event[node],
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
      return Array.from({ length: arity }, (_, index) => flow.base[node + 1] - arity + index);
    }
    const parent = skeleton.parent[node];
    const goal = tree.clause(parent).goals[skeleton.site[node]];
    const cells = flow.argumentsAt(tree.position(parent, goal.term.id));
    if (goal.role !== 'closure') return cells;
    const closure = flow.valueAt(cells[0], flow.start[node]);
    const all = flow.term[closure] < 0 ? [] : [...flow.argumentsAt(closure), ...cells.slice(1)];
    const written = tree.program.terms[flow.term[closure]];
    return all.length === arity && !(written?.kind === 'compound' && written.name === ':') ? all : null;
  }
}
