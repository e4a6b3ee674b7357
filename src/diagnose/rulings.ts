/** What the answers say of the nodes inside one node. */
import type { Answers, Known } from './answers.js';
import type { Children, Inside, Node, Ruling } from './node.js';
import { convicts } from './questions.js';

export interface Ruled extends Known {
  node: Node;
  ruling: Ruling;
}

export class Rulings {
  /** The wrong node that was found last, and the first bad call. Neither is under a right one. */
  wrong: Ruled | null = null;
  bad: Ruled | null = null;
  private readonly byChildren = new Map<Children, Map<number, Ruled>>();

  /** The questions in `dismissed` count as skipped. */
  constructor(
    inside: Inside,
    private readonly answers: Answers,
    private readonly confirm: boolean,
    private readonly dismissed: ReadonlySet<string>,
  ) {
    for (const children of [inside.children, ...inside.more.flatMap(({ value }) => value ?? [])])
      this.read(children);
  }

  of(children: Children): ReadonlyMap<number, Ruled> {
    return this.byChildren.get(children) ?? new Map();
  }

  *all(): Iterable<[Children, number, Ruled]> {
    for (const [children, ruled] of this.byChildren)
      for (const [index, each] of ruled) yield [children, index, each];
  }

  private read(children: Children): void {
    const found = new Map<number, Ruled>();
    this.byChildren.set(children, found);
    let settled = children.from;
    for (const [index, node] of [...children.made].sort(([a], [b]) => a - b)) {
      const ruled = this.ruleOn(node);
      if (ruled) found.set(index, ruled);
      if (index < settled || index >= children.to) continue;
      if (ruled?.ruling === 'right' || ruled?.ruling === 'bad') settled = children.end[index];
      if (ruled?.ruling === 'bad') this.bad ??= ruled;
      // What is known of a call outside the slice, from another search, is about another fault.
      const counts = (): boolean => this.confirm || !!children.proof || children.standing(index) !== 'pruned';
      if (ruled?.ruling === 'wrong' && ruled.order > (this.wrong?.order ?? 0) && counts()) this.wrong = ruled;
      const below = node.ahead?.inside.value;
      if (below && index >= settled) this.read(below.children);
    }
  }

  /** Of several answers, one that convicts comes first, and one that leaves doubt last. */
  private ruleOn(node: Node): Ruled | undefined {
    const all = (node.questions.value ?? []).flatMap((question): Ruled[] => {
      const known = this.answers.recall(question);
      if (!known) return [];
      if (this.dismissed.has(question.text))
        return [{ ...known, answer: { answer: 'skip' }, node, ruling: 'doubt' }];
      const { answer } = known.answer;
      const plain = convicts(question, known.answer) ? 'wrong' : answer === 'bad-call' ? 'bad' : 'right';
      return [{ ...known, node, ruling: answer === 'skip' ? 'doubt' : (node.rule?.(known) ?? plain) }];
    });
    return (
      all.find(({ ruling }) => ruling === 'wrong') ?? all.find(({ ruling }) => ruling !== 'doubt') ?? all[0]
    );
  }
}
