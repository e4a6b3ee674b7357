/** The page's own state: the project, and the session that is running on it. */
import { Cancelled, type Diagnostic, WhittleError } from '../program/errors.js';
import { ScriptFile } from '../script/script-file.js';
import type { Command } from '../session/commands.js';
import { debugSession, type Result } from '../session/debug.js';
import type { Session } from '../session/session.js';
import type { State as SessionState } from '../session/state.js';
import { bootAhead } from './engine/start.js';
import { PageHost } from './host.js';
import { unanswered, type Project, scriptOf } from './project.js';
import type { Kept, Storage } from './storage.js';

export type Ending = { result: Result } | { error: Diagnostic } | { stopped: true };

export interface DeskState extends Kept {
  /** Counts the projects opened. */
  opening: number;
  session: SessionState | null;
  /** Counts the sessions started. */
  attempt: number;
  ending: Ending | null;
  /** Whether the person has changed the program or the goal since it was run. */
  stale: boolean;
  /** A fault of the page's own, such as a file that could not be opened. */
  problem: Diagnostic | null;
}

const UNKEPT: Diagnostic = {
  severity: 'warning',
  message: 'This browser will not keep your work over a reload. Save the program and the script.',
  place: null,
};

export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof WhittleError) return { severity: 'error', message: error.message, place: error.place };
  return { severity: 'error', message: `${error}\nThis is a bug in Whittle.`, place: null };
}

export class Desk {
  state: DeskState;
  private readonly listeners = new Set<() => void>();
  private readonly host = new PageHost(() => this.filesChanged());
  private session: Session<Result> | null = null;
  /** The goal that the session was started with. */
  private goal = '';

  constructor(
    private readonly storage: Storage,
    first: Kept,
  ) {
    this.state = {
      ...first,
      opening: 0,
      session: null,
      attempt: 0,
      ending: null,
      stale: false,
      problem: null,
    };
    this.open(first, first.unsaved);
  }

  readonly getState = (): DeskState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  open({ files, program, goal, running }: Project, unsaved = false): void {
    this.drop();
    this.host.texts = new Map(Object.entries(files));
    this.keep({ files, program, goal, running, unsaved, problem: null, opening: this.state.opening + 1 });
    // With no goal typed, a script that came from a test has the goal.
    if (running) this.start(goal || undefined);
  }

  edit(name: string, text: string): void {
    this.host.write(name, text);
    this.update({ stale: this.state.session !== null });
  }

  setGoal(goal: string): void {
    this.keep({ goal, stale: this.state.session !== null });
  }

  setProgram(program: string): void {
    this.drop();
    this.keep({ program, running: false });
  }

  saved(): void {
    this.keep({ unsaved: false });
  }

  report(problem: Diagnostic | null): void {
    this.update({ problem });
  }

  /** Runs the goal, with the answers kept. */
  run(): void {
    const { goal, stale } = this.state;
    if (!stale || goal !== this.goal || !this.session?.accepts('edit')) return this.start(goal);
    this.update({ stale: false });
    this.session.send({ action: 'edit' });
  }

  /** Forgets the answers, and runs the goal. */
  startOver(): void {
    this.drop();
    const file = ScriptFile.open(this.host, scriptOf(this.state.program));
    if (file.script) file.save(unanswered(file.script));
    this.start(this.state.goal);
  }

  /** A command that comes while Whittle is working, as by a double click, is let go. */
  send(command: Command): boolean {
    if (!this.session?.accepts(command.action)) return false;
    this.session.send(command);
    return true;
  }

  /** Stops a long run, to debug what there is. At any other time it ends the session. */
  stop(): void {
    if (!this.send({ action: 'stop' })) this.session?.cancel();
  }

  private start(goal: string | undefined): void {
    this.drop();
    this.goal = this.state.goal;
    const { program, attempt } = this.state;
    try {
      // The editor is always open, and what is typed there is in the files already.
      const surroundings = { host: this.host, edit: () => null, canType: true, noFlags: true };
      this.follow(debugSession(surroundings, program, goal, { save: scriptOf(program) }));
      this.keep({ running: true, attempt: attempt + 1, problem: null });
    } catch (error) {
      this.end({ error: diagnosticOf(error) });
    }
  }

  private follow(session: Session<Result>): void {
    this.session = session;
    const isCurrent = (): boolean => this.session === session;
    const draw = (): void => {
      if (isCurrent()) this.update({ session: session.state });
      if (session.waiting) bootAhead();
    };
    session.subscribe(draw);
    draw();
    void session.result
      .then<Ending, Ending>(
        (result) => ({ result }),
        (error) => (error instanceof Cancelled ? { stopped: true } : { error: diagnosticOf(error) }),
      )
      .then((ending) => isCurrent() && this.end(ending));
  }

  private end(ending: Ending): void {
    this.keep({ ending, running: 'result' in ending && ending.result.diagnosis.verdict !== null });
    bootAhead();
  }

  private drop(): void {
    const { session } = this;
    this.session = null;
    session?.cancel();
    this.update({ session: null, ending: null, stale: false });
  }

  private filesChanged(): void {
    const { files: before, program, unsaved } = this.state;
    const files = Object.fromEntries(this.host.texts);
    const changed = Object.keys(files).some(
      (name) => name !== scriptOf(program) && files[name] !== before[name],
    );
    this.keep({ files, unsaved: unsaved || changed });
  }

  private keep(changes: Partial<DeskState>): void {
    const { files, program, goal, running, unsaved } = { ...this.state, ...changes };
    const kept = this.storage.write({ files, program, goal, running, unsaved });
    this.update(kept ? changes : { ...changes, problem: UNKEPT });
  }

  private update(changes: Partial<DeskState>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }
}
