import type { Program } from '../program/program.js';
import { reachesOut } from '../program/state.js';
import { decodeLog, type Codes } from '../tree/log.js';
import { captures, type Printing } from '../tree/printing.js';
import type {
  Binding,
  CallId,
  Endless,
  Inspection,
  Limits,
  Outcome,
  Proof,
  Run,
  Tally,
} from '../tree/run.js';
import { proveEndless, seemsToEnd } from './endless.js';
import { term, type Argument, type WireRun } from './protocol.js';
import { followPrinting } from './recorded-printing.js';
import { RecordedProof } from './recorded-proof.js';
import {
  Diverged,
  inspectionOf,
  LISTED_CALLS,
  Memo,
  outcomeOf,
  sessionTerm,
  thrownOf,
  type Session,
} from './session.js';

/** A run is first given this much, to see if it is in a loop that can be proved. */
const FIRST_TRY = { calls: 1000, inferences: 1_000_000 };

/** To seek that proof takes longer than so many calls do, so they are tried before it. */
const SECOND_TRY = { calls: 100_000, seconds: 0.5 };

/** How far one can look into a run that is proved to go on making new calls. */
const LOOKED_AT = 250_000;

const LAST_CALLS = 2000;

/** So few calls cannot fill the memory by recursion alone. */
const FEW_CALLS = 100_000;

/** In a longer run, a question about an answer does not wait to show what its call printed. */
const SHOWS_PRINTING = 100_000;

/** Library code can loop without making a call. No loop is proved among constraints, or in what reaches out. */
function firstLimits({ limits, ownLimits, program }: Session): Limits {
  const constrains = program.clauses.some(({ goals }) => goals.some(({ role }) => role === 'constraint'));
  const isCounted = !ownLimits && !limits.inferences && !constrains && !reachesOut(program);
  return {
    ...limits,
    calls: limits.calls > 4 * FIRST_TRY.calls ? FIRST_TRY.calls : limits.calls,
    inferences: isCounted ? FIRST_TRY.inferences : limits.inferences,
  };
}

/** Runs the session's goal, recording. */
export async function record(given: Session): Promise<Run> {
  const session = { ...given, isLong: false };
  const { limits } = session;
  const first = firstLimits(session);
  let run = await recordWithin(session, first);
  const passed = run.outcome.kind === 'limit' && run.outcome.limit;
  if ((passed === 'calls' || passed === 'inferences') && first[passed] !== limits[passed])
    run = await goOn(run, { ...session, isLong: passed === 'calls' });
  if (run.endless) return run;
  if (run.outcome.kind === 'limit' && run.wire.recent.length === 0 && run.calls <= FEW_CALLS)
    run = await caughtEarly(run);
  // A lean twin does not see which goal raises an error. Most often it is one of the last calls.
  for (const fullFrom of new Set([Math.max(0, run.calls - LAST_CALLS), 0])) {
    if (run.outcome.kind !== 'error' || run.wire.raise !== 0) break;
    const again = await recordWithin({ ...run.session, fullFrom }, limits);
    if (again.outcome.kind === 'error') run = again;
  }
  if (run.outcome.kind === 'error') {
    run.proof = await run.proofOfRaise(0, run.wire.raise ?? 0, run.calls);
    run.outcome = { kind: 'error', error: run.proof.error ?? run.outcome.error };
  }
  return run;
}

/** The run in full, or else its `start`, proved endless. That proof is sought first, unless the run seems to end. */
async function goOn(start: RecordedRun, session: Session): Promise<RecordedRun> {
  const { limits, program, isLong } = session;
  if (isLong && !reachesOut(program) && (await start.seemsToEnd())) {
    const run = await recordWithin(session, limits);
    return (passedLimit(run) && (await start.provedEndless())) || run;
  }
  return (await endedSoon(session)) ?? (await start.provedEndless()) ?? recordWithin(session, limits);
}

const passedLimit = ({ outcome }: Run): boolean => outcome.kind === 'limit' && outcome.limit !== 'request';

/** Null if the run needs more than `SECOND_TRY`, or could show that it is made once more. */
async function endedSoon(session: Session): Promise<RecordedRun | null> {
  const { limits, program, isLong } = session;
  if (!isLong || limits.calls <= SECOND_TRY.calls || limits.seconds <= SECOND_TRY.seconds) return null;
  if (reachesOut(program)) return null;
  const run = await recordWithin(session, { ...limits, ...SECOND_TRY });
  return passedLimit(run) ? null : run;
}

/** Library code that overflows the stacks leaves no log. So the run is stopped again, soon after its last call. */
async function caughtEarly(run: RecordedRun): Promise<RecordedRun> {
  const { session, wire } = run;
  const replay = replayOf(session, wire);
  const early = await recordWithin(replay, replay.limits);
  if (early.wire.proof === null) return run;
  return new RecordedRun(session, { ...early.wire, outcome: wire.outcome }, early.codes);
}

async function recordWithin(session: Session, limits: Limits): Promise<RecordedRun> {
  const within = sessionTerm({ ...session, limits });
  const { reply: wire, codes } = await logging((log) => session.request('run', [within], { log }));
  const run = new RecordedRun(session, wire, codes);
  if (wire.outcome.kind === 'answer') run.proof = run.keptProof();
  return run;
}

async function logging<T>(
  request: (log: (text: string) => void) => Promise<T>,
): Promise<{ reply: T; codes: Codes }> {
  let logged = '';
  const reply = await request((text) => (logged = text));
  return { reply, codes: decodeLog(logged) };
}

/** The session in which to look inside a run. One that the clock stopped would stop elsewhere each time. */
function replayOf(session: Session, { outcome, calls }: WireRun): Session {
  const stopped = outcome.kind === 'limit' && outcome.limit !== 'calls';
  return {
    ...session,
    limits: stopped ? { ...session.limits, calls } : session.limits,
    replay: { calls, stopped },
  };
}

class RecordedRun implements Run {
  readonly program: Program;
  readonly goal: string;
  readonly answer: number;
  readonly limits: Limits;
  readonly answers: number;
  readonly bindings: Binding[];
  readonly constraints: string[];
  readonly output: string;
  readonly calls: number;
  readonly recent: number[];
  readonly aside: number[];
  outcome: Outcome;
  endless?: Endless;
  proof: Proof | null = null;
  private readonly memo = new Memo();
  readonly session: Session;
  private readonly looking: Session;
  /** For each call that was seen to raise an error, its number in the run. */
  private readonly raises = new Map<CallId, number>();

  /** `codes` is the log that the run left, if any. */
  constructor(
    given: Session,
    readonly wire: WireRun,
    readonly codes: Codes,
  ) {
    const prints = wire.output !== '' || given.program.clauses.some(({ goals }) => goals.some(captures));
    const isQuick =
      wire.calls <= SHOWS_PRINTING && wire.outcome.kind !== 'limit' && given.narrowings.length === 0;
    const printed = async (call: CallId): Promise<string> =>
      (await this.printing())?.printedBy(call).text ?? '';
    const session = (this.session = { ...given, printed: prints && isQuick ? printed : undefined });
    ({ program: this.program, goal: this.goal, answer: this.answer, limits: this.limits } = session);
    ({ answers: this.answers, bindings: this.bindings, constraints: this.constraints } = wire);
    ({ output: this.output, calls: this.calls, recent: this.recent, aside: this.aside } = wire);
    this.outcome = outcomeOf(session, wire.outcome);
    this.looking = session.narrowings.length > 0 ? session : replayOf(session, wire);
  }

  /** The proof that the run itself left. */
  keptProof(): RecordedProof | null {
    const { looking: session, codes, wire } = this;
    const action = term('prove', this.answer);
    return wire.proof === null
      ? null
      : new RecordedProof({ session, call: 0, action, id: wire.proof, codes });
  }

  seemsToEnd(): Promise<boolean> {
    return this.proofAfter(this.calls).then(
      (proof) => seemsToEnd(proof, this.calls),
      (error) => (error instanceof Diverged ? false : Promise.reject(error)),
    );
  }

  /** The same run, if it is proved never to get further. One can look further into it, if that can show more. */
  async provedEndless(): Promise<RecordedRun | null> {
    const start = (this.calls > 0 || this.wire.proof !== null) && (await this.proofAfter(this.calls));
    const endless = start && (await proveEndless(this.session, start, !this.session.ownLimits));
    if (!endless) return null;
    const { tree } = start;
    // Each answer of a library generator passes up through all its earlier turns, so those get ever slower.
    const isSlowing = tree.openPath().filter((node) => !tree.isCall(node)).length > FIRST_TRY.calls / 10;
    const goesOn = endless !== 'repetition' && this.calls === FIRST_TRY.calls && !isSlowing;
    const limits = { ...this.limits, calls: goesOn ? LOOKED_AT : this.calls };
    const recent = goesOn
      ? [...new Set(tree.skeleton.clause.subarray(tree.size >> 1, tree.size))]
      : this.recent;
    const run = new RecordedRun({ ...this.session, limits }, { ...this.wire, recent }, this.codes);
    [run.outcome, run.endless] = [{ kind: 'limit', limit: 'loop' }, endless];
    run.seek = (answer) => (answer === this.answer ? Promise.resolve(run) : this.seek(answer));
    return run;
  }

  async seek(answer: number): Promise<Run> {
    if (answer === this.answer) return this;
    return this.memo.get(['seek', answer], () => record({ ...this.session, answer }));
  }

  inspect(
    call: CallId,
    { answers = -1, most = LISTED_CALLS, calls = this.limits.calls } = {},
  ): Promise<Inspection> {
    return this.memo.get(['inspect', call, answers, most, calls], async () => {
      const session = sessionTerm(this.upTo(calls));
      const wire = await this.session.request('inspect', [session, call, answers, most]);
      if (wire?.self.raise !== null) this.raises.set(call, wire?.self.raise ?? 0);
      return inspectionOf(this.session, wire);
    });
  }

  async proofOf(call: CallId, answer: number | 'error'): Promise<Proof> {
    if (answer !== 'error') return this.prove(this.looking, call, term('prove', answer));
    if ((this.session.fullFrom ?? Infinity) > call) {
      const full = async (): Promise<Run> =>
        new RecordedRun({ ...this.session, fullFrom: call }, this.wire, this.codes);
      return (await this.memo.get(['full', call], full)).proofOf(call, answer);
    }
    await this.inspect(call);
    return this.proofOfRaise(call, this.raises.get(call) ?? 0, call);
  }

  /** No goal raises an error of head unification; the proof of that ends at the call `last`. */
  proofOfRaise(call: CallId, raise: number, last: CallId): Promise<Proof> {
    return this.prove(
      this.looking,
      call,
      raise > 0 ? term('raise', raise) : term('halt_at', Math.max(last, 1)),
    );
  }

  async proofAfter(calls: number): Promise<RecordedProof> {
    const reach = this.endless ? this.limits.calls : this.calls;
    // A run that ended in library code has no call to stop at.
    const kept = calls >= reach && (await this.memo.get(['kept'], async () => this.keptProof()));
    const last = Math.max(1, Math.min(calls, reach));
    return kept || this.prove(this.upTo(last), 0, term('halt_at', last));
  }

  printing(): Promise<Printing | null> {
    const { looking } = this;
    return this.memo.get(['printing'], () =>
      followPrinting(looking, (action) => this.prove(looking, 0, action)),
    );
  }

  private upTo(calls: number): Session {
    const { looking } = this;
    return {
      ...looking,
      limits: { ...looking.limits, calls: looking.replay?.stopped ? Math.min(calls, this.calls) : calls },
    };
  }

  private prove(session: Session, call: CallId, action: Argument): Promise<RecordedProof> {
    return this.memo.get(['prove', call, JSON.stringify(action)], async () => {
      const args = [sessionTerm(session), call, action];
      const { reply, codes } = await logging((log) => session.request('prove', args, { log }));
      if (reply.proof === null) throw new Diverged();
      const error = reply.error && thrownOf(session, reply.error);
      return new RecordedProof({ session, call, action, id: reply.proof, codes }, error);
    });
  }

  narrow(call: CallId, expected: string): Promise<Run | null> {
    return this.memo.get(['narrow', call, expected], async () => {
      const session: Session = {
        ...this.session,
        narrowings: [...this.session.narrowings, [call, expected]],
      };
      const run = new RecordedRun(session, this.wire, this.codes);
      return run.inspect(call, { answers: 1 }).then(
        () => run,
        (error) => (error instanceof Diverged ? null : Promise.reject(error)),
      );
    });
  }

  openTable(call: CallId, answer: number): Promise<Run> {
    const narrowings: Session['narrowings'] = [...this.session.narrowings, [call, `'$open'(${answer})`]];
    const open = async (): Promise<Run> =>
      new RecordedRun({ ...this.session, narrowings }, this.wire, this.codes);
    return this.memo.get(['open', call, answer], open);
  }

  tally(first: CallId, last: CallId): Promise<Tally[]> {
    const session = sessionTerm({ ...this.upTo(last), fullFrom: first });
    return this.memo.get(['tally', first, last], () => this.session.request('tally', [session, first]));
  }

  beside(goal: string): Promise<Run | null> {
    return this.memo.get(['beside', goal], () => this.session.beside(goal));
  }

  failsWithout(call: CallId, goals: number[]): Promise<boolean> {
    const sites = goals.map((id) => {
      const clause = this.program.clauses[this.program.terms[id].clause];
      return term(
        '-',
        clause.id,
        clause.goals.findIndex((goal) => goal.term.id === id),
      );
    });
    // Without some of its constraints a search can be endless, and is then cut short.
    const limits = { ...this.limits, inferences: this.limits.inferences || 3_000_000 };
    return this.memo.get(['without', call, ...goals], () =>
      this.session.request('without', [sessionTerm({ ...this.session, limits }), call, sites]),
    );
  }
}
