/** A call of `clause/2`, as a meta-interpreter makes it. What is at fault is the clause that it read, or did not find. */
import type { Program } from '../../program/program.js';
import { describeInstance, type Value } from '../../tree/value.js';
import { verdictOn } from '../finding.js';
import { Lazy, type Refinement } from '../node.js';
import { remark, writtenClauses } from '../remarks.js';

export const quotedAnswer: Refinement<'answer'> = async (inquiry, lead, inside) => {
  const found = await inside(inquiry, lead);
  const { program } = lead.run;
  const { origin, span } = lead.proof.tree.clause(lead.node);
  if (origin !== 'quoted') return found;
  const read = program.clauses.find(
    (each) => each.origin === 'source' && each.span?.file === span?.file && each.span?.from === span?.from,
  );
  const finding = new Lazy(async () => {
    const { verdict } = await found.finding.load();
    if (!verdict || !read) return found.finding.load();
    const { instance, convicted } = verdict;
    return verdictOn(program, read, 'wrong-clause', {
      reasons: [{ kind: 'wrong-as-read' }],
      instance,
      convicted,
    });
  });
  return { ...found, more: [], finding };
};

export const quotedAnswers: Refinement<'answers'> = async (inquiry, lead, inside) => {
  const found = await inside(inquiry, lead);
  const { run, expected } = lead;
  const { program } = run;
  if (!program.predicates.some(({ nature }) => nature === 'reader')) return found;
  const { call } = await lead.inspect();
  const { value } = call.instance;
  if (program.predicates[call.predicate ?? -1]?.nature !== 'reader' || value.kind !== 'compound')
    return found;
  const predicate = predicateOf(program, value.args[0]);
  const [first, ...others] = predicate ? writtenClauses(program, predicate.id) : [];
  if (!predicate || !first) return found;
  const finding = verdictOn(program, first, 'missing-case', {
    reasons: [{ kind: 'none-to-read', indicator: predicate.indicator }],
    instance: describeInstance(call.instance),
    related: others.map((clause) =>
      remark(program, clause, { kind: 'clauses-of', indicator: predicate.indicator }),
    ),
    convicted: () => ({
      run,
      call,
      answer: null,
      proof: null,
      node: null,
      expected,
      inspect: () => lead.inspect(),
    }),
  });
  return { ...found, finding: Lazy.of(finding) };
};

function predicateOf(program: Program, head: Value): Program['predicates'][number] | undefined {
  if (head.kind === 'compound' && head.name === ':') return predicateOf(program, head.args[1]);
  const named =
    head.kind === 'compound'
      ? `${head.name}/${head.args.length}`
      : head.kind === 'atomic' && `${head.text}/0`;
  return program.predicates.find(({ indicator }) => indicator === named);
}
