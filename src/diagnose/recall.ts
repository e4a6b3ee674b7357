/**
 * Uses the answers that an oracle has at hand before asking anything else. They may have been given out of turn, or
 * to another strategy, so they are looked for all over the tree.
 */
import type { Node } from './node.js';
import type { Question, Stock } from './question.js';
import { convicts } from './questions.js';
import { likeliest, type Ask, type Conclusion, type Step } from './step.js';
import { landmarks } from './strategies/index.js';
import { nodeAt, type Spot } from './survey.js';

/** How many suspects are read, and how many calls are run to look ahead. With nobody else to ask, it is worth more. */
const EFFORT = { open: { read: 2000, calls: 0 }, closed: { read: 50_000, calls: 3_000_000 } };
const LEAST_COST = 5000;

export class Recall {
  private readonly absent = new WeakSet<Node>();

  constructor(private readonly stock: Stock) {}

  /** The step to take instead of `next`, or `next` itself. */
  async before(next: Ask | Conclusion): Promise<Step> {
    if (!this.stock.hasMore()) return next;
    const effort = EFFORT[this.stock.closed ? 'closed' : 'open'];
    for (const [spot, onlyFault] of spotsOf(next, effort.read)) {
      const question = await this.questionFor(nodeAt(spot));
      const answer = question && this.stock.peek(question);
      if (!answer || (onlyFault && !convicts(question, answer))) continue;
      return next.step === 'ask' && spot === next.spot
        ? next
        : { ...next, step: 'ask', spot, reason: { kind: 'saved' } };
    }
    const { opened, unopened } = next.survey;
    const spent = opened.reduce((sum, { cost }) => sum + Math.max(cost, LEAST_COST), 0);
    const ahead = next.step === 'ask' && spent < effort.calls && likeliest(unopened);
    return ahead ? { step: 'expand', part: ahead.inside } : next;
  }

  /** The one of a node's questions that has an answer at hand. */
  async questionFor(node: Node): Promise<Question | undefined> {
    if (this.absent.has(node)) return undefined;
    const found = (await node.questions.load()).find((question) => this.stock.peek(question));
    if (!found) this.absent.add(node);
    return found;
  }
}

/** Where to look, the likeliest first. Outside the slice, only a fault is news. */
function* spotsOf(next: Ask | Conclusion, most: number): Iterable<[Spot, onlyFault: boolean]> {
  const { survey } = next;
  const { suspects, latent, unchecked, pruned } = survey;
  if (next.step === 'ask') yield [next.spot, false];
  for (const suspect of suspects.count > 0 ? landmarks(suspects) : []) yield [survey.spot(suspect), false];
  for (let suspect = 0; suspect < Math.min(suspects.count, most); suspect++)
    yield [survey.spot(suspect), false];
  for (const spot of latent) yield [spot, false];
  if (next.step === 'ask') for (const spot of [...unchecked.slice(0, most), ...pruned]) yield [spot, true];
}
