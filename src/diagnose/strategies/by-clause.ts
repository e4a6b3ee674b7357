/**
 * The `auto` strategy. It supposes that one clause is at fault, and that each of its instances goes wrong with
 * some unknown chance. The answers so far and the slice give each such hypothesis a probability. It asks the
 * question after which the least work is expected to be left, a short question rather than a long one.
 */
import { lastAtMost } from '../../program/location.js';
import type { Inquiry } from '../node.js';
import type { Reason } from '../question.js';
import { spread, type Suspects } from './suspects.js';
import type { Weights } from './weights.js';

/** With more suspects than this, only some are weighed as the next question. */
const ALL_WEIGHED = 250;
const MANY = 12;

/** The chances that an instance of the faulty clause goes wrong: nearly always, often and seldom. */
const RATES = [0.97, 0.5, 0.15];

interface Group {
  /** Its suspect instances in preorder, and the running sum of how much they count. */
  nodes: number[];
  sums: number[];
  /** How much the wrong call itself counts, if it is an instance. */
  atRoot: number;
  /** The chances that an instance goes wrong, and the odds of each before it is known that one has. */
  rates: number[];
  odds: number[];
  /** The calls that convicting an instance takes, itself included. */
  proof: number;
}

export function byClause(suspects: Suspects, inquiry: Inquiry): { suspect: number; reason: Reason } {
  const { weights } = inquiry;
  const groups = groupsOf(suspects, inquiry);
  const { end } = suspects;
  const underRoot = new Set(suspects.below(-1, 1000));
  let best = { node: 0, work: Infinity, chance: 0 };
  for (const node of candidates(
    suspects,
    groups.toSorted((a, b) => b.odds[1] - a.odds[1]).map(({ nodes }) => nodes),
  )) {
    const [wrong, right] = [new Outlook(weights), new Outlook(weights)];
    const children = suspects.below(node, 30).length;
    for (const group of groups) {
      const all = group.sums[group.nodes.length];
      const inside = sumBefore(group, end[node]) - sumBefore(group, node);
      const own = sumBefore(group, node + 1) - sumBefore(group, node);
      wrong.add(group, 0, inside - own, own, children);
      right.add(group, inside, all - inside, group.atRoot, underRoot.size - Number(underRoot.has(node)));
    }
    const chance = wrong.mass / (wrong.mass + right.mass || 1);
    const reading = (weights.reading * Math.min(suspects.measures.size(node), 400)) / 100;
    const work = chance * wrong.work() + (1 - chance) * right.work() + reading;
    if (work < best.work) best = { node, work, chance };
  }
  return { suspect: best.node, reason: { kind: 'by-clause', chance: best.chance } };
}

/** The hypotheses after one answer, and the work that they leave. */
class Outlook {
  mass = 0;
  private clauseEntropy = 0;
  private rest = 0;

  constructor(private readonly weights: Weights) {}

  /**
   * A clause with this much of it newly cleared, still suspect below the wrong call, and in the wrong call
   * itself, which takes `topProof` more answers to convict.
   */
  add({ rates, odds, proof }: Group, cleared: number, below: number, top: number, topProof: number): void {
    if (below + top < 1e-9) return;
    let mass = 0;
    rates.forEach((rate, index) => {
      const prior = odds[index] * (1 - rate) ** cleared;
      const noneBelow = (1 - rate) ** below;
      const lower = prior * (1 - noneBelow);
      const atTop = prior * noneBelow * (1 - (1 - rate) ** top);
      const search = this.weights.instanceBit * Math.log2(1 + Math.min(below, 1 / rate + below / 8));
      this.rest += lower * (proof + search) + atTop * topProof;
      mass += lower + atTop;
    });
    if (mass === 0) return;
    this.mass += mass;
    this.clauseEntropy -= mass * Math.log2(mass);
  }

  work(): number {
    if (this.mass === 0) return 0;
    return (
      this.weights.clauseBit * (this.clauseEntropy / this.mass + Math.log2(this.mass)) + this.rest / this.mass
    );
  }
}

const sumBefore = ({ nodes, sums }: Group, node: number): number => sums[lastAtMost(nodes, node - 1) + 1];

/** The instances of each clause. In a huge tree, evenly spread ones stand for `stride` each, after the first few. */
function instancesOf({ clause, count, program }: Suspects): { stride: number; lists: Map<number, number[]> } {
  const stride = Math.ceil(count / 20_000);
  const seen = new Int32Array(program.clauses.length);
  const lists = new Map<number, number[]>();
  /** For each clause, how many more instances until the next that stands for `stride`. */
  const due = new Int32Array(program.clauses.length).fill(stride);
  for (let suspect = 0; suspect < count; suspect++) {
    const id = clause[suspect];
    if (seen[id]++ === 0) lists.set(id, []);
    if (--due[id] === 0) due[id] = stride;
    if (seen[id] <= ALL_KEPT || due[id] === stride) lists.get(id)?.push(suspect);
  }
  return { stride, lists };
}

const ALL_KEPT = 64;

function groupsOf(suspects: Suspects, { weights, suspicion }: Inquiry): Group[] {
  const { program, root, cleared, measures } = suspects;
  const { stride, lists } = instancesOf(suspects);
  if (root && program.clauses[root.clause].origin === 'source' && !lists.has(root.clause))
    lists.set(root.clause, []);
  return [...lists].map(([clause, nodes]) => {
    // What may have gone wrong in the wrong call's clause may as well have in its other instances.
    const atRoot = clause === root?.clause ? root.share() : 0;
    const sums = [0];
    nodes.forEach((node, i) =>
      sums.push(sums[i] + Math.max(measures.share(node), atRoot) * (i < ALL_KEPT ? 1 : stride)),
    );
    const prior = suspicion(clause) * Math.min(program.clauses[clause].termCount, 80) ** weights.length;
    const evidence = damped(cleared[clause]);
    const rates = [...RATES];
    const odds = [weights.always, weights.often, weights.seldom].map(
      (each, i) => prior * each * (1 - rates[i]) ** evidence,
    );
    const instances = sums[nodes.length] + cleared[clause];
    if (instances >= MANY) [rates[3], odds[3]] = [1 / instances, prior * weights.once];
    const proofs = spread(nodes, 6).map((node) => suspects.below(node, 30).length);
    return {
      nodes,
      sums,
      atRoot,
      rates,
      odds,
      proof: 1 + proofs.reduce((sum, each) => sum + each, 0) / (proofs.length || 1),
    };
  });
}

/** A dozen right instances say little more than a few, as they tend to be alike. */
const damped = (count: number): number =>
  count <= 3 ? count : 3 + 0.5 * Math.log2(count - 2) + Math.max(0, count - MANY);

/** The suspects that are weighed as the next question. `likeliest` holds the instances of each clause. */
export function candidates(
  suspects: Suspects,
  likeliest = [...instancesOf(suspects).lists.values()],
): Iterable<number> {
  const { count, clause } = suspects;
  if (count <= ALL_WEIGHED) return clause.keys();
  const ends = Array.from({ length: Math.ceil(Math.log2(count)) }, (_, i) => [2 ** i - 1, count - 2 ** i]);
  return new Set([
    ...spread(suspects.below(-1, 1000), 20),
    ...Array.from({ length: 40 }, (_, i) => Math.round((i * (count - 1)) / 39)),
    ...ends.flat(),
    ...likeliest.slice(0, 30).flatMap((nodes) => spread(nodes, 5)),
  ]);
}
