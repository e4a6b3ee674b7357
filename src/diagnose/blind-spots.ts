/** What a clause can depend on that no question shows. Whittle then names suspects, and gives no verdict. */
import { calleesOf, indicatorOf, subterms, type Clause, type Program } from '../program/program.js';
import type { ProofTree } from '../tree/proof-tree.js';
import type { Outcome, Proof } from '../tree/run.js';
import type { Value } from '../tree/value.js';
import { noVerdict, type Finding } from './leads.js';
import { remark, writtenClauses } from './remarks.js';
import type { Remark } from './verdict.js';

const names = (clause: Clause, indicator: string): boolean =>
  clause.goals.some(
    ({ role, term }) => role !== 'call' && subterms(term).some((each) => indicatorOf(each) === indicator),
  );

/** The fault is in a predicate whose clauses are not recorded. */
export function insideOpaque(program: Program, predicate: number, instance: string): Finding {
  const { indicator, opaque } = program.predicates[predicate];
  const why = opaque
    ? `Whittle does not look inside ${indicator}, which is tabled or compiled: the fault is there, or in what it calls.`
    : `It comes from a clause of ${indicator} that was asserted while the program loaded.`;
  return noVerdict([`The fault shows in ${instance}.`, why], reachable(program, opaque ? [predicate] : []));
}

function reachable(program: Program, predicates: number[]): Remark[] {
  const reached = new Set(predicates);
  for (const id of reached) {
    for (const goal of writtenClauses(program, id).flatMap(({ goals }) => goals))
      for (const callee of calleesOf(goal)) reached.add(callee);
  }
  return firstClauses(program, [...reached]);
}

const firstClauses = (program: Program, predicates: number[]): Remark[] =>
  predicates.flatMap((id) =>
    writtenClauses(program, id)
      .slice(0, 1)
      .map((clause) => remark(program, clause, `The clauses of ${program.predicates[id].indicator}.`)),
  );

/** The other clauses that printed something under a node. */
export function printers({ program, skeleton }: ProofTree, node: number): Remark[] {
  return [...new Set(skeleton.clause.subarray(node + 1, skeleton.end[node]))]
    .map((id) => program.clauses[id])
    .filter(({ id, origin }) => id !== skeleton.clause[node] && origin === 'source')
    .filter(({ goals }) => goals.some(({ role }) => role === 'print'))
    .map((clause) => remark(program, clause, 'It prints, and no question shows what a call prints.'));
}

/** Goals whose calls are not recorded: the recorder would count as steps, or be left by `shift/1`. */
const UNRECORDED = ['call_with_depth_limit/3', 'call_with_inference_limit/3', 'reset/3'];

export function unrecordedGoals(program: Program, clauses: Clause[], instance: string): Finding | null {
  for (const clause of clauses) {
    const goal = clause.goals.find(({ term }) => UNRECORDED.includes(indicatorOf(term)));
    if (!goal) continue;
    return noVerdict(
      [
        `The fault shows in ${instance}. Whittle does not look inside ${indicatorOf(goal.term)}: debug the goal in it.`,
      ],
      [remark(program, clause, 'It makes that call.'), ...reachable(program, goal.mentions)],
    );
  }
  return null;
}

/** A clause that makes its answer from what its calls print. */
export function capturedOutput(tree: ProofTree, node: number, instance: string): Finding | null {
  const clause = tree.clause(node);
  const others = names(clause, 'with_output_to/2') ? printers(tree, node) : [];
  if (others.length === 0) return null;
  return noVerdict(
    [`${instance} is wrong, and is made from what its calls print.`],
    [remark(tree.program, clause, 'It collects the output.'), ...others],
  );
}

/** A clause that reads the program's own clauses, as a meta-interpreter does. */
export function interpretedClauses(
  program: Program,
  clauses: Clause[],
  { text, value }: { text: string; value: Value },
): Finding | null {
  const reader = clauses.find((clause) => names(clause, 'clause/2'));
  if (!reader) return null;
  const named = new Set<string>();
  const pending = value.kind === 'compound' ? [...value.args] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'atomic') named.add(`${next.text}/0`);
    if (next.kind === 'compound') named.add(`${next.name}/${next.args.length}`);
    pending.push(...(next.kind === 'compound' ? next.args : next.kind === 'list' ? next.items : []));
  }
  const read = program.predicates.filter(({ indicator }) => named.has(indicator)).map(({ id }) => id);
  if (read.length === 0) return null;
  return noVerdict(
    [`The fault shows in ${text}, which reads the program with clause/2. What it reads may be at fault.`],
    [...firstClauses(program, read), remark(program, reader, 'It reads them.')],
  );
}

/** A solver refused the value in a clause's head. The call need not show that its variable was the solver's. */
export async function refusedValue(proof: Proof, node: number, outcome: Outcome): Promise<Finding | null> {
  const { tree } = proof;
  const error = proof.error ?? (outcome.kind === 'error' ? outcome.error : null);
  const { instance } = (await proof.visit(node)).call;
  if (!error?.term.startsWith('type_error') || instance.constraints.length > 0) return null;
  const { program } = tree;
  return noVerdict(
    [`A variable of ${instance.text} stands for a number, and a clause's head gives it something else.`],
    [
      remark(program, tree.clause(tree.parent(node)), 'It makes the call.'),
      ...firstClauses(program, [tree.clause(node).predicate ?? 0]),
    ],
  );
}
