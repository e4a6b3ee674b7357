/** Proves, from the start of a run, that it will never get further. */
import { indicatorOf, isTabled } from '../program/program.js';
import { stateUsers } from '../program/state.js';
import type { ProofTree } from '../tree/proof-tree.js';
import { recurrences } from '../tree/recurrence.js';
import type { Endless, Proof } from '../tree/run.js';
import { limitsTerm } from './protocol.js';
import type { Session } from './session.js';

/** For how many predicates a proof is sought, and what each attempt may take. */
const TRIED = 4;
const ATTEMPT = { calls: 0, seconds: 10, inferences: 150_000 };

/** With `deep`, a loop is also sought in which no call repeats. */
export async function proveEndless(session: Session, proof: Proof, deep: boolean): Promise<Endless | null> {
  const { tree } = proof;
  const { users, mutates } = stateUsers(tree.program);
  const open = tree.openPath().filter((node) => node === 0 || tree.isCall(node));
  if (mutates || open.some((node) => endsRepeats(tree, node))) return null;
  // A constraint or a delayed goal on a call's variables need not show in its text. The goal starts with none.
  const constrains = tree.flow.joined.size > 0;
  const path = open.filter(
    (node) =>
      !users.has(tree.clause(node).predicate ?? -1) &&
      !(constrains && node > 0 && tree.modes(node).some((mode) => mode !== 'inherited')),
  );
  const given = async (node: number): Promise<number> => (await proof.inspect(node, 0)).total;

  // The new call has given as many answers as the old. For one more, it will make the same call in turn.
  for await (const [outer, inner] of recurrences(proof, path.filter(Boolean)))
    if ((await given(outer)) === (await given(inner))) return 'repetition';

  const latest = new Map(path.map((node) => [tree.clause(node).predicate, node]));
  for (const node of deep ? [...latest.values()].reverse().slice(0, TRIED) : []) {
    const source = await (await proof.visit(node)).call.instance.source?.();
    const found = source && (await session.request('endless', [source, limitsTerm(ATTEMPT)]));
    if (found && (found.answers === 0 || (await given(node)) >= found.answers)) return found.by;
  }
  return null;
}

/** Under a table, or a limit on its steps, a call can make itself again and still end. */
function endsRepeats(tree: ProofTree, node: number): boolean {
  const site = tree.site(node);
  return (
    isTabled(tree.program, tree.clause(node).predicate) ||
    (site !== null && /^call_with_\w+_limit\//.test(indicatorOf(site.term)))
  );
}
