/**
 * A value can reach a call through a file, a flag or other state that no question shows. The calls that fed the goals
 * which can have left it are then children too, and the clauses of those goals can never be cleared.
 */
import type { Clause, Goal } from '../../program/program.js';
import type { Criterion } from '../../slice/tree-slice.js';
import type { ProofTree } from '../../tree/proof-tree.js';
import type { Behaviour, Call, Proof, Run } from '../../tree/run.js';
import { stateUsers } from '../../program/state.js';
import { Used } from '../children/used.js';
import { noVerdict, type Finding, type Undecided } from '../finding.js';
import { Lazy, listed, type Inquiry, type Inside, type Standing } from '../node.js';
import { remark } from '../remarks.js';
import type { Verdict } from '../verdict.js';
import { reachable } from './unseen.js';

/** How many of a clause's calls are run again on their own. */
const MOST_TRIED = 8;

const unseenGoals = ({ goals }: Clause): Goal[] => goals.filter(({ uses }) => uses.includes('unseen'));

interface Exposure {
  /** `doubt`: one of its calls reads the state, and clears it by being right. */
  when: 'always' | 'doubt';
  /** A proof that has the goals which came before the reading. */
  proof(): Promise<Proof>;
}

export function withHiddenState(inquiry: Inquiry, run: Run, inside: Inside): Inside {
  const { program } = run;
  const users = program.clauses.filter((clause) => unseenGoals(clause).length > 0);
  if (users.length === 0) return inside;
  const exposure = new Lazy(async () => {
    const { verdict } = await inside.finding.load();
    return { found: verdict && (await exposureOf(verdict)) };
  });
  const feeders = new Lazy(async () => {
    const proof = await (await exposure.load()).found?.proof();
    const criteria = proof ? goalsThatRan(proof.tree) : [];
    if (!proof || criteria.length === 0) return listed([]);
    // Nodes of their own, so that none is settled by an answer about a call above it.
    const apart = { ...inquiry, nodes: new Map() };
    return new Feeders(apart, { run, proof, node: 0 }, { criteria, within: 0, whole: true });
  });
  const finding = new Lazy(async (): Promise<Finding> => {
    const [plain, { found }] = [await inside.finding.load(), await exposure.load()];
    const { verdict } = plain;
    const others = users.filter(({ id, origin }) => origin === 'source' && id !== verdict?.clause);
    if (verdict && run.aside.length > 0 && users.some(({ id }) => id === verdict.clause))
      return { verdict, unless: { when: 'always', instead: ranAside(run, verdict) } };
    if (!verdict || !found || others.length === 0) return plain;
    const instead = noVerdict(
      [{ kind: 'shows-in', call: verdict.instance }, { kind: 'hidden-state' }],
      [
        remark(program, program.clauses[verdict.clause], { kind: 'if-state-right' }),
        ...others.map((clause) => remark(program, clause, { kind: 'uses-state' }, unseenGoals(clause)[0])),
      ],
    );
    return { verdict, unless: { when: found.when, instead } };
  });
  return { ...inside, more: [...inside.more, feeders], finding };
}

/** What ran in another thread or engine is in no record, and a library goal can have fetched its results. */
function ranAside({ program, aside }: Run, { instance, clause }: Verdict): Undecided {
  const { indicator } = program.predicates[aside[0]];
  return noVerdict(
    [
      { kind: 'shows-in', call: instance },
      { kind: 'aside', indicator },
    ],
    [remark(program, program.clauses[clause], { kind: 'makes-call' }), ...reachable(program, aside)],
  );
}

/** How the convicted call can have read what another clause left, if it can. */
async function exposureOf({ convicted, clause, slice }: Verdict): Promise<Exposure | null> {
  const { run, call, answer, proof, inspect } = convicted();
  if (!call.standsAlone) return null;
  const inspection = await inspect();
  const before = (reader: Call, when: Exposure['when']): Exposure => ({
    when,
    proof: () => run.proofAfter(reader.id),
  });
  // A call can fail on its own as well, for want of what it reads.
  const failsAfterOthers = async ({ call: { id }, total }: Behaviour): Promise<boolean> =>
    total === 0 && goalsThatRan((await run.proofAfter(id)).tree).length > 0;

  const own = unseenGoals(run.program.clauses[clause]).filter(({ term }) => slice.includes(term.id));
  if (
    own.length > 0 &&
    (!(await call.standsAlone(answer ?? inspection)) || (await failsAfterOthers(inspection)))
  )
    return before(call, 'always');
  const made = inspection.calls
    .filter((each) => each.call.standsAlone)
    .toReversed()
    .slice(0, MOST_TRIED);
  const writer = made.find(
    (each) => each.clause === clause && each.total > 0 && own.some(({ index }) => index > each.goal),
  );
  if (writer) return { when: 'always', proof: async () => proof ?? run.proofOf(writer.call.id, 1) };
  for (const each of made) {
    if (!(await each.call.standsAlone?.(each))) return before(each.call, 'doubt');
    if (await failsAfterOthers(each)) return before(each.call, 'always');
  }
  return null;
}

function goalsThatRan(tree: ProofTree): Criterion[] {
  const goals = tree.program.clauses.map(unseenGoals);
  return [...tree.skeleton.clause.subarray(0, tree.size)].flatMap((clause, node) =>
    goals[clause].filter((goal) => tree.ran(node, goal)).map(({ term }) => ({ node, term: term.id })),
  );
}

/** That a call which uses such state was found right says nothing of what it left there. */
class Feeders extends Used {
  override standing(node: number): Standing {
    const { tree } = this.proof;
    const isMute =
      tree.isOpen(node) || stateUsers(tree.program).unseen.has(tree.clause(node).predicate ?? -1);
    return !isMute && this.slice.hasNode(node) && super.standing(node) === 'suspect' ? 'optional' : 'through';
  }
}
