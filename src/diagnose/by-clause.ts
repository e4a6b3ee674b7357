/**
 * The `auto` strategy. It supposes that one clause is at fault, and that each of its instances goes wrong with
 * some unknown chance. The answers so far and the slice give each such hypothesis a probability. It asks the
 * question after which the least work is expected to be left, a short question rather than a long one.
 */
import { lastAtMost } from '../program/location.js';
import { WHOLE } from '../slice/backward.js';
import { DATA } from '../slice/directional.js';
import type { TreeSlice } from '../slice/tree-slice.js';
import { Kind } from '../tree/layout.js';
import type { ProofTree } from '../tree/proof-tree.js';
import type { Choice } from './strategies.js';
import type { Suspects } from './suspects.js';

/** Fitted on half of the scenarios: see docs/measurements.md. */
const TUNING = {
  /** How much a term of an instance counts: outside the slice, there for control, and passing the value on. */
  outside: 0.05,
  control: 0.15,
  passing: 0.7,
  /** The factor for a term that also had a part in a value that was not marked. */
  shared: 0.05,
  /** The chance that an instance of the faulty clause goes wrong, and how likely each such chance is. */
  rates: [0.97, 0.5, 0.15],
  rateOdds: [0.35, 0.4, 0.25],
  /** The odds that only about one of its instances goes wrong, however many it has. */
  loneOdds: 0.2,
  /** Questions for each bit of doubt about the clause, and about its instance. */
  clauseBit: 0.7,
  instanceBit: 1.4,
  /** Questions that it is worth to save reading 100 subterms. */
  reading: 0.4,
  /** The power of a clause's length in its odds. */
  length: 1.4,
  /** An instance counts in full when this much times its share reaches 1. */
  gain: 1.2,
};

/** With more suspects than this, only some are weighed as the next question. */
const ALL_WEIGHED = 250;
const LONGEST_READ = 400;
const MANY = 12;

interface Group {
  clause: number;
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

export function byClause(suspects: Suspects, suspicion: (clause: number) => number): Choice {
  const { tree, root } = suspects;
  const groups = groupsOf(suspects, suspicion);
  const underRoot = new Set(suspects.below(root, 1000));
  let best = { node: suspects.nodes[0], work: Infinity, chance: 0 };
  for (const node of candidates(suspects, groups, underRoot)) {
    const wrong = new Outlook();
    const right = new Outlook();
    const children = suspects.below(node, 30).length;
    for (const group of groups) {
      const all = group.sums[group.nodes.length];
      const inside = sumBefore(group, tree.skeleton.end[node]) - sumBefore(group, node);
      const own =
        tree.skeleton.clause[node] === group.clause ? sumBefore(group, node + 1) - sumBefore(group, node) : 0;
      wrong.add(group, 0, inside - own, own, children);
      right.add(group, inside, all - inside, group.atRoot, underRoot.size - Number(underRoot.has(node)));
    }
    const chance = wrong.mass / (wrong.mass + right.mass || 1);
    const reading = (TUNING.reading * termCount(tree, node)) / 100;
    const work = chance * wrong.work() + (1 - chance) * right.work() + reading;
    if (work < best.work) best = { node, work, chance };
  }
  return { node: best.node, reason: { kind: 'by-clause', chance: best.chance } };
}

/** The hypotheses after one answer, and the work that they leave. */
class Outlook {
  mass = 0;
  private clauseEntropy = 0;
  private rest = 0;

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
      const search = TUNING.instanceBit * Math.log2(1 + Math.min(below, 1 / rate + below / 8));
      this.rest += lower * (proof + search) + atTop * topProof;
      mass += lower + atTop;
    });
    if (mass === 0) return;
    this.mass += mass;
    this.clauseEntropy -= mass * Math.log2(mass);
  }

  work(): number {
    if (this.mass === 0) return 0;
    return TUNING.clauseBit * (this.clauseEntropy / this.mass + Math.log2(this.mass)) + this.rest / this.mass;
  }
}

const sumBefore = ({ nodes, sums }: Group, node: number): number => sums[lastAtMost(nodes, node - 1) + 1];

function groupsOf(suspects: Suspects, suspicion: (clause: number) => number): Group[] {
  const { tree, root, slice, cleared, unmarked } = suspects;
  // What may have gone wrong in the wrong call's clause may as well have in its other instances.
  const atRoot = slice ? shareOf(slice, unmarked, root) : 1;
  const counts = (node: number): number => {
    const share = slice ? shareOf(slice, unmarked, node) : 1;
    return tree.skeleton.clause[node] === tree.skeleton.clause[root] ? Math.max(share, atRoot) : share;
  };
  const byId: (Group | undefined)[] = [];
  const groups: Group[] = [];
  const groupOf = (clause: number): Group => {
    const group: Group = { clause, nodes: [], sums: [0], atRoot: 0, rates: [], odds: [], proof: 1 };
    groups.push(group);
    return (byId[clause] = group);
  };
  if (tree.clause(root).origin === 'source') groupOf(tree.skeleton.clause[root]).atRoot = atRoot;
  // In a huge tree, evenly spread suspects stand for the others.
  const stride = Math.ceil(suspects.nodes.length / 20_000);
  const seen = new Int32Array(tree.program.clauses.length);
  for (const node of suspects.nodes) {
    const clause = tree.skeleton.clause[node];
    const sampled = seen[clause]++ >= 64;
    if (sampled && seen[clause] % stride !== 0) continue;
    const group = byId[clause] ?? groupOf(clause);
    group.sums.push(group.sums[group.nodes.length] + counts(node) * (sampled ? stride : 1));
    group.nodes.push(node);
  }
  for (const group of groups) {
    Object.assign(group, hypothesesOn(group, cleared[group.clause]));
    const prior = suspicion(group.clause) * writtenLength(tree, group.clause) ** TUNING.length;
    group.odds = group.odds.map((odds) => odds * prior);
    const proofs = spread(group.nodes, 6).map((node) => suspects.below(node, 30).length);
    group.proof = 1 + proofs.reduce((sum, each) => sum + each, 0) / (proofs.length || 1);
  }
  return groups;
}

/** How much of an instance the wrong value depends on, from 0 to 1. */
function shareOf({ tree, positions }: TreeSlice, unmarked: TreeSlice[], node: number): number {
  const { firstTerm, termCount } = tree.clause(node);
  const { base, layout } = tree.flow;
  const looked = Math.min(termCount, LONGEST_READ);
  let sum = 0;
  for (let i = 0; i < looked; i++) {
    const at = base[node] + i;
    const made = positions[at] & WHOLE && layout.kind[firstTerm + i] !== Kind.variable;
    if (!(positions[at] & DATA)) sum += positions[at] ? TUNING.control : TUNING.outside;
    else
      sum += (made ? 1 : TUNING.passing) * (unmarked.some((each) => each.positions[at]) ? TUNING.shared : 1);
  }
  return Math.min(1, (TUNING.gain * sum) / looked);
}

function hypothesesOn({ nodes, sums }: Group, cleared: number): Pick<Group, 'rates' | 'odds'> {
  const evidence = damped(cleared);
  const rates = [...TUNING.rates];
  const odds = rates.map((rate, i) => TUNING.rateOdds[i] * (1 - rate) ** evidence);
  const instances = sums[nodes.length] + cleared;
  return instances < MANY
    ? { rates, odds }
    : { rates: [...rates, 1 / instances], odds: [...odds, TUNING.loneOdds] };
}

/** A dozen right instances say little more than a few, as they tend to be alike. */
const damped = (count: number): number =>
  count <= 3 ? count : 3 + 0.5 * Math.log2(count - 2) + Math.max(0, count - MANY);

const writtenLength = ({ program }: ProofTree, clause: number): number =>
  Math.min(program.clauses[clause].termCount, 80);

/** Up to `count` items, evenly spread, with the first and the last. */
function spread(items: ArrayLike<number>, count: number): number[] {
  if (items.length <= count) return Array.from(items);
  return Array.from({ length: count }, (_, i) => items[Math.round((i * (items.length - 1)) / (count - 1))]);
}

function candidates(suspects: Suspects, groups: Group[], underRoot: Set<number>): Iterable<number> {
  const { nodes } = suspects;
  if (nodes.length <= ALL_WEIGHED) return nodes;
  const likeliest = groups.toSorted((a, b) => b.odds[1] - a.odds[1]).slice(0, 30);
  const ends = Array.from({ length: Math.ceil(Math.log2(nodes.length)) }, (_, i) => [
    2 ** i - 1,
    nodes.length - 2 ** i,
  ]);
  return new Set([
    ...spread([...underRoot], 20),
    ...spread(nodes, 40),
    ...ends.flat().map((index) => nodes[index]),
    ...likeliest.flatMap((group) => spread(group.nodes, 5)),
  ]);
}

const termCounts = new WeakMap<ProofTree, Map<number, number>>();

/** About how many subterms a node's question shows. */
function termCount(tree: ProofTree, node: number): number {
  const known = termCounts.get(tree) ?? new Map<number, number>();
  termCounts.set(tree, known);
  let count = known.get(node);
  if (count === undefined) known.set(node, (count = tree.flow.measure(tree.flow.base[node], LONGEST_READ)));
  return count;
}
