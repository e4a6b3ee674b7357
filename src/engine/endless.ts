/** Tells from the start of a run that it will never get further, or that it seems to be on its way to an end. */
import { hasGuard } from '../program/commitment.js';
import { indicatorOf, isTabled, type Body } from '../program/program.js';
import { stateUsers } from '../program/state.js';
import type { ProofTree } from '../tree/proof-tree.js';
import { recurrences } from '../tree/recurrence.js';
import type { Endless, Proof } from '../tree/run.js';
import { limitsTerm } from './protocol.js';
import type { RecordedProof } from './recorded-proof.js';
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

/** Whether few of the calls so far have failed, and each recursion that is under way nears a way out. */
export async function seemsToEnd(proof: RecordedProof, calls: number): Promise<boolean> {
  const { tree } = proof;
  const { clauses, predicates } = tree.program;
  const turns = new Map<number, number[]>();
  for (const node of tree.openPath().slice(1)) {
    const predicate = tree.clause(node).predicate ?? -1;
    if (!turns.get(predicate)?.push(node)) turns.set(predicate, [node]);
  }
  const recursions = [...turns].filter(([, nodes]) => nodes.length > 1);
  const hasWayOut = ([predicate, nodes]: [number, number[]]): boolean => {
    const turning = tree.clause(nodes[nodes.length - 2]);
    const tried = predicates[predicate].clauses.filter((id) => id <= turning.id || hasGuard(turning));
    return tried.some((id) => canAvoid(clauses[id].body, predicate));
  };
  if (recursions.length === 0 || 2 * tree.size < calls || !recursions.every(hasWayOut)) return false;
  // A cycle can shrink for a turn or two, but hardly at all of these.
  const isSampled = (_: number, at: number, { length }: number[]): boolean =>
    at >= length - 3 || at % Math.ceil(length / 4) === 0;
  return proof.drawsNearer(recursions.map(([, nodes]) => nodes.filter(isSampled)));
}

function canAvoid(body: Body, predicate: number): boolean {
  const avoids = (part: Body): boolean => canAvoid(part, predicate);
  if (body.kind === 'goal') return body.predicate !== predicate;
  if (body.kind === 'and') return body.parts.every(avoids);
  if (body.kind === 'or') return [body.left, body.right].some(avoids);
  return body.kind === 'if' ? [body.then, body.else].some(avoids) : avoids(body.body);
}

/** Under a table, or a limit on its steps, a call can make itself again and still end. */
function endsRepeats(tree: ProofTree, node: number): boolean {
  const site = tree.site(node);
  return (
    isTabled(tree.program, tree.clause(node).predicate) ||
    (site !== null && /^call_with_\w+_limit\//.test(indicatorOf(site.term)))
  );
}
