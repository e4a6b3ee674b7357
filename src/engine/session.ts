import { Stopped, unknownProcedure, WhittleError } from '../program/errors.js';
import type { Program } from '../program/program.js';
import { stateUsers } from '../program/state.js';
import type { Behaviour, Call, Inspection, Limits, Outcome, Run, Thrown } from '../tree/run.js';
import { variablesIn, type Instance } from '../tree/value.js';
import type { Listeners } from './connection.js';
import { standsAlone } from './compare.js';
import type { EngineName } from './host.js';
import { explainUnknown, needsNative } from './faults.js';
import { limitsTerm, term, type Argument, type Replies } from './protocol.js';
import type {
  WireBehaviour,
  WireCall,
  WireInspection,
  WireInstance,
  WireOutcome,
  WireThrown,
} from './protocol.js';

/** Makes a request while a goal is the engine's current one. */
export type Requester = <Name extends keyof Replies>(
  name: Name,
  args: Argument[],
  listeners?: Listeners,
) => Promise<Replies[Name]>;

/** All that fixes the path of a run, so that running again takes the same one. */
export interface Session {
  request: Requester;
  engine: EngineName;
  program: Program;
  goal: string;
  beside: Run['beside'];
  /** The standard input, so far. */
  input(): string;
  printed?(call: number): Promise<string>;
  answer: number;
  limits: Limits;
  /** Someone has set them, so a run whose calls do not repeat is to go on until it passes one. */
  ownLimits: boolean;
  narrowings: [call: number, text: string][];
  /** The run is known to be long, so its first calls need not run as full twins, which log each goal. */
  isLong?: boolean;
  /** The call from which on they all do. */
  fullFrom?: number;
  /** For a look inside a run: the calls that it made, and whether a limit other than that on calls stopped it. */
  replay?: { calls: number; stopped: boolean };
}

const FULL_CALLS = 1000;

/** See prolog/inspect/plan.pl. */
export function sessionTerm(session: Session, terms: Argument = false): Argument {
  const { program, answer, limits, narrowings, isLong, fullFrom, replay } = session;
  const pairs = narrowings.map(([call, text]) => term('-', call, text));
  const care = term('care', isLong ? 0 : FULL_CALLS, fullFrom ?? Math.floor(limits.calls) + 1);
  const known = replay ? term('replay', replay.calls, replay.stopped) : false;
  return term(
    'session',
    program.predicates.length - 1,
    answer,
    limitsTerm(limits),
    pairs,
    care,
    known,
    terms,
  );
}

/** The run took another path the second time. */
export class Diverged extends WhittleError {
  override name = 'Diverged';

  constructor() {
    super(
      'The program did not do the same when it was run again. Does it depend on the clock, or on other processes?',
    );
  }
}

export function instanceOf(
  { source, ...shown }: WireInstance,
  fetch?: () => Promise<string | null>,
): Instance {
  return { ...shown, source: async () => source ?? (await fetch?.()) ?? null };
}

export function thrownOf({ program, engine }: Pick<Session, 'program' | 'engine'>, wire: WireThrown): Thrown {
  const unknown = unknownProcedure(wire.term);
  let { message } = wire;
  if (engine === 'embedded' && needsNative(wire.term)) {
    message = `${message.split('\n')[0]}. The embedded engine lacks it: try --engine native.`;
  } else if (unknown) message = `Unknown procedure: ${unknown}.${explainUnknown(program, unknown)}`;
  return { ...wire, message, goal: wire.goal && instanceOf(wire.goal) };
}

export const outcomeOf = (session: Pick<Session, 'program' | 'engine'>, wire: WireOutcome): Outcome =>
  wire.kind === 'error' ? { kind: 'error', error: thrownOf(session, wire.error) } : wire;

export function callOf(session: Session, wire: WireCall, fetch?: () => Promise<string | null>): Call {
  const { program, input, printed } = session;
  const instance = instanceOf(wire.instance, fetch);
  const { unseen, mutators, sorters } = stateUsers(program);
  const { id, predicate } = wire;
  const isUnsure =
    id > 0 &&
    (unseen.has(predicate) ||
      mutators.has(predicate) ||
      (sorters.has(predicate) && variablesIn(instance.value).length > 1));
  return {
    id: wire.id,
    predicate: wire.id === 0 ? null : wire.predicate,
    instance,
    given: stateUsers(program).users.has(wire.predicate) ? wire.given : [],
    ...(input() && { input: input() }),
    ...(printed && { printed: () => printed(wire.id) }),
    ...(isUnsure && { standsAlone: (seen) => standsAlone(session, instance, seen) }),
  };
}

/** Whether a call can see changes made after it began. A call of dynamic facts cannot. */
export function seesChanges({ program }: Session, predicate: number): boolean {
  const { dynamic, clauses } = program.predicates[predicate];
  const isFact = (id: number): boolean =>
    program.clauses[id].origin !== 'source' || program.clauses[id].goals.length === 0;
  return stateUsers(program).users.has(predicate) && !(dynamic && clauses.every(isFact));
}

function behaviourOf(session: Session, wire: WireBehaviour): Behaviour {
  const { call, answers, error, total, ending, choice, changes } = wire;
  return {
    call: callOf(session, call),
    answers: answers.map((answer) => instanceOf(answer)),
    error: error && thrownOf(session, error),
    total,
    ending,
    choice,
    changes,
  };
}

/** What a call did after others had changed the state under it cannot be judged from the call alone. */
function undisturbed(session: Session, wire: WireBehaviour): WireBehaviour {
  const { disturbed, total, choice, call, answers } = wire;
  if (disturbed === null || (disturbed === total && !choice) || !seesChanges(session, call.predicate))
    return wire;
  const cut = { answers: answers.slice(0, disturbed), total: disturbed };
  return { ...wire, ...cut, ending: 'pending', choice: true, error: null, changes: [] };
}

/** A call that a head match woke is put down to the goal that delayed it: the first that can have. */
function delayedAt({ clauses }: Program, predicate: number): [clause: number, goal: number] {
  const sites = clauses.flatMap(({ id, goals }) => goals.map((goal) => ({ id, goal })));
  const delays = sites.filter(({ goal }) => goal.role === 'constraint');
  const { id, goal } = delays.find((each) => each.goal.mentions.includes(predicate)) ?? delays[0] ?? sites[0];
  return [id, goal.index];
}

export function inspectionOf(session: Session, wire: WireInspection | null): Inspection {
  if (!wire) throw new Diverged();
  const calls = wire.calls.map((call) => {
    const [clause, goal] =
      call.site && call.site[0] >= 0 ? call.site : delayedAt(session.program, call.call.predicate);
    return { ...behaviourOf(session, undisturbed(session, call)), clause, goal };
  });
  const unjudged = wire.calls.reduce((sum, { total }, index) => sum + total - calls[index].total, 0);
  return {
    ...behaviourOf(session, wire.self),
    attempts: wire.attempts,
    calls,
    omitted: wire.omitted + unjudged,
  };
}

/** How many calls of each goal an inspection lists, unless told otherwise. */
export const LISTED_CALLS = 40;

/** Remembers what a run was found to do, as asking again would run it again. */
export class Memo {
  private readonly known = new Map<string, Promise<unknown>>();

  get<T>(key: unknown[], compute: () => Promise<T>): Promise<T> {
    const text = key.join(' ');
    if (!this.known.has(text)) {
      const found = compute();
      this.known.set(text, found);
      found.catch((error) => error instanceof Stopped && this.known.delete(text));
    }
    return this.known.get(text) as Promise<T>;
  }
}
