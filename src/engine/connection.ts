import { Cancelled, Stopped, TooLarge, WhittleError } from '../program/errors.js';
import { refusal, type CommandStart, type WireRefusal } from './effects.js';
import type { EngineName, Host } from './host.js';
import { CODES, readJson, term, writeTerm, type Argument, type Replies } from './protocol.js';
import type { Transport } from './transport.js';

/** The engine has stopped. The program has to be loaded again, on a new one. */
export class EngineStopped extends WhittleError {
  override name = 'EngineStopped';
}

/** The embedded engine does not guard its small C stack, and aborts where its C code gets no more memory. */
function describeDeath(reason: string): string {
  if (/out of bounds|call stack size|signature mismatch/.test(reason))
    return 'The embedded engine ran out of stack, most likely on a term nested over 1,000 deep. Try --engine native.';
  if (/\bAborted\(/.test(reason))
    return 'The embedded engine gave up, most likely for want of memory. Try --engine native.';
  return `The Prolog engine stopped: ${reason}.`;
}

function isHeavy(reply: unknown): boolean {
  const { calls = 0, outcome } = (reply ?? {}) as { calls?: unknown; outcome?: { limit?: string } };
  return (
    (typeof calls === 'number' && calls > 100_000) ||
    outcome?.limit === 'memory' ||
    outcome?.limit === 'seconds'
  );
}

/** What a line from the engine can be. The last two end a request. */
const TAGS = [
  'log',
  'progress',
  'heeded',
  'source',
  'refused',
  'starved',
  'input',
  'command',
  'reply',
  'fault',
] as const;

/** The requests whose reply says that they were stopped. What any other has found by then is of no use. */
const RUNS: (keyof Replies)[] = ['load', 'run', 'answers', 'run_test'];

/** Ends the work that has reported its progress, if it is still going on. */
export interface Brake {
  /** `onHeeded` is not called if the work ends first, by itself. */
  stop(onHeeded?: () => void): void;
  /** It is a run, which then ends as if at a limit. Other work throws `Stopped`. */
  isRun: boolean;
}

export interface Listeners {
  /** The engine asks for the text of a source file. */
  source?(path: string): Argument;
  /** The log of a proof. */
  log?(text: string): void;
  progress?(calls: number, brake: Brake): void;
  /** Called before a shell command or process starts. Without it, the run ends there. */
  command?(start: CommandStart): void;
  /** The run has ended for want of a line of input, having printed this much. */
  wantsLine?(printed: string): void;
  /** The run waits for a line, with its line break; or for nothing, to end the input. */
  line?(printed: string): Promise<string>;
  /** The program tried to read, and has no input at all. */
  starved?(): void;
  /** Stop the engine if it is silent for this long: one built-in goal can take for ever. */
  patience?: number;
}

function heed({ interrupted }: Request): void {
  if (!interrupted) return;
  interrupted.heeded = true;
  interrupted.onHeeded?.();
}

interface Request extends Listeners {
  text: string;
  isRun: boolean;
  interrupted?: { heeded: boolean; onHeeded?: () => void };
  /** Why the engine stopped the program short of an effect. */
  refused?: WhittleError;
  resolve(reply: unknown): void;
  reject(error: Error): void;
}

/** Sends requests to one engine, one at a time. */
export class Connection {
  /** The engine has had a fault or a heavy run. The embedded one does not get all its memory back after those. */
  worn = false;
  private readonly transport: Transport;
  private readonly queue: Request[] = [];
  private readonly decoder = new TextDecoder();
  private line = '';
  private failure: Error | null = null;
  private watchdog: ReturnType<typeof setTimeout> | undefined;
  private readonly cancel = (): void => this.fail(new Cancelled());

  constructor(
    readonly host: Host,
    readonly engine: EngineName,
    private readonly signal?: AbortSignal,
  ) {
    this.transport = host.startEngine(engine, {
      data: (bytes) => this.receive(bytes),
      died: (reason) => this.fail(new EngineStopped(describeDeath(reason))),
    });
    signal?.addEventListener('abort', this.cancel);
    if (signal?.aborted) this.cancel();
    this.request('start', [this.transport.scratch, CODES]).then(
      (version) =>
        version < 90000 && this.fail(new WhittleError('--engine native needs SWI-Prolog 9.0 or later.')),
      (error: Error) => this.fail(error),
    );
  }

  request<Name extends keyof Replies>(
    name: Name,
    args: Argument[],
    listeners: Listeners = {},
  ): Promise<Replies[Name]> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      const text = writeTerm(term(name, ...args));
      const isRun = RUNS.includes(name);
      this.queue.push({ ...listeners, text, isRun, resolve: resolve as Request['resolve'], reject });
      if (this.queue.length === 1) this.sendNext();
    });
  }

  /** The engine to load another program on. SWI-Prolog 9.0 can crash in unloading one: see wrap.pl. */
  async forNextProgram(): Promise<Connection> {
    if ((this.engine === 'embedded' && !this.worn) || this.failure) return this;
    await this.close();
    return new Connection(this.host, this.engine, this.signal);
  }

  async close(): Promise<void> {
    this.fail(new EngineStopped('The program has been closed.'));
    await this.transport.stop();
  }

  private sendNext(): void {
    const request = this.queue.at(0);
    this.transport.hold(request !== undefined);
    if (request) this.transport.write(`${request.text}.\n`);
    this.watch();
  }

  /** Starts the wait for the engine's next word afresh. */
  private watch(): void {
    clearTimeout(this.watchdog);
    const request = this.queue.at(0);
    if (!request?.patience) return;
    const message =
      `One step of the run took more than ${request.patience} seconds, so the engine was stopped. ` +
      'Raise the limit with --max-seconds.';
    const delay = Math.min(request.patience * 1000, 2 ** 31 - 1);
    this.watchdog = setTimeout(() => this.fail(new EngineStopped(message)), delay);
  }

  private receive(bytes: Uint8Array): void {
    const lines = this.decoder.decode(bytes, { stream: true }).split('\n');
    lines[0] = this.line + lines[0];
    this.line = lines.pop() ?? '';
    try {
      // Other lines are stray output, from foreign code.
      for (const line of lines) {
        const tag = TAGS.find((each) => line.startsWith(`@${each} `));
        if (!tag || this.failure) continue;
        const text = line.slice(tag.length + 2);
        this.handle(tag, tag === 'log' ? text : readJson(text));
      }
    } catch (error) {
      this.fail(
        error instanceof WhittleError
          ? error
          : new EngineStopped(`The Prolog engine's reply was garbled: ${error}`),
      );
    }
  }

  private handle(tag: (typeof TAGS)[number], payload: unknown): void {
    const request = this.queue.at(0);
    if (!request) return; // a thread that has outlived its run
    this.watch();
    if (tag === 'log') request.log?.(payload as string);
    else if (tag === 'progress') request.progress?.(payload as number, this.brakeOn(request));
    else if (tag === 'heeded') heed(request);
    else if (tag === 'source') this.answer(request.source?.(payload as string) ?? false);
    else if (tag === 'refused') request.refused ??= refusal(payload as WireRefusal);
    else if (tag === 'starved') request.starved?.();
    else if (tag === 'input') this.giveInput(request, payload as { printed: string; waits: boolean });
    else if (tag === 'command') {
      request.command?.(payload as CommandStart);
      this.answer(request.command !== undefined);
    } else {
      this.worn ||= tag === 'fault' || isHeavy(payload);
      if (request.interrupted) this.transport.interrupt(false);
      this.queue.shift();
      this.sendNext();
      if (request.refused) request.reject(request.refused);
      else if (request.interrupted?.heeded && !request.isRun) request.reject(new Stopped());
      else if (tag === 'reply') request.resolve(payload);
      else if (payload === 'memory') request.reject(new TooLarge());
      else request.reject(new WhittleError(`The Prolog engine could not do that: ${payload}`));
    }
  }

  private brakeOn(request: Request): Brake {
    const stop: Brake['stop'] = (onHeeded) => {
      if (this.queue.at(0) !== request) return;
      request.interrupted ??= { heeded: false, onHeeded };
      this.transport.interrupt(true);
    };
    return { stop, isRun: request.isRun };
  }

  private giveInput(request: Request, { printed, waits }: { printed: string; waits: boolean }): void {
    if (!waits) return request.wantsLine?.(printed);
    clearTimeout(this.watchdog);
    (request.line?.(printed) ?? Promise.resolve('')).then(
      (line) => this.failure ?? (this.answer(line), this.watch()),
      (error: Error) => this.fail(error),
    );
  }

  private answer(value: Argument): void {
    this.transport.write(`${writeTerm(value)}.\n`);
  }

  private fail(error: Error): void {
    if (this.failure) return;
    this.failure = error;
    clearTimeout(this.watchdog);
    this.signal?.removeEventListener('abort', this.cancel);
    for (const request of this.queue.splice(0)) request.reject(error);
    void this.transport.stop();
  }
}
