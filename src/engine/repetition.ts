import { stateUsers } from '../program/state.js';
import type { Proof } from '../tree/run.js';

/** How many of the deepest open calls are compared. */
const COMPARED = 24;

/**
 * Whether a run can be seen never to get further: an open call has made itself again, unchanged, before giving
 * any answer. The new call will do the same. That holds only if the arguments are all that it depends on.
 */
export async function repeatsItself(proof: Proof): Promise<boolean> {
  const { tree } = proof;
  const { users, mutates } = stateUsers(tree.program);
  const path = tree.openPath().filter((node) => tree.isCall(node));
  if (mutates || path.length < COMPARED) return false;
  const seen = new Map<string, number>();
  for (const node of path.slice(-COMPARED)) {
    const predicate = tree.clause(node).predicate ?? -1;
    if (users.has(predicate)) continue;
    const { instance } = (await proof.visit(node)).call;
    if (instance.constraints.length > 0) continue;
    const key = `${predicate} ${instance.text}`;
    const outer = seen.get(key);
    if (outer !== undefined) return (await proof.inspect(outer, 0)).total === 0;
    seen.set(key, node);
  }
  return false;
}
