/** The search: from a tree and the answers so far, what to do next. It knows no kind of node, and runs nothing. */
import type { Program } from '../program/program.js';
import type { Answers } from './answers.js';
import { conclude } from './conclude.js';
import { noVerdict, type Finding } from './finding.js';
import { Lazy, type Inquiry, type Inside } from './node.js';
import type { Exchange, Reason } from './question.js';
import { Rulings, type Ruled } from './rulings.js';
import type { Ground } from './sentences.js';
import { strategies } from './strategies/index.js';
import { nodeAt, Survey, type Spot, type Unopened } from './survey.js';

/** How far the search has got. */
export interface Position {
  /** The inside of the lowest node that is known to be wrong. */
  root: Inside;
  survey: Survey;
  notes: Ground[];
}

export type Ask = Position & { step: 'ask'; spot: Spot; reason: Reason };
export type Conclusion = Position & { step: 'verdict'; finding: Finding };
export type Step = Ask | Conclusion | { step: 'expand'; part: Lazy<unknown> };

/** The calls that looking ahead may run for one root. A look costs at least `least`, and more off the likeliest path. */
const AHEAD = { budget: 250_000, least: 1500, aside: 8, reach: 0.05 };

/** How many nodes that could not be judged are looked into. */
const MOST_NEEDED = 20;

/** How many unchecked nodes are read, to see whether their answers are known. */
const MOST_READ = 20;

/** An evaluation tree, as far as it has been expanded. */
export class Tree {
  private readonly insides = new WeakMap<object, Map<string, Lazy<{ inside: Inside | null }>>>();

  constructor(
    readonly program: Program,
    readonly inquiry: Inquiry,
    readonly symptom: Lazy<Inside>,
  ) {}

  /** The inside that an answer leads to from a node, or from another inside. */
  after(
    owner: object,
    { question, answer }: Exchange,
    make: () => Promise<Inside | null> | Inside | null,
  ): Lazy<{ inside: Inside | null }> {
    const known = this.insides.get(owner) ?? new Map<string, Lazy<{ inside: Inside | null }>>();
    const key = `${question.text} ${JSON.stringify(answer)}`;
    const part = known.get(key) ?? new Lazy(async () => ({ inside: await make() }));
    this.insides.set(owner, known.set(key, part));
    return part;
  }
}

const expand = (part: Lazy<unknown>): Step => ({ step: 'expand', part });

/** The questions in `dismissed` count as skipped: their answers led only to clauses that are held to be right. */
export function step(tree: Tree, answers: Answers, dismissed: ReadonlySet<string> = new Set()): Step {
  const { program, inquiry, symptom } = tree;
  if (!symptom.value) return expand(symptom);
  const read = (inside: Inside): Rulings => new Rulings(inside, answers, inquiry.confirm, dismissed);

  // Down through the nodes that are known to be wrong.
  let root = symptom.value;
  let notes: Ground[] = [];
  const convictions: Ruled[] = [];
  const trail: Rulings[] = [];
  for (;;) {
    const inside: Inside = root;
    notes = inside.notes ?? notes;
    let rulings = read(inside);
    const { bad } = rulings;
    if (bad && !rulings.wrong && inside.despite) {
      const part = tree.after(inside, bad, () => inside.despite?.(bad.node, bad) ?? null);
      if (!part.value) return expand(part);
      if (part.value.inside) rulings = read((root = part.value.inside));
    }
    trail.push(rulings);
    const { wrong } = rulings;
    if (!wrong) break;
    const part = tree.after(wrong.node, wrong, () => wrong.node.open(wrong));
    if (!part.value?.inside) return expand(part);
    root = part.value.inside;
    convictions.push(wrong);
  }

  const survey = new Survey(program, root, trail[trail.length - 1], answers, inquiry.confirm);
  const position = { root, survey, notes };
  const strategy = strategies[inquiry.strategy];
  for (const lot of [Lazy.of(root.children), ...root.more]) {
    if (!lot.value) return expand(lot);
    survey.add(lot.value);
    const ahead = nextAhead(survey, strategy.looksAhead);
    if (ahead) return expand(ahead.inside);
    if (survey.suspects.count === 0) continue;
    countCleared(survey, trail);
    const { suspect, reason } = strategy.choose(survey.suspects, inquiry);
    return { ...position, step: 'ask', spot: survey.spot(suspect), reason };
  }

  const unread = survey.unchecked.slice(0, MOST_READ).find((spot) => !nodeAt(spot).questions.value);
  if (unread) return expand(nodeAt(unread).questions);
  const [spot] = survey.unchecked;
  if (spot && inquiry.confirm) return { ...position, step: 'ask', spot, reason: { kind: 'confirm' } };
  if (!root.finding.value) return expand(root.finding);
  const rejected = new Set(answers.rejections.map(({ clause }) => clause));
  const finding = conclude(tree, root.finding.value, survey, convictions.at(-1), rejected);
  const last = convictions.at(-1);
  if (!finding && last) return step(tree, answers, new Set([...dismissed, last.question.text]));
  return { ...position, step: 'verdict', finding: finding ?? noVerdict([{ kind: 'all-rejected' }]) };
}

/** The node to look into before a question is chosen, if there is one. */
function nextAhead({ opened, unopened, suspects }: Survey, wanted: boolean): Unopened | undefined {
  const needed = unopened.find((each) => each.needed);
  if (needed && opened.filter((each) => each.needed).length < MOST_NEEDED) return needed;
  if (!wanted || suspects.count === 0) return undefined;
  const costOf = ({ cost, reach }: Unopened): number =>
    Math.max(cost, AHEAD.least * (reach < 1 ? AHEAD.aside : 1));
  const left = opened.reduce((rest, each) => rest - costOf(each), AHEAD.budget);
  return likeliest(unopened.filter((each) => each.reach >= AHEAD.reach && costOf(each) <= left));
}

export const likeliest = (unopened: Unopened[]): Unopened | undefined =>
  unopened.reduce<Unopened | undefined>(
    (best, each) => (best && best.reach >= each.reach ? best : each),
    undefined,
  );

/** Tells the strategy how many instances of each clause have been found right. */
function countCleared({ suspects }: Survey, trail: Rulings[]): void {
  const seen = new Set<string>();
  for (const [{ clause, end }, index, { ruling, question, node }] of trail.flatMap((rulings) => [
    ...rulings.all(),
  ])) {
    if (seen.size === seen.add(question.text).size || ruling !== 'right') continue;
    suspects.cleared[node.ahead?.inside.value?.own?.clause ?? clause[index]]++;
    for (let below = index + 1; below < end[index]; below++) suspects.cleared[clause[below]]++;
  }
  suspects.answered = seen.size;
}
