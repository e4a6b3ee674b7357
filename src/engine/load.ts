/** Loads a program into an engine, and runs goals on it. */
import { WhittleError, type Diagnostic } from '../program/errors.js';
import { readText } from '../program/files.js';
import { GOAL_FILE, type Program, type SourceFile } from '../program/program.js';
import { reachesOut } from '../program/state.js';
import type { Binding, Limits, Outcome, Run } from '../tree/run.js';
import type { Workshop } from '../tree/workshop.js';
import { claimTerm, type Claim, type Comparison } from './compare.js';
import { type Brake, Connection, EngineStopped, type Listeners } from './connection.js';
import { EMPTY_PROGRAM, extendProgram } from './decode-program.js';
import { commandWarnings, type CommandStart } from './effects.js';
import { goalSyntaxError, loadFaults, quoteFaults, unknownPredicate } from './faults.js';
import type { EngineName, Host } from './host.js';
import { Conversation, type Keyboard, NO_INPUT_FOR_DIRECTIVES } from './keyboard.js';
import { limitsTerm, term, type Argument } from './protocol.js';
import { record } from './recorded-run.js';
import { requirementTerm } from './requirement.js';
import { outcomeOf, type Requester } from './session.js';
import type { Requirement, TestCase, TestResult, TestText } from './tests.js';
import { type Copy, EngineWorkshop, WORKSHOP_LIMITS } from './workshop.js';

export const DEFAULT_LIMITS: Limits = { calls: 50_000_000, seconds: 60, inferences: 0 };

/** Enough for a goal that is known to take too long. */
export const SHORT_RUN = { calls: 5_000_000, seconds: 15 };

export interface LoadOptions {
  engine?: EngineName;
  limits?: Partial<Limits>;
  /** What the program reads from standard input. */
  input?: string;
  /** Is asked for a line whenever `run` gets to the end of `input`, which then has that line too. */
  keyboard?: Keyboard;
  /** Called when a recorded run tries to read, and has neither input nor a keyboard. */
  onStarved?: () => void;
  /** More files to load after it. */
  also?: string[];
  /** A program that this one stands in for: where the files of `also` load that, they get this. */
  replaces?: string;
  /** Text to use instead of what is on disk, by absolute path. */
  sources?: Record<string, string>;
  /** Aborting stops the engine, and what was under way throws `Cancelled`. */
  signal?: AbortSignal;
  /** Called five times a second during long work, which `brake` can stop. */
  onProgress?: (calls: number, brake: Brake) => void;
  /** Called just before a shell command or process really starts. */
  onCommand?: (start: CommandStart) => void;
  /** Start no shell command or process: the run, or the directive, ends there. */
  sealed?: boolean;
}

/** What a goal gives without recording. */
export interface PlainRun {
  answers: { bindings: Binding[]; constraints: string[] }[];
  /** `answer` if it was stopped after the last one asked for; `failure` if it had no more. */
  outcome: Outcome;
  output: string;
}

/** An engine, and what it has now. It holds one program and one goal at a time. */
interface Engine {
  connection: Connection;
  loaded: object | null;
  goal: string | null;
  /** Null if it is not known, as more may have been typed. */
  input: string | null;
}

/** Boots an engine and loads a program. Close it when done. */
export async function loadOn(host: Host, file: string, options: LoadOptions = {}): Promise<LoadedProgram> {
  const connection = new Connection(host, options.engine ?? 'embedded', options.signal);
  try {
    return await LoadedProgram.on({ connection, loaded: null, goal: null, input: '' }, file, options);
  } catch (error) {
    await connection.close();
    throw error;
  }
}

export class LoadedProgram {
  /** What the program reads from standard input, in each run. */
  input: string;
  readonly limits: Limits;
  private readonly withGoals = new Map<string, Program>();

  private constructor(
    private readonly engine: Engine,
    private readonly options: LoadOptions,
    readonly program: Program,
    readonly warnings: Diagnostic[],
    /** Whether the program names a predicate that reads input. */
    readonly readsInput: boolean,
  ) {
    this.input = options.input ?? '';
    this.limits = withLimits(DEFAULT_LIMITS, options.limits);
  }

  /** @internal */
  static async on(engine: Engine, file: string, options: LoadOptions): Promise<LoadedProgram> {
    const { host } = engine.connection;
    const paths = [...new Set([file, ...(options.also ?? [])].map((each) => host.resolve(each)))];
    const replaced = options.replaces === undefined ? [] : [host.resolve(options.replaces)];
    const read = (path: string, name = path): SourceFile => ({
      path,
      text: options.sources?.[path] ?? readSource(host, name),
    });
    const files = paths.map((path, index) => read(path, index === 0 ? file : path));
    let unreadable: unknown;
    let starved = false;
    const source = (path: string): Argument => {
      try {
        if (!files.some((each) => each.path === path)) files.push(read(path));
        const index = files.findIndex((each) => each.path === path);
        return term('source', index, files[index].text);
      } catch (error) {
        unreadable ??= error;
        return false;
      }
    };
    const limits = withLimits(DEFAULT_LIMITS, options.limits);
    engine.loaded = engine.goal = null;
    setInput(engine, options.input ?? '');
    const reply = await engine.connection.request(
      'load',
      [paths, files.map(({ text }) => text), replaced, host.dirname(paths[0]), limitsTerm(limits)],
      {
        source,
        progress: options.onProgress,
        starved: () => (starved = true),
        command: commandListener(options),
        patience: 10 * limits.seconds + 30,
      },
    );
    if (unreadable) throw unreadable;
    // SWI-Prolog corrupts its memory in unloading what autoload/2 has declared.
    engine.connection.worn ||= files.some(({ text }) => /\bautoload\(/.test(text));
    const { warnings, skipped } = loadFaults(reply.diagnostics, files, engine.connection.engine);
    const program = extendProgram({ ...EMPTY_PROGRAM, skipped }, files, reply.program);
    warnings.push(...quoteFaults(program));
    if (starved) warnings.push(NO_INPUT_FOR_DIRECTIVES);
    if (engine.connection.engine === 'native') warnings.push(...commandWarnings(program));
    const loaded = new LoadedProgram(
      engine,
      options,
      program,
      warnings,
      reply.program.features.includes('input'),
    );
    engine.loaded = loaded;
    return loaded;
  }

  /** Runs a goal to one of its answers, the first by default, and records the proof. */
  async run(text: string, options: { answer?: number; limits?: Partial<Limits> } = {}): Promise<Run> {
    const goal = bareGoal(text);
    const limits = withLimits(this.limits, options.limits);
    const program = await this.withGoal(goal);
    const talk = new Conversation(this.input, this.options.keyboard, (text) => (this.input = text));
    const send: Requester = async (name, args, listeners) => {
      this.prepare(talk.text, talk.open);
      // Both requests are queued before anything else can be.
      const again = this.engine.goal === goal ? null : this.engine.connection.request('goal', [goal]);
      this.engine.goal = goal;
      const reply = this.engine.connection.request(name, args, {
        ...this.watching(limits),
        ...listeners,
      });
      return (await Promise.all([reply, again]))[0];
    };
    const starved = this.options.onStarved;
    const request: Requester = (name, args, listeners) =>
      name === 'run'
        ? talk.hold((own) => send(name, args, { ...own, starved }), listeners?.log)
        : send(name, args, listeners);
    const { engine } = this.engine.connection;
    return record({
      request,
      engine,
      program,
      goal,
      beside: async (other) =>
        reachesOut(await this.withGoal(bareGoal(other))) ? null : this.run(other, { limits }),
      input: () => talk.text,
      answer: options.answer ?? 1,
      limits,
      ownLimits: limits.calls < SHORT_RUN.calls || limits.seconds < SHORT_RUN.seconds,
      narrowings: [],
    });
  }

  /** Runs a goal on the program's own clauses, without recording, for up to `most` answers (1 by default). */
  async answers(text: string, options: { most?: number; limits?: Partial<Limits> } = {}): Promise<PlainRun> {
    const goal = bareGoal(text);
    const limits = withLimits(this.limits, options.limits);
    const most = Math.min(options.most ?? 1, Number.MAX_SAFE_INTEGER);
    const { connection } = this.engine;
    this.prepare(this.input);
    const reply = await connection.request(
      'answers',
      [goal, most, limitsTerm(limits)],
      this.watching(limits),
    );
    if ('syntax' in reply) throw goalSyntaxError(reply, { path: GOAL_FILE, text: goal });
    return {
      ...reply,
      outcome: outcomeOf({ program: this.program, engine: connection.engine }, reply.outcome),
    };
  }

  /** Makes another program's call here, and compares. Null if the call cannot be made. */
  async compare<Kind extends Claim['kind']>(
    claim: Claim & { kind: Kind },
    limits?: Partial<Limits>,
  ): Promise<Comparison[Kind] | null> {
    const all = withLimits(this.limits, limits);
    this.prepare(this.input);
    const reply = await this.engine.connection.request(
      'judge',
      [claimTerm(claim), limitsTerm(all)],
      this.watching(all),
    );
    return reply as Comparison[Kind] | null;
  }

  /** The plunit tests in the loaded files. */
  async tests(): Promise<TestCase[]> {
    this.prepare(this.input);
    return this.engine.connection.request('tests', [limitsTerm(this.limits)], this.watching(this.limits));
  }

  /** Runs one of `tests()`, without recording. */
  async runTest({ id }: TestCase, limits?: Partial<Limits>): Promise<TestResult> {
    const all = withLimits(this.limits, limits);
    this.prepare(this.input);
    // Its condition, and the search for its symptom, are runs too.
    const watching = this.watching({ ...all, seconds: 4 * all.seconds });
    return this.engine.connection.request('run_test', [id, limitsTerm(all)], watching);
  }

  /** Writes what a call should do as a plunit test. */
  async testText(name: string, requirement: Requirement): Promise<TestText> {
    this.prepare(this.input);
    return this.engine.connection.request('test_text', [name, requirementTerm(requirement)]);
  }

  /** Loads the program again, or another, on the same engine. This one, and its runs, can no longer be used. */
  async reload(
    options: { file?: string } & Pick<LoadOptions, 'sources' | 'also' | 'limits'> = {},
  ): Promise<LoadedProgram> {
    const kept = options.file ? { also: [] } : {};
    const merged = { ...this.options, sources: {}, input: this.input, ...kept, ...options };
    const { engine } = this;
    engine.loaded = null;
    const attempt = async (): Promise<LoadedProgram> => {
      const { connection } = engine;
      engine.connection = await connection.forNextProgram();
      if (engine.connection !== connection) engine.input = null;
      return LoadedProgram.on(engine, options.file ?? this.program.files[0].path, merged);
    };
    // The last program may have left the engine no memory for this one.
    return attempt().catch((error) => (engine.connection.worn ? attempt() : Promise.reject(error)));
  }

  /** Starts a second engine on the same text, to try edits of it. Close it when done. */
  workshop(): Workshop {
    const { host, engine } = this.engine.connection;
    const { files } = this.program;
    const texts = Object.fromEntries(files.map(({ path, text }) => [path, text]));
    const copyOf = async (loaded: LoadedProgram): Promise<Copy> => {
      const request: Copy['request'] = (task, progress) =>
        loaded.engine.connection.request('workshop', [task, limitsTerm(WORKSHOP_LIMITS)], {
          progress,
          patience: 2 * WORKSHOP_LIMITS.seconds,
        });
      await request(term('open'));
      return {
        faults: loaded.warnings.filter(({ severity }) => severity === 'error').length,
        request,
        reload: (sources) => loaded.reload({ sources: { ...texts, ...sources } }).then(copyOf),
        close: () => loaded.close(),
      };
    };
    const options = { ...this.options, engine, input: this.input, onProgress: undefined, sealed: true };
    return new EngineWorkshop(this.program, (sources) =>
      loadOn(host, files[0].path, { ...options, sources: { ...texts, ...sources } }).then(copyOf),
    );
  }

  /** Stops the engine. */
  close(): Promise<void> {
    return this.engine.connection.close();
  }

  private prepare(input: string, open = false): void {
    if (this.engine.loaded !== this)
      throw new EngineStopped('Another program has been loaded in place of this one.');
    setInput(this.engine, open ? term('so_far', input) : input);
  }

  private watching(limits: Limits): Listeners {
    const { options } = this;
    return { progress: options.onProgress, command: commandListener(options), patience: limits.seconds + 20 };
  }

  private async withGoal(goal: string): Promise<Program> {
    const known = this.withGoals.get(goal);
    if (known) return known;
    this.prepare(this.input);
    const file = { path: GOAL_FILE, text: goal };
    this.engine.goal = goal;
    const reply = await this.engine.connection.request('goal', [goal]);
    if ('syntax' in reply) throw goalSyntaxError(reply, file);
    const program = extendProgram(this.program, [file], reply.program);
    const [quote] = quoteFaults(program, this.program.terms.length);
    if (quote) throw new WhittleError(quote.message, quote.place);
    const unknown = program.clauses[reply.clause].goals[reply.unknown[0]];
    if (unknown) throw unknownPredicate(program, unknown, this.engine.connection.engine);
    this.withGoals.set(goal, program);
    return program;
  }
}

const commandListener = ({ sealed, onCommand }: LoadOptions): Listeners['command'] =>
  sealed ? undefined : (start) => onCommand?.(start);

function setInput(engine: Engine, input: Argument): void {
  if (engine.input === input) return;
  engine.input = typeof input === 'string' ? input : null;
  // If this fails, so does the request after it.
  engine.connection.request('input', [input]).catch(() => undefined);
}

const withLimits = (base: Limits, changes: Partial<Limits> = {}): Limits => ({
  calls: changes.calls ?? base.calls,
  seconds: changes.seconds ?? base.seconds,
  inferences: changes.inferences ?? base.inferences,
});

/** A goal as typed at the top level, without `?-` and the full stop. */
function bareGoal(text: string): string {
  const goal = text
    .trim()
    .replace(/^\?-\s*/, '')
    .replace(/(?<![#$&*+\-./:<=>?@^~\\]|0')\s*\.$/, '');
  if (goal === '')
    throw new WhittleError('The goal is empty. Give a call of the program, such as "main(X)".');
  return goal;
}

function readSource(host: Host, path: string): string {
  const kind = host.kind(path);
  if (kind === null) throw new WhittleError('There is no such file.', { file: path });
  if (kind === 'folder') throw new WhittleError('This is a folder, not a Prolog file.', { file: path });
  return readText(host, path);
}
