/**
 * A call did not end. The calls that do not come back form a path, and each is asked whether it should make the next.
 * A wrong step lies below the right ones, and above those that are made by a call that is already bad.
 */
import { inputsOf } from '../../slice/focus.js';
import { NodeFlag } from '../../tree/proof-tree.js';
import type { Run } from '../../tree/run.js';
import { noVerdict } from '../finding.js';
import { Lazy, leaf, listed, type Children, type Inquiry, type Inside, type Node } from '../node.js';
import { detailsOf, ENDLESS, errorQuestion, stepQuestion } from '../questions.js';
import type { Ground } from '../sentences.js';
import { insideClause } from './clause.js';
import { cycleOf, describeLimit, describeLoop, look, type Look } from './look.js';
import { roundOf, type Steps } from './round.js';

/** Each stride down a recursion is this many times the last. */
const STRIDE = 8;

export async function insideEndless(inquiry: Inquiry, run: Run, take = () => look(run)): Promise<Inside> {
  const seen = await take();
  if (!seen) return leaf(noVerdict([describeLimit(run), { kind: 'too-large' }]));
  return { ...(await new Path(inquiry, run, seen).top()), notes: await describeLoop(run, seen) };
}

export class Path implements Steps {
  private readonly made = new Map<number, Node>();
  private readonly cycle: ReturnType<typeof cycleOf>;
  /** The place after the last step that can be asked about. */
  private readonly end: number;

  constructor(
    private readonly inquiry: Inquiry,
    private readonly run: Run,
    private readonly seen: Look,
    /** For a last call that is only slow: what is inside it, if it is rightly made. */
    private readonly atEnd?: () => Promise<Inside>,
  ) {
    const { proof, path, generates } = seen;
    // A call that had only begun at the look says nothing, unless library code in it filled the memory.
    const isStuck = describeLimit(run).limit === 'memory' && seen.horizon === null && run.recent.length === 0;
    const pending = !isStuck && (proof.tree.skeleton.flags[path[path.length - 1]] & NodeFlag.pending) !== 0;
    this.cycle = atEnd ? null : cycleOf(proof.tree, path);
    this.end = path.length - Number(generates || pending || this.cycle !== null || atEnd !== undefined);
  }

  /** The goal is not asked whether it should end, or make its call. */
  top(): Promise<Inside> {
    const { path } = this.seen;
    return this.between(path.length === 1 || (path[0] === 0 && this.end > 1) ? 0 : -1, this.end);
  }

  /** The steps down to the one at `right` are right, and the call at `bad` should not have been made. */
  private async between(right: number, bad: number): Promise<Inside> {
    const { cycle, seen, end } = this;
    const { path, generates, later, proof } = seen;
    const recurs = cycle !== null && bad === end && !generates;
    if (right + 1 >= bad && bad === end && this.atEnd) return this.atEnd();
    if (right + 1 >= bad && recurs && later) return insideEndless(this.inquiry, this.run, later);
    if (right + 1 >= bad && right >= 0 && !recurs) return this.lacking(right);
    const reason: Ground['kind'] =
      right + 1 < bad ? 'step-unjudged' : recurs ? 'steps-right' : 'should-not-end';
    const round = reason === 'steps-right' ? await roundOf(this.run, seen, this) : [];
    return {
      ...leaf(noVerdict([{ kind: reason }])),
      children: this.steps(right, bad),
      more: [Lazy.of(listed(round))],
      own: right < 0 ? undefined : { clause: proof.tree.skeleton.clause[path[right]], share: () => 0.1 },
      despite: ({ place }) => this.between(right, path.indexOf(place?.node ?? -1)),
    };
  }

  /** Of a long path, only some steps are suspects: those of the first round of a cycle, then strides, or the middle. */
  private steps(right: number, bad: number): Children {
    const { cycle, seen, made } = this;
    const { proof, path } = seen;
    const { clause, end } = proof.tree.skeleton;
    const offered = new Map<number, number>();
    const offer = (place: number, share: number): void =>
      void (place > right && place < bad && offered.set(path[place], share));
    const round = cycle ? cycle.start + cycle.length : bad;
    if (bad < this.end)
      for (const part of [1, 2, 3]) offer(right + Math.round(((bad - right) * part) / 4), 1);
    else {
      for (let place = right + 1; place < round; place++)
        offer(place, place >= (cycle?.start ?? bad - 1) ? 1 : 0.1);
      if (right + 1 >= round)
        for (const turns of [1, 2])
          offer(Math.min(bad - 1, (STRIDE * (right + 1)) ** turns), 0.01 ** (turns - 1));
    }
    const places = new Map(path.slice(0, bad).map((node, place) => [node, place]));
    return {
      ...{ proof, clause, end, made },
      from: right < 0 ? path[0] : path[right] + 1,
      to: end[path[Math.max(right, 0)]],
      standing: (node) =>
        offered.has(node)
          ? 'suspect'
          : places.has(node)
            ? 'latent'
            : proof.tree.isOpen(node) && node < path[bad - 1]
              ? 'through'
              : 'out',
      node: (node) => {
        const step = made.get(node) ?? this.step(path.indexOf(node), node);
        made.set(node, step);
        return step;
      },
      share: (node) => offered.get(node) ?? 0,
      size: () => 0,
    };
  }

  step(place: number, node = this.seen.path[place]): Node {
    const { proof, path } = this.seen;
    const { tree } = proof;
    const next: number | undefined = place < 0 ? undefined : path[place + 1];
    return {
      questions: new Lazy(async () => {
        const { call } = await proof.visit(node);
        const { total } = await proof.inspect(node, 0);
        if (next === undefined) return [errorQuestion(tree.program, call, ENDLESS, total)];
        return [stepQuestion(tree.program, call, (await proof.visit(next)).call, total)];
      }),
      // Whether the step is right or not, the call should have ended.
      rule: ({ answer: { answer } }) =>
        answer === 'bad-call' || (answer === 'no' && next === undefined) ? 'bad' : 'wrong',
      open: async (exchange) => {
        const { expected } = detailsOf(exchange);
        if (expected !== undefined) return this.lacking(place, expected);
        if (exchange.answer.answer !== 'no' || next === undefined) return this.between(place, this.end);
        return this.blame(place, 'misstep');
      },
      reason: { kind: this.atEnd ? 'slow' : 'loop' },
      clause: tree.skeleton.clause[node],
      place: { proof, node },
    };
  }

  async blame(place: number, kind: 'misstep' | 'goes-round'): Promise<Inside> {
    const { proof, path } = this.seen;
    const next = path[place + 1];
    const call = (await proof.visit(next)).call.instance.text;
    return insideClause(
      this.inquiry,
      { run: this.run, proof, node: path[place] },
      inputsOf(proof.tree, next),
      { kind: this.atEnd ? 'bad-call' : 'loop', reasons: [{ kind, call }] },
      next,
    );
  }

  /** The last call that is rightly made does not give the answers that it should. */
  private async lacking(place: number, expected?: string): Promise<Inside> {
    const { inquiry, run } = this;
    const { proof, path, horizon } = this.seen;
    const call = (await proof.visit(path[place])).call.id;
    const inspect = (most?: number): ReturnType<Run['inspect']> =>
      horizon === null ? proof.inspect(path[place], most) : run.inspect(call, { most, calls: horizon });
    const cameBack = expected === undefined && (await inspect()).ending === 'exhausted';
    if (cameBack) return leaf(noVerdict([{ kind: 'steps-right' }]));
    return inquiry.open('answers', { run, call, inspect, ordered: true, expected });
  }
}
