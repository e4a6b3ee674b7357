/**
 * The evaluation tree. A node is something that a call was seen to do. Its inside holds the nodes that it rested on,
 * and says what is at fault if it is wrong and none of them is. Looking inside can take another run, so all is lazy.
 */
import type { Path } from '../program/program.js';
import type { Criterion } from '../slice/tree-slice.js';
import type { Stretch } from '../tree/printing.js';
import type { Behaviour, CallId, Inspection, Proof, Run } from '../tree/run.js';
import type { Finding } from './finding.js';
import type { Exchange, Question, Reason } from './question.js';
import type { Ground } from './sentences.js';
import type { Weights } from './strategies/weights.js';
import type { Remark, Slicing, StrategyName } from './verdict.js';

/** A part of the tree that may not have been made yet. */
export class Lazy<T> {
  value: T | undefined;

  constructor(private readonly make: () => T | Promise<T>) {}

  static of<T>(value: T): Lazy<T> {
    return Object.assign(new Lazy(() => value), { value });
  }

  async load(): Promise<T> {
    return (this.value ??= await this.make());
  }
}

/** `doubt`: it could not be judged. `bad`: it should not have been called so. */
export type Ruling = 'right' | 'wrong' | 'bad' | 'doubt';

export interface Node {
  /** The first is asked. An answer to any of them rules on the node. */
  questions: Lazy<Question[]>;
  /** What an answer says of the node, if not what `convicts` has it say. */
  rule?(exchange: Exchange): Ruling | undefined;
  /** Its question shows only a part of it, so that a "yes" leaves doubt. */
  isPartial?: boolean;
  /** Its inside, given the answer that convicts it. */
  open(exchange: Exchange): Promise<Inside> | Inside;
  /** Its inside before it is judged, and about how many calls it takes to run there. */
  ahead?: { inside: Lazy<Inside>; cost: number };
  /** Why it is asked about, if that is more to the point than why the strategy chose it. */
  reason?: Reason;
  /** The clause to show beside the question. */
  clause: number;
  place?: { proof: Proof; node: number };
}

/**
 * How a child bears on its parent. An answer that is known counts whatever the standing.
 *
 * - `suspect`: must be judged before the parent is blamed.
 * - `optional`: is asked about if there is someone to ask. A skip leaves no doubt.
 * - `pruned`: outside the slice. It counts as unchecked, and is asked about to confirm a verdict.
 * - `latent`: is never asked about.
 * - `through`: is no node, but those under it may be.
 * - `out`: neither it nor any under it is suspect.
 */
export type Standing = 'suspect' | 'optional' | 'pruned' | 'latent' | 'through' | 'out';

/** What a node has in common with the others of its clause, which its being right may spare a question. */
export interface Kin {
  /** What it adds to their trust, which is complete at 1. */
  credit: number;
  /** The same for those that did the same sort of thing. */
  sort: string;
}

/** A forest in preorder, numbered from `from` to before `to`. A proof of a million calls is one, with no copy. */
export interface Children {
  from: number;
  to: number;
  /** The number after the last one under each. */
  end: ArrayLike<number>;
  /** The clause that each used; if that is not known, its predicate's first. */
  clause: ArrayLike<number>;
  standing(index: number): Standing;
  node(index: number): Node;
  /** Those that `node` has made. */
  made: ReadonlyMap<number, Node>;
  /** How much the parent's fault depends on it, from 0 to 1. */
  share(index: number): number;
  /** About how many subterms its question shows. */
  size(index: number): number;
  kin?(index: number): Kin | undefined;
  /** The proof whose nodes these are, if they are. */
  proof?: Proof;
  /** How many more there are than could be listed. */
  omitted?: number;
}

export interface Inside {
  children: Children;
  /** Further children. Each lot is looked at when those before it are cleared. */
  more: Lazy<Children>[];
  /** What is at fault if no child is. */
  finding: Lazy<Finding>;
  /** The same node, where a call under it was a bad one; null if that makes no difference. */
  despite?(bad: Node, exchange: Exchange): Promise<Inside | null> | Inside | null;
  /** The clause that would be blamed, and how much of it the fault depends on. */
  own?: { clause: number; share(): number };
  /** The ids of the terms in the slice. */
  slice?(): Set<number>;
  /** What is known of the symptom. */
  notes?: Ground[];
}

/** A call of a proof gave a wrong answer, or did not come back. */
export interface ProofLead {
  run: Run;
  proof: Proof;
  node: number;
  /** What is wrong, if it is known more finely than the call: positions, or a path into its answer. */
  criteria?: Criterion[];
  mark?: Path;
}

/** A call did not give the answers that it should, or not in their order. */
export interface AnswersLead {
  run: Run;
  call: CallId;
  /** Looks inside the call, listing this many calls of each goal. */
  inspect(most?: number): Promise<Inspection>;
  ordered: boolean;
  expected?: string;
  /** The answer that convicts it, if a question was asked. */
  exchange?: Exchange;
}

/** What is wrong with a call, for each kind of node that another kind can lead to. */
export interface Leads {
  answer: ProofLead;
  /** `first`: its first answer is what is in doubt, if no clause has been entered. */
  error: ProofLead & { first?: boolean };
  answers: AnswersLead;
  /** The call's answer of this number is one that it had given before. */
  repeat: { run: Run; behaviour: Behaviour; answer: number };
  /** The call printed wrongly, in this stretch of its text. */
  print: { run: Run; call: CallId; stretch: Stretch };
}

/** What all nodes of one tree share. */
export interface Inquiry {
  strategy: StrategyName;
  slice: Slicing;
  confirm: boolean;
  certain: boolean;
  weights: Weights;
  suspicion(clause: number): number;
  /** Opens a node of any kind, so that the kinds need not know each other. */
  open<Kind extends keyof Leads>(kind: Kind, lead: Leads[Kind], within?: Inquiry): Promise<Inside>;
  /** Under a tabled call: the calls that the search came down through, which it can meet again. */
  above?: Above[];
  /** The nodes of each proof that have been made. */
  nodes: Map<Proof, Map<number, Node>>;
}

export interface Above {
  key: string;
  predicate: number;
  run: Run;
  calls: Inspection['calls'];
  /** What is at fault if it is, unless each of its clauses waits for a first answer of the calls above. */
  finding?: Lazy<Finding>;
}

export type Opener<Kind extends keyof Leads> = (
  inquiry: Inquiry,
  lead: Leads[Kind],
) => Inside | Promise<Inside>;

/** Opens a node of a special sort of predicate. `inside` is how any other is opened. */
export type Refinement<Kind extends keyof Leads> = (
  inquiry: Inquiry,
  lead: Leads[Kind],
  inside: Opener<Kind>,
) => Promise<Inside>;

export interface Child {
  node: Node;
  standing: Standing;
  clause: number;
  share?: number;
  kin?: Kin;
}

/** Children that are listed one by one. What is under each is in its `ahead`. */
export const listed = (list: Child[], omitted = 0): Children => ({
  from: 0,
  to: list.length,
  end: list.map((_, index) => index + 1),
  clause: list.map(({ clause }) => clause),
  standing: (index) => list[index].standing,
  node: (index) => list[index].node,
  made: new Map(list.map(({ node }, index) => [index, node])),
  share: (index) => list[index].share ?? 1,
  size: (index) => (list[index].node.questions.value?.[0].text.length ?? 0) / 2,
  kin: (index) => list[index].kin,
  omitted,
});

/** The inside of a node that has no children. */
export const leaf = (finding: Finding): Inside => ({
  children: listed([]),
  more: [],
  finding: Lazy.of(finding),
});

/** The same inside, with these children looked at first. */
export const startingWith = (list: Child[], inside: Inside): Inside =>
  list.length > 0
    ? { ...inside, children: listed(list), more: [Lazy.of(inside.children), ...inside.more] }
    : inside;

/** The same inside, with more clauses in which its fault can lie. */
export function withRelated(inside: Inside, related: Remark[]): Inside {
  const finding = new Lazy(async (): Promise<Finding> => {
    const found = await inside.finding.load();
    if (!found.verdict) return found;
    const { verdict } = found;
    return {
      verdict: {
        ...verdict,
        related: [...verdict.related, ...related.filter(({ clause }) => clause !== verdict.clause)],
      },
    };
  });
  return { ...inside, finding };
}
