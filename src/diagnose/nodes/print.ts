/** A call printed this text. Printing outlives backtracking, so its children are found by when they ran. */
import { subterms, type Clause } from '../../program/program.js';
import { stateUsers } from '../../program/state.js';
import { errorCriteria } from '../../slice/dynamic.js';
import { captures, type Stretch } from '../../tree/printing.js';
import type { Inspection, Run } from '../../tree/run.js';
import { steady, type TextMark } from '../../tree/text-mark.js';
import { describeInstance, isGround } from '../../tree/value.js';
import { printersUnder, printNode, type Scene } from '../children/printers.js';
import { MOST_CHECKED } from '../children/listing.js';
import { childOf, goalOf, kinOf, type InnerCall } from '../children/relied-on.js';
import { Used } from '../children/used.js';
import { noVerdict, verdictOn, type Finding } from '../finding.js';
import { Lazy, leaf, listed, startingWith } from '../node.js';
import type { Child, Inquiry, Inside, Leads, Refinement } from '../node.js';
import { goalText, lineOf, remark } from '../remarks.js';
import { isOneCall } from './goal.js';
import { earlierClauses, passedOver } from './passed-over.js';
import { printers, unseenIn } from './unseen.js';

export async function insidePrintedGoal(inquiry: Inquiry, run: Run, mark?: TextMark): Promise<Inside> {
  const printing = await run.printing();
  if (!printing) return leaf(noVerdict([{ kind: 'unfollowed' }]));
  // A place means nothing in a text that came out otherwise the second time.
  const placed = printing.printedBy(0).text === steady(run.output) && mark;
  return inquiry.open('print', {
    run,
    call: 0,
    stretch: printing.stretchOf(0, placed || { fault: 'wrong' }),
  });
}

export async function insidePrint(inquiry: Inquiry, lead: Leads['print']): Promise<Inside> {
  const { run, call, stretch } = lead;
  const { program } = run;
  const scene = { inquiry, run, printing: (await run.printing())! };
  const brief = await run.inspect(call);
  const [only] = brief.calls;
  if (
    call === 0 &&
    only &&
    isOneCall(program.clauses[only.clause].body) &&
    goalOf(program, only).role === 'call'
  )
    return inquiry.open('print', { ...lead, call: only.call.id });

  const inspection = brief.omitted > 0 ? await run.inspect(call, { most: MOST_CHECKED }) : brief;
  const chain = printersUnder(scene, call, stretch);
  const values = await valuesOf(scene, lead);
  const others = inspection.calls.filter(
    ({ call: { id } }) => !chain.calls.has(id) && !values?.calls.has(id),
  );
  const finding = findingOn(scene, lead, inspection, values?.used.slice.terms());
  const earlier = new Lazy(() =>
    listed(finding.verdict ? passedOver(inquiry, program, inspection, finding.verdict) : []),
  );
  const lots = [...(values ? [values.used] : []), listed(around(scene, stretch, others), inspection.omitted)];
  return {
    children: chain,
    more: [...lots.map((lot) => Lazy.of(lot)), earlier],
    finding: Lazy.of(finding),
    own: finding.verdict ? { clause: finding.verdict.clause, share: () => 1 } : undefined,
    slice: () => values?.used.slice.terms() ?? new Set(finding.verdict?.slice),
  };
}

/** Where one goal wrote the marked text: the calls that had answered on its branch, in the slice of that goal. */
async function valuesOf({ inquiry, run, printing }: Scene, { call, stretch }: Leads['print']) {
  const [piece, ...others] = stretch.pieces;
  const writers = stretch.gap || others.length > 0 ? [] : printing.writersOf(piece, 0);
  const depth = writers.findIndex((each) => each.call === call);
  const clause = run.program.clauses[writers[depth]?.clause];
  const proof = clause && !clause.goals.some(captures) && (await printing.proofAt(piece));
  if (!proof) return null;
  const { tree } = proof;
  const path = tree.openPath().filter((node) => node === 0 || tree.isCall(node));
  if (path.length !== writers.length || tree.clause(path[depth]).id !== clause.id) return null;
  const focus = { criteria: errorCriteria(tree), within: 0, whole: true };
  const used = new Used(inquiry, { run, proof, node: path[depth] }, focus, path[depth + 1]);
  const { calls } = await run.inspect(call);
  const done = tree.children(path[depth]).filter((node) => !tree.isOpen(node));
  const ids = await Promise.all(
    done.slice(0, calls.length).map(async (node) => (await proof.visit(node)).call.id),
  );
  // A call that gave other answers too is asked about for all of them.
  return {
    used,
    calls: new Set(ids.filter((id) => calls.some((each) => each.call.id === id && each.total === 1))),
  };
}

/** The suspects were made since the text before the mark, or were then the latest of their goal, or changed the state. */
function around(scene: Scene, { since, until, gap }: Stretch, calls: InnerCall[]): Child[] {
  const { inquiry, run, printing } = scene;
  const { program } = run;
  const { writers } = stateUsers(program);
  const made = calls.filter(({ call }) => call.id <= until);
  const latest = new Set(new Map(made.map((each) => [goalOf(program, each), each])).values());
  const isSuspect = (each: InnerCall): boolean => {
    const { id, instance, predicate } = each.call;
    const printer = printing.printers.get(id);
    if (id > since || writers.has(predicate ?? -1) || printer?.channel) return true;
    return latest.has(each) && !(printer && each.total > 0 && isGround(instance.value));
  };
  const suspects = new Set(inquiry.slice === 'none' ? calls : made.filter(isSuspect));
  return calls.flatMap((each) => {
    const { id, predicate, instance } = each.call;
    const { clauses } = program.predicates[predicate ?? 0];
    const standing = suspects.has(each) ? 'suspect' : 'pruned';
    const isTable =
      !isGround(instance.value) && clauses.every((one) => program.clauses[one].goals.length === 0);
    const mayLack = (gap && id > since) || captures(goalOf(program, each));
    const children: Child[] =
      printing.printers.has(id) || (mayLack && !isTable)
        ? [{ node: printNode(scene, id, clauses[0]), standing, clause: clauses[0] }]
        : childOf(inquiry, run, each, true, standing);
    return children.map((child) => ({
      ...child,
      kin: kinOf(program, each),
    }));
  });
}

function findingOn(
  { run, printing }: Scene,
  { call: id, stretch }: Leads['print'],
  inspection: Inspection,
  slice = new Set<number>(),
): Finding {
  const { program } = run;
  const { call, attempts, calls } = inspection;
  if (call.predicate === null) return noVerdict([{ kind: 'goal-itself' }]);
  const instance = describeInstance(call.instance);
  const writers = stretch.pieces.slice(-50).map((piece) => printing.writersOf(piece, id)[0]);
  const entered = attempts.filter(({ mismatch }) => mismatch === null);
  const rule = entered.findLast(({ goals }) => goals.length > 0);
  const clause: Clause | undefined =
    program.clauses[(writers.at(-1) ?? rule ?? entered.at(-1) ?? attempts[0])?.clause];
  const { indicator } = program.predicates[call.predicate];
  if (!clause)
    return noVerdict([
      { kind: 'shows-in', call: instance },
      { kind: 'opaque', indicator },
    ]);
  const unseen = unseenIn(program, { instance: call.instance, clauses: [clause], calls });
  if (unseen) return unseen;
  const goals = [
    ...new Set(writers.flatMap((each) => (each.clause === clause.id && clause.goals[each.goal]) || [])),
  ];
  const [goal] = stretch.gap || goals.length > 1 ? [] : goals;
  const rivals = attempts.filter(
    (each) => each.clause !== clause.id && (stretch.gap || writers.some((one) => one.clause === each.clause)),
  );
  const terms = [...slice, ...goals.flatMap(({ term }) => subterms(term).map((each) => each.id))];
  return verdictOn(program, clause, 'wrong-clause', {
    reasons: [
      stretch.unplaced
        ? { kind: 'misbehaves' }
        : {
            kind: 'misprints',
            goal: goal ? goalText(program, goal) : null,
            line: lineOf(program, clause, goal),
          },
    ],
    instance,
    slice: terms.filter((term) => program.terms[term].clause === clause.id),
    related: [
      ...earlierClauses(program, clause, inspection, false),
      ...rivals.map((each) => remark(program, program.clauses[each.clause], { kind: 'could-print' })),
    ],
    convicted: () => ({ run, call, answer: null, proof: null, node: null, inspect: () => run.inspect(id) }),
  });
}

/** A clause that makes its answer from what its calls print has those calls, with their text, as children. */
export const capturedAnswer: Refinement<'answer'> = async (inquiry, lead, open) => {
  const { run, proof, node } = lead;
  const inside = await open(inquiry, lead);
  const { program } = proof.tree;
  if (!proof.tree.clause(node).goals.some(captures)) return inside;
  const printing = await run.printing();
  if (!printing) return leaf(noVerdict([{ kind: 'unfollowed' }], printers(proof.tree, node)));
  const taken = (await proof.inspect(node)).calls.filter((each) => captures(goalOf(program, each)));
  const children = taken.map(({ call: { id, predicate } }): Child => {
    const [clause] = program.predicates[predicate ?? 0].clauses;
    return { node: printNode({ inquiry, run, printing }, id, clause), standing: 'optional', clause };
  });
  for (const child of children) await child.node.questions.load();
  // They come first if there is someone to ask, and must be judged before the clause is blamed.
  const needed = printers(proof.tree, node).length > 0 ? children : [];
  const last = listed(needed.map((child) => ({ ...child, standing: 'suspect' })));
  return startingWith(children, { ...inside, more: [...inside.more, Lazy.of(last)] });
};
