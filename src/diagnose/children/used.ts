/** The children that a clause's proof used: the calls under it, filtered and weighed by a slice. */
import { takesFirst } from '../../program/commitment.js';
import { stateUsers } from '../../program/state.js';
import { WHOLE } from '../../slice/backward.js';
import { DATA, directionalSlice } from '../../slice/directional.js';
import { isMarked, leftUnbound, sliceBeforeMark, type Focus } from '../../slice/focus.js';
import type { TreeSlice } from '../../slice/tree-slice.js';
import type { ProofTree } from '../../tree/proof-tree.js';
import type { Proof, Run } from '../../tree/run.js';
import {
  Lazy,
  type Children,
  type Inquiry,
  type Kin,
  type Node,
  type ProofLead,
  type Standing,
} from '../node.js';
import type { Question } from '../question.js';
import { answerQuestion, detailsOf, ENDLESS, errorQuestion, isGround } from '../questions.js';
import type { Weights } from '../strategies/weights.js';
import { openCall, questionOn } from './relied-on.js';

/** In a larger run, a second slice or a second run would be a wait. */
export const LARGE = 50_000;

/** A slice of a larger tree takes tens of megabytes, so only the latest is kept. */
const HUGE = 500_000;

const lastSliced = new WeakMap<ProofTree, Used>();

/** As many answers as can be judged at a glance. */
const FEW_ANSWERS = 10;

/** So many right calls that one clause made through another earn that one trust. */
const TRUSTED_AFTER = 8;

const LONGEST_READ = 400;

/** The calls under a node of a proof. The one at `excluded` is known to be a bad call. */
export class Used implements Children {
  readonly proof: Proof;
  readonly from: number;
  readonly to: number;
  readonly end: Int32Array;
  readonly clause: Int32Array;
  readonly made: Map<number, Node>;
  /** Whether the slice leaves any call out. */
  readonly prunes: boolean;
  private readonly tree: ProofTree;
  private readonly root: number;
  private readonly run: Run;
  /** By clause. What the run asserts is right or wrong only as the call that asserted it is. */
  private readonly askable: boolean[];
  private sliced?: TreeSlice;
  private unmarked?: TreeSlice | null;
  private loose?: Set<number>;
  private readonly sorts = new Map<number, string>();
  private readonly sizes = new Map<number, number>();

  constructor(
    private readonly inquiry: Inquiry,
    { run, proof, node }: ProofLead,
    private readonly focus: Focus,
    private readonly excluded?: number,
  ) {
    const { tree } = proof;
    const { writers, mutates } = stateUsers(tree.program);
    [this.run, this.proof, this.tree, this.root] = [run, proof, tree, node];
    ({ end: this.end, clause: this.clause } = tree.skeleton);
    [this.from, this.to] = [node + 1, this.end[node]];
    this.made = inquiry.nodes.get(proof) ?? new Map();
    inquiry.nodes.set(proof, this.made);
    // Without a mark, what is wrong may be a change of state, which no argument leads to.
    const effects = writers.has(tree.clause(node).predicate ?? -1) && !isMarked(focus);
    this.prunes = inquiry.slice !== 'none' && !mutates && !effects;
    this.askable = tree.program.clauses.map(
      ({ origin, predicate }) =>
        predicate !== null && origin !== 'library' && !(origin === 'asserted' && writers.size > 0),
    );
  }

  /** The slice of what is wrong, also where it does not prune. */
  get slice(): TreeSlice {
    return (this.sliced ??= this.newSlice());
  }

  private newSlice(): TreeSlice {
    const { tree, focus } = this;
    const earlier = lastSliced.get(tree);
    if (earlier) earlier.sliced = undefined;
    if (tree.size > HUGE) lastSliced.set(tree, this);
    const control = this.inquiry.slice !== 'data' || focus.whole;
    return directionalSlice(tree, focus.criteria, { control, within: focus.within });
  }

  standing(node: number): Standing {
    if (node === this.excluded) return 'out';
    if (!this.askable[this.clause[node]]) return 'through';
    if (!this.prunes || this.slice.nodes[node] || this.tree.isOpen(node)) return 'suspect';
    this.loose ??= new Set(this.inquiry.slice === 'data' ? [] : leftUnbound(this.tree, this.root));
    return this.loose.has(node) ? 'optional' : 'pruned';
  }

  node(node: number): Node {
    const made = this.made.get(node) ?? nodeOf(this.inquiry, this.run, this.proof, node);
    this.made.set(node, made);
    return made;
  }

  share(node: number): number {
    if (!this.prunes) return 1;
    const { tree, root, focus } = this;
    // People mark the first thing that is wrong, so what is written before it is likely to be right.
    if (this.unmarked === undefined)
      this.unmarked = tree.size > LARGE || tree.isOpen(root) ? null : sliceBeforeMark(tree, focus);
    return shareOf(this.slice, this.unmarked, node, this.inquiry.weights);
  }

  size(node: number): number {
    const { flow } = this.tree;
    const size = this.sizes.get(node) ?? flow.measure(flow.base[node], LONGEST_READ);
    this.sizes.set(node, size);
    return size;
  }

  /** Calls are of one sort if they used the same clauses. */
  kin(node: number): Kin | undefined {
    if (this.tree.parent(node) !== this.root || this.tree.isOpen(node)) return undefined;
    const sort =
      this.sorts.get(node) ?? [...new Set(this.clause.subarray(node, this.end[node]))].sort().join();
    this.sorts.set(node, sort);
    return { credit: 1 / TRUSTED_AFTER, sort };
  }
}

/** How much of an instance the wrong value depends on, from 0 to 1. */
function shareOf(
  { tree, positions }: TreeSlice,
  unmarked: TreeSlice | null,
  node: number,
  weights: Weights,
): number {
  const { firstTerm, termCount } = tree.clause(node);
  const { base } = tree.flow;
  const looked = Math.min(termCount, LONGEST_READ);
  let sum = 0;
  for (let i = 0; i < looked; i++) {
    const at = base[node] + i;
    const made = positions[at] & WHOLE && tree.program.terms[firstTerm + i].kind !== 'var';
    if (!(positions[at] & DATA)) sum += positions[at] ? weights.control : weights.outside;
    else sum += (made ? 1 : weights.passing) * (unmarked?.positions[at] ? weights.shared : 1);
  }
  return Math.min(1, (weights.gain * sum) / looked);
}

function nodeOf(inquiry: Inquiry, run: Run, proof: Proof, node: number): Node {
  const { tree } = proof;
  const isOpen = tree.isOpen(node);
  return {
    questions: new Lazy(() => questionsAt(run, proof, node)),
    rule: ({ answer }) => (isOpen && answer.answer === 'no' ? 'bad' : undefined),
    async open(exchange) {
      const { question } = exchange;
      const { mark, wrong, expected } = detailsOf(exchange);
      const inspect = (most?: number): ReturnType<Proof['inspect']> => proof.inspect(node, most);
      // An open call that should have given another answer first lacks that answer.
      if (isOpen && expected !== undefined)
        return inquiry.open('answers', { run, call: question.call.id, inspect, ordered: true, expected });
      if (isOpen) return inquiry.open('error', { run, proof, node, first: true });
      const isThisAnswer = question.kind !== 'complete' || (wrong === 1 && question.behaviour.total === 1);
      return isThisAnswer
        ? inquiry.open('answer', { run, proof, node, mark })
        : openCall(inquiry, run, question.behaviour, exchange);
    },
    reason: isOpen ? { kind: 'error' } : undefined,
    clause: tree.skeleton.clause[node],
    place: { proof, node },
  };
}

/**
 * A call whose answers were collected is asked about once, for all of them, as it may also lack one. So is a call of
 * which only the first answer was taken.
 */
async function questionsAt(run: Run, proof: Proof, node: number): Promise<Question[]> {
  const { tree } = proof;
  const { program } = tree;
  const { call, answer } = await proof.visit(node);
  if (!answer) {
    const error = proof.error ?? (run.outcome.kind === 'error' ? run.outcome.error : ENDLESS);
    return [errorQuestion(program, call, error, (await proof.inspect(node, 0)).total)];
  }
  const plain = answerQuestion(program, call, answer, tree.modes(node));
  const site = tree.site(node);
  const caller = tree.clause(tree.parent(node));
  const first = site?.role === 'call' && takesFirst(caller, site);
  if (!site || !(first || site.role === 'collect') || isGround(call.instance.value)) return [plain];
  if (run.calls > LARGE) return [plain];
  const behaviour = await (first
    ? proof.inspect(node, 0)
    : run.inspect(call.id, { answers: FEW_ANSWERS + 1, most: 0 }));
  const all = questionOn(program, { ...behaviour, clause: caller.id, goal: site.index }, false);
  return all && (first ? behaviour.total === 1 : behaviour.ending === 'exhausted') ? [all, plain] : [plain];
}
