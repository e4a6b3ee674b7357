/** Calls that are made again inside themselves. */
import type { Proof } from './run.js';
import { describeInstance } from './value.js';

/** How many of the first nodes are compared, and of the last. */
const COMPARED = 16;

/** Each call among these open nodes that is made again, unchanged and in the same state, with its first repeat. */
export async function* recurrences(
  proof: Proof,
  path: number[],
): AsyncGenerator<[outer: number, inner: number]> {
  const seen = new Map<string, number | null>();
  for (const node of new Set([...path.slice(0, COMPARED), ...path.slice(-COMPARED)])) {
    const { predicate, instance, given } = (await proof.visit(node)).call;
    const key = `${predicate} ${describeInstance(instance)} ${given}`;
    const outer = seen.get(key);
    seen.set(key, outer === undefined ? node : null);
    if (typeof outer === 'number') yield [outer, node];
  }
}
