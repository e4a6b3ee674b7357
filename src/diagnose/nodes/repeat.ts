/** A call gave this answer more than once. Its children are where the proofs of that answer part. */
import { hasCut, hasGuard } from '../../program/commitment.js';
import type { Goal } from '../../program/program.js';
import type { Focus } from '../../slice/focus.js';
import { partingOf, placesOf, seekRepeat } from '../../tree/repeats.js';
import type { Behaviour, Proof, Run } from '../../tree/run.js';
import { describeInstance } from '../../tree/value.js';
import { childrenOf } from '../children/index.js';
import { noVerdict } from '../finding.js';
import { Lazy, leaf, listed, type Child, type Inquiry, type Inside, type Leads } from '../node.js';
import { repeatQuestion } from '../questions.js';
import { goalText, lineOf, remark } from '../remarks.js';
import type { Ground } from '../sentences.js';
import { spread } from '../strategies/suspects.js';
import { insideClause } from './clause.js';
import { symptomNode } from './goal.js';
import { passedOver } from './passed-over.js';

/** How many proofs of one answer are compared, and how many calls on the way to where two part are suspects. */
const MOST = { proofs: 6, calls: 24 };

/** Two proofs of one call, one after the other. */
interface Pair {
  proofs: [Proof, Proof];
  /** The calls in them that gave one answer twice as well, from the top down. */
  repeats: Child[];
  /** The one of those that the clause itself made. */
  relayed?: number;
  /** The goal at which they part, if they use one clause. */
  fork?: Goal;
}

export async function insideRepeatedGoal(inquiry: Inquiry, first: Run): Promise<Inside> {
  const run = await seekRepeat(first);
  if (!run) return leaf(noVerdict([{ kind: 'no-repeat' }]));
  const { answer } = run;
  return insideRepeat(inquiry, {
    run,
    behaviour: await run.inspect(0, { answers: answer, most: 0 }),
    answer,
  });
}

export async function insideRepeat(inquiry: Inquiry, lead: Leads['repeat']): Promise<Inside> {
  const { run, behaviour, answer } = lead;
  const places = placesOf(behaviour, behaviour.answers[answer - 1]).filter((place) => place <= answer);
  const proofs = await proofsAt(run, behaviour, places);
  if (behaviour.call.id > 0) return insideProofs(inquiry, run, proofs, 1);
  const node = symptomNode(proofs[0].tree);
  const answers = await Promise.all(proofs.map(async (proof) => (await proof.visit(node)).answer?.text));
  return insideProofs(inquiry, run, proofs, new Set(answers).size === 1 ? node : 0);
}

async function proofsAt(run: Run, { call }: Behaviour, places: number[]): Promise<Proof[]> {
  const proofs: Proof[] = [];
  for (const place of places.slice(-MOST.proofs)) proofs.push(await run.proofOf(call.id, place));
  return proofs;
}

async function insideProofs(inquiry: Inquiry, run: Run, proofs: Proof[], node: number): Promise<Inside> {
  const pairs: Pair[] = [];
  for (const [index, proof] of proofs.slice(1).entries())
    pairs.push(await pairOf(inquiry, run, [proofs[index], proof], node));
  const families = pairs.flatMap((pair) =>
    pair.proofs.map((proof) =>
      childrenOf(inquiry, { run, proof, node }, focusOf(proof, node, pair.fork), pair.relayed),
    ),
  );
  const pair = pairs.findLast(({ relayed }) => relayed === undefined) ?? pairs[pairs.length - 1];
  const { finding, own, slice } = await blame(inquiry, run, pair, node);
  const earlier = new Lazy(async () => {
    const [{ found }, { verdict }] = [await families[0].inspection.load(), await finding.load()];
    const first = verdict && { ...verdict, clause: proofs[0].tree.clause(node).id };
    return listed(found && first ? passedOver(inquiry, run.program, found, first) : []);
  });
  const chains = pairs.map(({ repeats }) => ({ ...listed(repeats), end: repeats.map(() => repeats.length) }));
  return {
    children: listed(pairs.flatMap(({ repeats }) => repeats.slice(-1))),
    more: [
      ...[...chains, ...families.map(({ used }) => used).reverse()].map((lot) => Lazy.of(lot)),
      ...families.map(({ reliedOn }) => reliedOn),
      earlier,
    ],
    ...{ finding, own, slice },
  };
}

async function pairOf(inquiry: Inquiry, run: Run, proofs: Pair['proofs'], top: number): Promise<Pair> {
  const [first, second] = proofs;
  const { tree } = second;
  const { path } = await partingOf(run, proofs, top);
  const calls = path.filter((node) => tree.clause(node).origin === 'source');
  const pair: Pair = { proofs, repeats: [], fork: await forkOf(run, proofs, top, path[0]) };
  for (const node of spread(calls, MOST.calls)) {
    const [one, { call, answer }] = [await first.visit(node), await second.visit(node)];
    if (!one.answer || !answer || describeInstance(one.answer) !== describeInstance(answer)) continue;
    const seen = new Lazy(async () => {
      // In a run without end the repeats can be without end too, and no call has the fewest.
      const answers = run.outcome.kind === 'limit' ? 2 : undefined;
      const behaviour = await run.inspect(call.id, { most: 0, answers });
      return { behaviour, places: placesOf(behaviour, answer) };
    });
    const clause = tree.clause(node).id;
    const child: Child['node'] = {
      questions: new Lazy(async () => {
        const { places } = await seen.load();
        return [repeatQuestion(run.program, call, answer, Math.max(2, places.length), tree.modes(node))];
      }),
      async open() {
        const { behaviour, places } = await seen.load();
        return places.length > 2
          ? insideProofs(inquiry, run, await proofsAt(run, behaviour, places), 1)
          : insideProofs(inquiry, run, proofs, node);
      },
      reason: { kind: 'repeat' },
      clause,
    };
    pair.repeats.push({ node: child, standing: 'suspect', clause });
    if (node === calls[0]) pair.relayed = node;
  }
  return pair;
}

/** That is the goal that made the call `below`, or a branch that only one took, or a library goal with two answers. */
async function forkOf(
  run: Run,
  [first, second]: Pair['proofs'],
  node: number,
  below?: number,
): Promise<Goal | undefined> {
  const { goals, id } = first.tree.clause(node);
  if (id !== second.tree.clause(node).id) return undefined;
  if (below !== undefined) return first.tree.site(below) ?? undefined;
  const { attempts } = await run.inspect((await first.visit(node)).call.id, { most: 0 });
  const traces = attempts.find(({ clause }) => clause === id)?.goals ?? [];
  return goals.find(
    (goal) =>
      first.tree.ran(node, goal) !== second.tree.ran(node, goal) ||
      (goal.role !== 'call' &&
        traces.some((each) => each.goal === goal.index && each.succeeded > each.reached)),
  );
}

/** Whatever made the goals from the fork on succeed. */
function focusOf({ tree }: Proof, node: number, fork?: Goal): Focus {
  const { goals, head } = tree.clause(node);
  const ran = goals.slice(fork?.index ?? 0).filter((goal) => tree.ran(node, goal));
  const terms = ran.length > 0 ? ran.map(({ term }) => term) : [head];
  return { criteria: terms.map(({ id }) => ({ node, term: id })), within: node, whole: true };
}

/** Of two clauses, the later is blamed, unless it takes all that comes and so counts on a cut in the earlier. */
async function blame(inquiry: Inquiry, run: Run, { proofs, fork }: Pair, node: number): Promise<Inside> {
  const { program } = run;
  const clauses = proofs.map(({ tree }) => tree.clause(node));
  const side = hasGuard(clauses[0]) && !hasCut(clauses[0]) && !hasGuard(clauses[1]) ? 0 : 1;
  const [clause, other] = [clauses[side], clauses[1 - side]];
  const texts = await Promise.all(
    proofs.map(async (proof) => {
      const { parent, site, end } = proof.tree.skeleton;
      const made: number[] = [];
      for (let at = node + 1; at < end[node]; at = end[at])
        if (parent[at] === node && site[at] >= (fork?.index ?? 0)) made.push(at);
      return (await proof.labels(made.slice(0, 4), 80)).join(', ');
    }),
  );
  const isTold = clause !== other || texts[0] !== texts[1];
  const reason: Ground =
    clause === other
      ? { kind: 'two-ways', goal: fork ? goalText(program, fork) : null, line: lineOf(program, clause, fork) }
      : { kind: 'two-clauses', line: lineOf(program, other) };
  return insideClause(inquiry, { run, proof: proofs[side], node }, focusOf(proofs[side], node, fork), {
    kind: 'wrong-clause',
    reasons: [reason],
    ways: isTold ? clauses.map((each, at) => remark(program, each, { kind: 'way', calls: texts[at] })) : [],
    related: clause === other ? [] : [remark(program, other, { kind: 'gives-too' })],
  });
}
