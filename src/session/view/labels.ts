import { indicatorOf } from '../../program/program.js';
import type { Proof } from '../../tree/run.js';

/** The text of a proof's calls, which the engine sends as it is needed. */
export class Labels {
  private readonly known = new Map<number, string>();

  constructor(
    private readonly proof: Proof,
    private readonly width: number,
  ) {}

  /** Until its text has come, a call shows as its predicate. */
  of(node: number): string {
    const { tree } = this.proof;
    const { head, span } = tree.clause(node);
    if (node > 0) return this.known.get(node) ?? indicatorOf(head);
    return `?- ${span ? tree.program.files[span.file].text.trim().replace(/\s+/g, ' ') : 'goal'}`;
  }

  /** Calls `onArrival` if there was anything to fetch. */
  fetch(nodes: number[], onArrival: () => void): void {
    const missing = nodes.filter((node) => node > 0 && !this.known.has(node));
    if (missing.length === 0) return;
    this.proof.labels(missing, this.width).then(
      (labels) => {
        missing.forEach((node, index) => this.known.set(node, labels[index]));
        onArrival();
      },
      // An engine that has stopped is reported by whoever is waiting for it; the predicates will do here.
      () => {},
    );
  }
}
