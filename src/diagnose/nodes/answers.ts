/** A call gave these answers and no others, in this order. A failure gave none. */
import { lastCut } from '../../program/commitment.js';
import { subterms, type Program } from '../../program/program.js';
import { lackSlice } from '../../slice/attempt.js';
import type { Inspection } from '../../tree/run.js';
import { describeInstance } from '../../tree/value.js';
import { byCloseness, describeAttempts, hasCommitted } from '../attempts.js';
import { MOST_CHECKED, withLateFailures } from '../children/listing.js';
import { answersLead, childOf, goalOf, kinOf, type InnerCall } from '../children/relied-on.js';
import { unusualCalls } from '../children/unusual.js';
import { noVerdict, verdictOn, type Finding } from '../finding.js';
import {
  Lazy,
  leaf,
  listed,
  startingWith,
  type AnswersLead,
  type Child,
  type Inquiry,
  type Inside,
  type Standing,
} from '../node.js';
import { stepQuestion } from '../questions.js';
import { remark, strayClauses, writtenClauses } from '../remarks.js';
import type { Ground } from '../sentences.js';
import type { Convicted, Verdict } from '../verdict.js';
import { isOneCall } from './goal.js';
import { passedOver } from './passed-over.js';
import { unseenIn } from './unseen.js';
import { whichIsWrong } from './which.js';

/** With more calls or answers than this to go through, an expected answer is used to narrow the search. */
const MANY = 6;

/** Of the calls that one goal makes in a search without end, this many are asked about. */
const SAMPLED = 4;

/** Where a cut is the first suspect, the calls before it earn trust this many times as fast. */
const AFTER_CUT = 3;

export async function insideAnswers(inquiry: Inquiry, lead: AnswersLead): Promise<Inside> {
  const { run, expected, ordered } = lead;
  const { program } = run;
  const inspection = await withLateFailures(lead.inspect);
  const { call, calls } = inspection;
  const whole =
    call.predicate === null &&
    calls.length === 1 &&
    isOneCall(program.clauses[calls[0].clause].body) &&
    calls[0];
  if (whole && goalOf(program, whole).role === 'call')
    return inquiry.open('answers', { ...answersLead(run, whole, ordered), expected });
  const narrowed = await narrow(lead);
  if (narrowed && (whole || calls.length > MANY || calls.some(({ total }) => total > MANY)))
    return inquiry.open('answers', narrowed);
  if (whole) return inquiry.open('answers', answersLead(run, whole, ordered));

  const slice = lackSlice(program, inspection);
  const closest = byCloseness(program, inspection);
  const children = childrenOf(inquiry, lead, inspection, slice.calls);
  const convicted = (): Convicted => ({
    run,
    call,
    answer: null,
    proof: null,
    node: null,
    expected,
    inspect: () => lead.inspect(),
  });
  // With the expected answer filled in, the clause that should have given it shows better.
  const finding = new Lazy(async () =>
    findingOn(lead, inspection, (await narrowed?.inspect()) ?? inspection, convicted),
  );
  const suspects = [...children].flatMap(([made, { standing }]) => (standing === 'suspect' ? made : []));
  // Where a cut ended a search, it is the cut that is unusual.
  const isCut = suspects.some((made) => isCutOff(program, inspection, made));
  const unusual = new Lazy(() => unusualCalls(inquiry, run, isCut ? [] : suspects));
  const confirmed = new Lazy(async () => {
    const all = inquiry.confirm && inspection.omitted > 0 ? await lead.inspect(MOST_CHECKED) : inspection;
    const rest = inquiry.confirm ? all.calls.filter((each) => isNew(inspection, each)) : [];
    return listed(
      rest.flatMap((each) => childOf(inquiry, run, each, inquiry.certain, 'pruned')),
      all.omitted,
    );
  });
  const earlier = new Lazy(async () => {
    const { verdict } = await finding.load();
    return listed(
      verdict?.kind === 'missing-case' && inspection.total === 0
        ? passedOver(inquiry, program, inspection, verdict)
        : [],
    );
  });
  const blameCall = (made: InnerCall, kind: 'bad-call' | 'loop'): Finding =>
    verdictOn(program, program.clauses[made.clause], kind, {
      reasons: [{ kind: kind === 'loop' ? 'misstep' : kind, call: made.call.instance.text }],
      instance: describeInstance(call.instance),
      slice: subterms(goalOf(program, made).term).map(({ id }) => id),
      ...(kind === 'loop'
        ? { related: couldHaveEnded(program, inspection, made.clause) }
        : { attempts: describeAttempts(program, inspection) }),
      convicted,
    });
  const isRelayed = slice.calls.some(({ clause, total }) => clause === closest[0]?.clause && total === 0);
  const inside: Inside = {
    children: listed([...children.values()]),
    more: [unusual, confirmed, earlier],
    finding,
    own: closest[0] && { clause: closest[0].clause, share: () => (isRelayed ? inquiry.weights.relayed : 1) },
    slice: () => new Set(inquiry.slice === 'none' ? [] : slice.terms),
    // The fault is in the clause that made a bad call, or in a call that it made before.
    despite(bad, { answer }) {
      const [made] = [...children].find(([, { node }]) => node === bad) ?? [];
      if (!made || answer.answer !== 'bad-call' || call.predicate === null) return null;
      const feeds = ({ clause, goal, call: { id } }: InnerCall): boolean =>
        clause === made.clause && goal < made.goal && id < made.call.id;
      const rest = [...children].map(([each, child]): Child =>
        feeds(each) ? child : { ...child, standing: 'latent' },
      );
      return { ...inside, children: listed(rest), more: [], finding: Lazy.of(blameCall(made, 'bad-call')) };
    },
  };

  // In a recursion that gives answers for ever, every level is wrong and none is the lowest. A step of it is.
  const again =
    lead.exchange &&
    calls.find(
      (each) =>
        each.ending === 'unfinished' &&
        each.call.predicate === call.predicate &&
        each.total > 1 &&
        isNew(inspection, each),
    );
  const step = (made: InnerCall): Child => ({
    standing: 'optional',
    clause: made.clause,
    node: {
      questions: Lazy.of([
        stepQuestion(program, call, made.call, Math.max(0, inspection.total - made.total)),
      ]),
      open: () => ({
        ...leaf(blameCall(made, 'loop')),
        children: listed(
          [...children].flatMap(([each, child]) => (each.ending === 'unfinished' ? [] : child)),
        ),
      }),
      reason: { kind: 'loop' },
      clause: made.clause,
    },
  });
  return startingWith(whichIsWrong(inquiry, lead), startingWith(again ? [step(again)] : [], inside));
}

/** A call that makes itself again, unchanged, shows nothing new: that it is made is the fault. */
const isNew = ({ call: own }: Inspection, { call }: InnerCall): boolean =>
  describeInstance(call.instance) !== describeInstance(own.instance) ||
  call.given.join() !== own.given.join();

/** Every call is a child. Those that the lack depended on are suspects, the likelier the closer their clause came. */
function childrenOf(
  inquiry: Inquiry,
  { run, ordered }: AnswersLead,
  inspection: Inspection,
  sliced: InnerCall[],
): Map<InnerCall, Child> {
  const { program } = run;
  const { weights } = inquiry;
  const calls = inspection.calls.filter((call) => isNew(inspection, call));
  const relevant = new Set(inquiry.slice === 'none' || ordered ? calls : sliced);
  const turns = turnsOf(calls.filter((call) => relevant.has(call)));
  const clauses = byCloseness(program, inspection)
    .map(({ clause }) => clause)
    .filter((id) => calls.some(({ clause }) => clause === id));
  const oddsOf = (call: InnerCall): number =>
    (call.total > 0 ? weights.answered : 1) *
    (call.clause === clauses[0] ? 1 : weights.farther) *
    (turns.get(call) ?? 1) ** -weights.later;
  const best = Math.max(...[...turns.keys()].map(oddsOf), 1e-9);
  return new Map(
    calls.flatMap((call) => {
      const turn = turns.get(call);
      const standing: Standing = !turn
        ? 'pruned'
        : inspection.ending === 'unfinished' && turn > SAMPLED
          ? 'latent'
          : 'suspect';
      const weighed = {
        share: Math.min(1, oddsOf(call) / best),
        kin: kinOf(program, call, isCutOff(program, inspection, call) ? AFTER_CUT : 1),
      };
      return childOf(inquiry, run, call, ordered && !!turn, standing).map(
        (child) => [call, { ...child, ...weighed }] as const,
      );
    }),
  );
}

/** Whether a call is part of a search that a cut ended, in a clause that then failed. */
function isCutOff(program: Program, { attempts }: Inspection, { clause, goal, ending }: InnerCall): boolean {
  const attempt = attempts.find((each) => each.clause === clause);
  const written = program.clauses[clause];
  return (
    attempt?.answers === 0 &&
    ending === 'exhausted' &&
    goal < lastCut(written) &&
    hasCommitted(written, attempt)
  );
}

/** For each call, which of its goal's calls it is, from 1. */
function turnsOf(calls: InnerCall[]): Map<InnerCall, number> {
  const seen = new Map<string, number>();
  return new Map(
    calls.map((call) => {
      const site = `${call.clause} ${call.goal}`;
      seen.set(site, (seen.get(site) ?? 0) + 1);
      return [call, seen.get(site) ?? 1];
    }),
  );
}

/** The same lead with the expected answer filled into the call, if the call then fails. */
async function narrow({ run, call, expected }: AnswersLead): Promise<AnswersLead | null> {
  const narrowed = expected === undefined ? null : await run.narrow(call, expected);
  const inspection = await narrowed?.inspect(call, { answers: 1 });
  return narrowed && inspection?.ending === 'exhausted' && inspection.total === 0
    ? answersLead(narrowed, inspection, false)
    : null;
}

const couldHaveEnded = (program: Program, { attempts }: Inspection, blamed: number): Verdict['related'] =>
  attempts
    .filter(({ clause }) => clause < blamed)
    .map(({ clause }) => remark(program, program.clauses[clause], { kind: 'could-end' }));

function findingOn(
  { run: { program }, expected, ordered }: AnswersLead,
  inspection: Inspection,
  shown: Inspection,
  convicted: () => Convicted,
): Finding {
  const { call, attempts, calls, total } = inspection;
  if (call.predicate === null) return noVerdict([{ kind: 'goal-itself' }]);
  const clauses = attempts
    .filter(({ mismatch }) => mismatch === null)
    .map(({ clause }) => program.clauses[clause]);
  const unseen = unseenIn(program, { instance: call.instance, clauses, calls, lacking: call.predicate });
  if (unseen) return unseen;

  const { indicator } = program.predicates[call.predicate];
  const endless =
    (inspection.ending === 'unfinished' || !calls.every((each) => isNew(inspection, each))) &&
    expected === undefined;
  const attempt = (endless && attempts.at(-1)) || byCloseness(program, shown, inspection)[0];
  const clause = attempt ? program.clauses[attempt.clause] : writtenClauses(program, call.predicate)[0];
  const rivals = shown.attempts.filter(
    (each) => each !== attempt && each.mismatch === null && each.answers === 0,
  );
  const lack: Ground =
    total === 0
      ? { kind: 'uncovered', indicator }
      : { kind: 'lacks', indicator, order: ordered && expected === undefined };
  return verdictOn(program, clause, endless ? 'loop' : 'missing-case', {
    reasons: [endless ? { kind: 'endless' } : lack],
    instance: describeInstance(shown.call.instance),
    slice: lackSlice(program, shown).terms.filter((id) => program.terms[id].clause === clause.id),
    attempts: endless ? [] : describeAttempts(program, shown),
    related: [
      ...strayClauses(program, indicator),
      ...(endless
        ? couldHaveEnded(program, inspection, clause.id)
        : rivals.map((each) => remark(program, program.clauses[each.clause], { kind: 'rival' }))),
    ],
    convicted,
  });
}
