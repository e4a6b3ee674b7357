/**
 * A call of a tabled predicate. A wrong answer has its first derivation under it, like any other. A missing one is
 * judged over the finished tables: calls that lead back to it cannot be cleared, and stand for the calls that they make.
 */
import { hasTables, indicatorOf, isTabled, type Program } from '../../program/program.js';
import type { Attempt, Call, Inspection, Run } from '../../tree/run.js';
import { describeInstance, type Instance } from '../../tree/value.js';
import { childOf, type InnerCall } from '../children/relied-on.js';
import { noVerdict, worded } from '../finding.js';
import {
  Lazy,
  leaf,
  listed,
  withRelated,
  type Children,
  type Inquiry,
  type Inside,
  type ProofLead,
  type Refinement,
  type Above,
} from '../node.js';
import { remark, writtenClauses } from '../remarks.js';
import type { Ground } from '../sentences.js';
import type { Remark } from '../verdict.js';
import { reachable } from './unseen.js';

/** If its table has modes: the program's predicates that join its answers. */
function joinsOf(program: Program, predicate: number): number[] | null {
  const [stub] = program.clauses[program.predicates[predicate].clauses.at(-1) ?? 0].goals;
  return indicatorOf(stub.term) === 'modes/2' ? stub.mentions.filter((id) => id !== predicate) : null;
}

const UNDEFINED = { kind: 'undefined-answer' } as const;

const keyOf = ({ instance }: Call): string => describeInstance(instance);

function below(inquiry: Inquiry, step: Above): Inquiry {
  const inner: Inquiry = {
    ...inquiry,
    above: [...(inquiry.above ?? []), step],
    open: (kind, lead, within = inner) => inquiry.open(kind, lead, within),
  };
  return inner;
}

const unexplained = (program: Program, predicate: number, shown: Instance, why: Ground): Inside =>
  leaf(
    noVerdict([{ kind: 'shows-in', call: describeInstance(shown) }, why], reachable(program, [predicate])),
  );

const clausesOf = (program: Program, predicates: number[], why: Ground): Remark[] =>
  [...new Set(predicates)]
    .flatMap((id) => writtenClauses(program, id))
    .map((clause) => remark(program, clause, why));

const suspects = (inquiry: Inquiry, made: { run: Run; call: InnerCall }[]): Children =>
  listed(made.flatMap(({ run, call }) => childOf(inquiry, run, call, false, 'suspect')));

/** `tnot/1` lets a clause go on past a call that is neither true nor false. No answer about that call clears it. */
async function undefinedIn(
  inquiry: Inquiry,
  lead: ProofLead,
  found: Inside,
  shown: Instance,
): Promise<Inside | null> {
  const { run, proof, node } = lead;
  const clause = proof.tree.clause(node);
  const isNegation = (goal: number): boolean => indicatorOf(clause.goals[goal].term) === 'tnot/1';
  if (!clause.goals.some(({ index }) => isNegation(index))) return null;
  const own = (await proof.inspect(node)).calls.filter(
    (each) => each.clause === clause.id && isNegation(each.goal),
  );
  const passed = own.filter(
    (each) => each.total > 0 && own.findLast(({ goal }) => goal === each.goal) === each,
  );
  if (passed.length === 0) return null;
  const under = await Promise.all(
    passed.map(async ({ call }) =>
      inquiry.open('answer', { run, proof: await run.proofOf(call.id, 1), node: 1 }),
    ),
  );
  const more = [...found.more, ...under.flatMap((each) => [Lazy.of(each.children), ...each.more])];
  return {
    ...found,
    more,
    finding: unexplained(run.program, clause.predicate ?? 0, shown, UNDEFINED).finding,
  };
}

export const tabledAnswer: Refinement<'answer'> = async (inquiry, lead, inside) => {
  const { program } = lead.run;
  const { predicate, origin } = lead.proof.tree.clause(lead.node);
  if (predicate === null || !isTabled(program, predicate)) return inside(inquiry, lead);
  const { call, answer } = await lead.proof.visit(lead.node);
  const shown = answer ?? call.instance;
  const { indicator } = program.predicates[predicate];
  const joins = joinsOf(program, predicate);
  const key = `answer ${describeInstance(shown)}`;
  const isCircular = inquiry.above?.some((each) => each.key === key) ?? false;
  if (isCircular && !joins) return unexplained(program, predicate, shown, UNDEFINED);

  let derived = lead;
  if (origin === 'opaque') {
    const { total } = await lead.proof.inspect(lead.node, 0);
    const run = await lead.run.openTable(call.id, total);
    derived = { run, proof: await run.proofOf(call.id, total), node: 1, mark: lead.mark };
  }
  const inner = below(inquiry, { key, predicate, run: lead.run, calls: [] });
  const found = await inside(inner, derived);
  if (!joins) return (await undefinedIn(inner, derived, found, shown)) ?? found;

  // The best answer is also wrong if a better one is lacking.
  const table = new Lazy(async () => {
    const run = await lead.run.openTable(call.id, 0);
    return (await run.inspect(call.id, { answers: 1 })).calls.map((each) => ({ run, call: each }));
  });
  const lot = (isRecursive: boolean): Lazy<Children> =>
    new Lazy(async () => {
      const made = (await table.load()).filter((each) => keyOf(each.call.call) !== keyOf(call));
      return suspects(
        inner,
        made.filter((each) => isTabled(program, each.call.call.predicate) === isRecursive),
      );
    });
  const related = [
    ...clausesOf(program, [predicate], { kind: 'could-better', indicator }),
    ...clausesOf(program, joins, { kind: 'joins', indicator }),
  ];
  const finding = new Lazy(async () => {
    const own = await found.finding.load();
    if (own.verdict?.reasons[0].kind !== 'wrong-answer') return own;
    return {
      ...own,
      verdict: worded({ ...own.verdict, reasons: own.verdict.reasons.with(0, { kind: 'not-best' }) }),
    };
  });
  return withRelated(
    { ...found, finding, more: [...found.more, lot(false), ...(isCircular ? [] : [lot(true)])] },
    related,
  );
};

export const tabledAnswers: Refinement<'answers'> = async (inquiry, lead, inside) => {
  const { program } = lead.run;
  if (!hasTables(program)) return inside(inquiry, lead);
  const { call, ending, total } = await lead.inspect();
  const { predicate } = call;
  const isTable = isTabled(program, predicate);
  if (predicate === null || !(isTable || inquiry.above)) return inside(inquiry, lead);

  const unseen = (): Inside =>
    unexplained(program, predicate, call.instance, {
      kind: 'opaque',
      indicator: program.predicates[predicate].indicator,
    });
  if (isTable && (ending === 'error' || ending === 'unfinished')) return unseen();
  const run = isTable ? await lead.run.openTable(call.id, 0) : lead.run;
  const answers = ending === 'exhausted' ? undefined : total;
  const look = isTable
    ? (most?: number): Promise<Inspection> => run.inspect(call.id, { answers, most })
    : lead.inspect;
  const { calls, attempts } = await look();
  if (isTable && (attempts.length === 0 || attempts.some(({ mismatch }) => mismatch === 0))) return unseen();

  const own: Above = { key: keyOf(call), predicate, run, calls };
  const inner = below(inquiry, own);
  const path = inner.above ?? [];
  const placeOf = ({ call: made }: InnerCall): number => path.findIndex(({ key }) => key === keyOf(made));
  const leadsOut = (made: InnerCall): boolean => placeOf(made) < 0;
  // The component: the calls above that this one leads back to, and so on.
  let top = path.length - 1;
  for (let at = top; at >= top; at--)
    top = Math.min(top, ...path[at].calls.map(placeOf).filter((place) => place >= 0));
  const component = path.slice(top, -1);

  const inspect = async (most?: number): Promise<Inspection> => {
    const found = await look(most);
    return { ...found, calls: found.calls.filter(leadsOut) };
  };
  const found = await inside(inner, { ...lead, run, inspect, ordered: lead.ordered && !isTable });
  const others = component.flatMap((step) =>
    step.calls.filter(leadsOut).map((each) => ({ run: step.run, call: each })),
  );
  const waits = ({ clause }: Attempt): boolean =>
    calls.some((made) => made.clause === clause && made.total === 0 && !leadsOut(made));
  if (attempts.length === 0 || !attempts.every(waits)) own.finding = found.finding;
  const blamed = path.slice(top).findLast((step) => step.finding) ?? own;
  const around = path
    .slice(top)
    .map((step) => step.predicate)
    .filter((id) => id !== blamed.predicate);
  const finding = blamed.finding ?? found.finding;
  return withRelated({ ...found, finding, more: [new Lazy(() => suspects(inner, others)), ...found.more] }, [
    ...clausesOf(program, around, { kind: 'in-component' }),
    ...clausesOf(program, (isTable && joinsOf(program, predicate)) || [], {
      kind: 'joins',
      indicator: program.predicates[predicate].indicator,
    }),
  ]);
};
