/** Adds to a verdict what the search knows: its evidence, and what it rests on. */
import type { Program } from '../program/program.js';
import { HANDLE } from '../tree/value.js';
import { noVerdict, verdictOn, worded, type Finding, type Undecided } from './finding.js';
import type { Inquiry } from './node.js';
import type { Exchange } from './question.js';
import { remark, writtenClauses } from './remarks.js';
import type { Doubt, Survey } from './survey.js';
import type { Remark, Verdict } from './verdict.js';

/** Null if it leads only to clauses that are `rejected`. */
export function conclude(
  { program, inquiry }: { program: Program; inquiry: Inquiry },
  finding: Finding,
  survey: Survey,
  conviction: Exchange | undefined,
  rejected: Set<number>,
): Finding | null {
  const { doubts, unchecked: spots, omitted } = survey;
  const doubtful = doubts.flatMap((doubt) => remarksOn(program, doubt));
  if (!finding.verdict) return { ...finding, suspects: distinct([...finding.suspects, ...doubtful]) };
  const { verdict, unless } = finding;

  const texts = spots.map(
    ({ children, index }) => children.made.get(index)?.questions.value?.[0].text ?? index,
  );
  const unchecked = new Set(texts).size + omitted;
  const related = distinct([
    ...verdict.related,
    ...doubtful.filter(({ clause }) => clause !== verdict.clause),
  ]);
  const unjudged = doubtful.some(({ clause }) => clause !== verdict.clause);
  const uncertain = (): Undecided =>
    noVerdict(
      [{ kind: 'uncertain', call: verdict.instance, unchecked: unjudged ? null : unchecked }],
      distinct([remark(program, program.clauses[verdict.clause], { kind: 'if-right' }), ...related]),
    );
  if (inquiry.certain && (unjudged || unchecked > 0)) return uncertain();
  const rests = [...new Set(doubts.map(({ why }) => why))].map(
    (why) => ({ kind: `rests-on-${why}` }) as const,
  );
  const said = [...(conviction ? [conviction] : []), ...survey.evidence].map(({ question, answer }) => ({
    question,
    answer,
  }));
  const evidence = firstOfEach(said, ({ question }) => question.text);
  const whole = worded({
    ...verdict,
    reasons: [...verdict.reasons, ...rests],
    evidence,
    unchecked,
    related: related.filter(({ clause }) => !rejected.has(clause)),
  });
  if (rejected.has(whole.clause)) return inPlaceOf(program, whole, rejected);
  if (unless && (unless.when === 'always' || unjudged))
    return {
      ...unless.instead,
      suspects: distinct([...unless.instead.suspects, ...related]),
      presumed: whole,
    };
  return unjudged && doubts.some(hasHandle) ? { ...uncertain(), presumed: whole } : { verdict: whole };
}

/** A question does not show what a stream holds, so that it was skipped says nothing for the call. */
const hasHandle = ({ children, index }: Doubt): boolean =>
  !!children.made.get(index)?.questions.value?.[0].call.instance.text.match(HANDLE);

/** The clauses that can have run in a node that was not judged. */
function remarksOn(program: Program, { children, index, why }: Doubt): Remark[] {
  const clause = program.clauses[children.clause[index]];
  const ran = children.proof ? [clause] : writtenClauses(program, clause.predicate ?? 0);
  return ran
    .filter(({ origin }) => origin === 'source')
    .map((each) => remark(program, each, { kind: `ran-in-${why}` }));
}

/** A rejected clause gives way to the others that the verdict rested on. */
function inPlaceOf(program: Program, verdict: Verdict, rejected: Set<number>): Finding | null {
  const { instance, evidence, attempts, unchecked, convicted, line } = verdict;
  const [next, ...rest] = [...verdict.related, ...attempts.filter(({ clause }) => !rejected.has(clause))];
  if (!next) return null;
  return verdictOn(program, program.clauses[next.clause], verdict.kind, {
    ...{ instance, evidence, attempts, unchecked, convicted },
    reasons: [{ kind: 'left', line }, ...(attempts.length === 0 && next.reason ? [next.reason] : [])],
    related: attempts.length > 0 ? [] : rest,
  });
}

function firstOfEach<T>(items: T[], keyOf: (item: T) => unknown): T[] {
  const seen = new Set<unknown>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

const distinct = (remarks: Remark[]): Remark[] =>
  firstOfEach(remarks, ({ clause, line }) => `${clause} ${line}`);
