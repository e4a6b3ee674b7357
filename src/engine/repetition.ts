import { indicatorOf } from '../program/program.js';
import { stateUsers } from '../program/state.js';
import type { ProofTree } from '../tree/proof-tree.js';
import type { Proof } from '../tree/run.js';

/** How many of the first open calls are compared, and of the last. */
const COMPARED = 16;

/**
 * Whether a run can be seen never to get further: an open call has made itself again, unchanged, and the new call
 * has given as many answers as the old. For one more, it will make the same call in turn. That holds only if the
 * arguments are all that it depends on.
 */
export async function repeatsItself(proof: Proof): Promise<boolean> {
  const { tree } = proof;
  const { users, mutates } = stateUsers(tree.program);
  const path = tree.openPath().filter((node) => tree.isCall(node));
  // A constraint or a delayed goal on a call's variables need not show in its text.
  const constrains = tree.flow.joined.size > 0;
  if (mutates || path.some((node) => endsRepeats(tree, node))) return false;
  const seen = new Map<string, number | null>();
  for (const node of new Set([...path.slice(0, COMPARED), ...path.slice(-COMPARED)])) {
    const predicate = tree.clause(node).predicate ?? -1;
    if (users.has(predicate)) continue;
    if (constrains && tree.modes(node).some((mode) => mode !== 'inherited')) continue;
    const { instance } = (await proof.visit(node)).call;
    const key = `${predicate} ${instance.text}`;
    const outer = seen.get(key);
    // A call is compared only with its first repeat.
    seen.set(key, outer === undefined ? node : null);
    if (typeof outer !== 'number') continue;
    const [old, young] = [await proof.inspect(outer, 0), await proof.inspect(node, 0)];
    if (old.total === young.total) return true;
  }
  return false;
}

/** Under a table, or a limit on its steps, a call can make itself again and still end. */
function endsRepeats(tree: ProofTree, node: number): boolean {
  const site = tree.site(node);
  const isTabled = tree.program.predicates[tree.clause(node).predicate ?? 0].nature === 'tabled';
  return isTabled || (site !== null && /^call_with_\w+_limit\//.test(indicatorOf(site.term)));
}
