/** Sorts the nodes inside a wrong one: into suspects, evidence, and what a verdict would leave unchecked. */
import { lastAtMost } from '../program/location.js';
import type { Program } from '../program/program.js';
import { Stack } from '../tree/integers.js';
import type { Answers } from './answers.js';
import type { Children, Inside, Lazy, Node } from './node.js';
import type { Exchange, Status } from './question.js';
import type { Rulings } from './rulings.js';
import { Suspects } from './strategies/suspects.js';
import { type Sparing, sparing } from './trust.js';

/** Where a node is. */
export interface Spot {
  inside: Inside;
  children: Children;
  index: number;
}

/** A node that stays suspect though it is not asked about, and why not. */
export interface Doubt extends Spot {
  why: 'skipped' | 'long' | 'trusted';
}

export interface Unopened {
  inside: Lazy<Inside>;
  cost: number;
  /** 1 along the likeliest path from the root, and less off it. */
  reach: number;
  /** It could not be judged, so only what is under it can be. */
  needed: boolean;
}

interface Region {
  inside: Inside;
  children: Children;
  reach: number;
  /** Whether these are the root's own children. */
  own: boolean;
}

/** Of the nodes that are not asked about, this many are kept track of. */
const MOST_LISTED = 2000;

export class Survey {
  readonly suspects: Suspects;
  readonly evidence: Exchange[] = [];
  readonly doubts: Doubt[] = [];
  /** The root's own children that only a confirmation asks about. */
  readonly unchecked: Spot[] = [];
  /** Other nodes that are not asked about. */
  readonly pruned: Spot[] = [];
  readonly latent: Spot[] = [];
  readonly unopened: Unopened[] = [];
  /** What has been spent on looking ahead. */
  readonly opened: Unopened[] = [];
  omitted = 0;
  /** The regions of the suspects, each with the first of a run of them. */
  private readonly regions: Region[] = [];
  private readonly firsts: number[] = [];
  private readonly indices = new Stack();
  private readonly live = new Map<Children, Uint8Array>();
  private readonly spared = new Map<Children, Sparing>();
  private readonly trusted: Int8Array;

  constructor(
    program: Program,
    private readonly root: Inside,
    private readonly rulings: Rulings,
    private readonly answers: Answers,
    private readonly confirm: boolean,
  ) {
    this.trusted = trustedClauses(program, answers);
    this.suspects = new Suspects(program, root.own ?? null, {
      share: (suspect) => {
        const { children, reach } = this.regionOf(suspect);
        const index = this.indices.items[suspect];
        const odds = reach * this.spared.get(children)!.odds(index);
        return odds * children.share(index) * (lookedInto(children, index)?.own?.share() ?? 1);
      },
      size: (suspect) => this.regionOf(suspect).children.size(this.indices.items[suspect]),
    });
  }

  spot(suspect: number): Spot {
    return { ...this.regionOf(suspect), index: this.indices.items[suspect] };
  }

  add(children: Children): void {
    this.omitted += children.omitted ?? 0;
    this.walk({ inside: this.root, children, reach: 1, own: true });
  }

  /** Of a node of the proof that `children` are from. */
  status(children: Children, index: number): Status {
    const ruled = this.rulings.of(children).get(index);
    if (index < children.from && children.end[index] >= children.to) return 'wrong';
    if (ruled?.answer.answer === 'trust' || this.trusted[children.clause[index]] < 0) return 'trusted';
    if (ruled)
      return ({ right: 'right', wrong: 'wrong', bad: 'bad-call', doubt: 'skipped' } as const)[ruled.ruling];
    return (['cleared', 'pruned', 'suspect'] as const)[this.live.get(children)?.[index] ?? 0];
  }

  private regionOf(suspect: number): Region {
    return this.regions[lastAtMost(this.firsts, suspect)];
  }

  private walk(region: Region): void {
    const { inside, children, own } = region;
    const { end, clause, to } = children;
    const { suspects, trusted, indices, regions } = this;
    const ruled = this.rulings.of(children);
    const spared = sparing(children, ruled, this.confirm);
    this.spared.set(children, spared);
    const live = new Uint8Array(children.to);
    this.live.set(children, live);
    suspects.reserve(to - children.from);
    indices.reserve(to - children.from);
    const outer = suspects.innermost;
    // Few nodes have an answer, and a map is slow to say so.
    const answered = [...ruled.keys()].sort((a, b) => b - a);
    let nextOwn = 0;
    for (let index = children.from; ; index++) {
      while (suspects.innermost !== outer && index >= end[indices.items[suspects.innermost]])
        suspects.close();
      if (index >= to) return;
      while (answered.length > 0 && answered[answered.length - 1] < index) answered.pop();
      const standing = trusted[clause[index]]
        ? trusted[clause[index]] < 0
          ? 'out'
          : 'through'
        : children.standing(index);
      live[index] = standing === 'out' ? 0 : 1;
      if (standing === 'out') index = end[index] - 1;
      if (standing === 'out' || standing === 'through') continue;
      const isOwn = own && index >= nextOwn;
      if (index >= nextOwn) nextOwn = end[index];
      const said =
        answered.length > 0 && answered[answered.length - 1] === index ? ruled.get(index) : undefined;
      const why = said ? undefined : spared.why(index);
      if (said) {
        const { question, answer, ruling } = said;
        if (isOwn || ruling === 'doubt') this.evidence.push({ question, answer });
        if (ruling === 'right' || ruling === 'bad') index = end[index] - 1;
        if (ruling !== 'doubt' || standing === 'optional') continue;
        this.doubts.push({ inside, children, index, why: answer.answer === 'skip' ? 'skipped' : 'long' });
        this.lookAhead(region, index, true);
      } else if (standing === 'suspect' && !own && this.isLikeLong(children, index)) {
        this.doubts.push({ inside, children, index, why: 'long' });
        if (this.latent.length < MOST_LISTED) this.latent.push({ inside, children, index });
        this.lookAhead(region, index, true);
      } else if (standing === 'pruned') {
        if (isOwn) this.unchecked.push({ inside, children, index });
        else if (this.pruned.length < MOST_LISTED) this.pruned.push({ inside, children, index });
      } else if (
        why ||
        standing === 'latent' ||
        ((standing === 'optional' || !own) && this.isAbsent(region, index))
      ) {
        if (why) this.doubts.push({ inside, children, index, why });
        if (why === 'trusted' && isOwn) this.unchecked.push({ inside, children, index });
        if (this.latent.length < MOST_LISTED) this.latent.push({ inside, children, index });
        if (why) index = end[index] - 1;
        else this.lookAhead(region, index, false);
      } else {
        live[index] = 2;
        if (regions.length === 0 || regions[regions.length - 1] !== region) {
          regions.push(region);
          this.firsts.push(suspects.count);
        }
        suspects.add(lookedInto(children, index)?.own?.clause ?? clause[index]);
        indices.push(index);
        this.lookAhead(region, index, false);
      }
    }
  }

  private lookAhead({ children, reach }: Region, index: number, needed: boolean): void {
    const ahead = children.proof ? undefined : children.node(index).ahead;
    if (!ahead) return;
    const inside = ahead.inside.value;
    reach *= children.share(index) * this.spared.get(children)!.odds(index);
    (inside ? this.opened : this.unopened).push({ ...ahead, reach, needed });
    if (inside) this.walk({ inside, children: inside.children, reach, own: false });
  }

  /** Whether a list is too long to judge, like one of its predicate that began well. Only a shorter one can tell more. */
  private isLikeLong({ clause, made }: Children, index: number): boolean {
    const isLike = (doubt: Doubt): boolean =>
      doubt.why === 'long' && doubt.children.clause[doubt.index] === clause[index];
    return !!made.get(index)?.isPartial && this.doubts.some(isLike);
  }

  /** Whether there is nobody to ask about a node. */
  private isAbsent({ children }: Region, index: number): boolean {
    const { stock } = this.answers;
    return !!stock?.closed && !children.made.get(index)?.questions.value?.some((each) => stock.peek(each));
  }
}

export const nodeAt = ({ children, index }: Spot): Node => children.node(index);

const lookedInto = (children: Children, index: number): Inside | undefined =>
  children.proof ? undefined : children.node(index).ahead?.inside.value;

/** -1 for a clause that is trusted with all that it calls; 1 for one that may call back into the program. */
function trustedClauses(program: Program, answers: Answers): Int8Array {
  const marks = new Int8Array(program.clauses.length);
  for (const predicate of answers.trusted(program)) {
    const { clauses } = program.predicates[predicate];
    const callsBack = clauses.some((id) =>
      program.clauses[id].goals.some(
        ({ role }) => role === 'closure' || role === 'library' || role === 'collect',
      ),
    );
    for (const id of clauses) marks[id] = callsBack ? 1 : -1;
  }
  return marks;
}
