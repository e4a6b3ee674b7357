/** The engines of a session: the program with its tests, and the reference. */
import { commandNotice } from '../engine/effects.js';
import type { EngineName, Host } from '../engine/host.js';
import type { Keyboard } from '../engine/keyboard.js';
import { type LoadedProgram, loadOn, type LoadOptions, SHORT_RUN } from '../engine/load.js';
import { ReferenceOracle } from '../oracle/reference.js';
import { type TestEvidence, TestSuite } from '../oracle/tests.js';
import { readText } from '../program/files.js';
import type { Script, Settings } from '../script/script.js';
import type { Run } from '../tree/run.js';
import type { Stage } from './stage.js';

/** What a session is given by the place where it runs. */
export interface Surroundings {
  host: Host;
  /** Aborting cancels the session. */
  signal?: AbortSignal;
  /** The text that is piped in, where there is a pipe. */
  piped?(): Promise<string>;
  /** Whether someone is at the front end who can type the program's input. */
  canType?: boolean;
  /** Set where there is no command line for advice to name. */
  noFlags?: boolean;
  /** Where the program gets its lines when no front end is open. */
  keyboard?: Keyboard;
  /** Lets the person edit a file, and returns what went wrong or null. Without it, `edit` is not offered. */
  edit?(file: string, line: number): string | null | Promise<string | null>;
}

/** How a program is run. An `input` of `-` is the piped text. */
export interface Running extends Pick<Settings, 'input' | 'typed' | 'maxCalls' | 'maxSeconds'> {
  engine?: EngineName;
}

export const STARVED =
  'The program wanted input, and got end_of_file. Run Whittle in a terminal to type it, or give --input FILE.';

/** With `takesPipe`, a program that reads and has no `input` gets the piped text. The caller closes the program. */
export async function openProgram(
  { host, piped }: Surroundings,
  file: string,
  { engine, input, typed, maxCalls, maxSeconds }: Running,
  { takesPipe, keyboard, onStarved, ...options }: LoadOptions & { takesPipe?: boolean },
): Promise<LoadedProgram> {
  const text = input === '-' ? await piped?.() : input && readText(host, input);
  const limits = { calls: maxCalls, seconds: maxSeconds };
  if (input !== undefined) return loadOn(host, file, { engine, limits, input: text, ...options });
  let told = false;
  const once = (): void => (told ? undefined : ((told = true), onStarved?.()));
  const loaded = await loadOn(host, file, { engine, limits, keyboard, onStarved: once, ...options });
  loaded.input = typed ?? ((takesPipe && loaded.readsInput && (await piped?.())) || '');
  return loaded;
}

export interface Opening extends Pick<Running, 'engine' | 'input'> {
  withReference: boolean;
  takesPipe?: boolean;
  keyboard?: Keyboard;
  /** Is given all that has been typed, after each line. */
  onTyped?(text: string): void;
}

export class Workspace {
  /** Null if the script names no tests. */
  suite: TestSuite | null = null;
  evidence: TestEvidence = {};
  readonly loaded: LoadedProgram;
  readonly reference: ReferenceOracle | null;

  private constructor(
    private readonly stage: Stage,
    private readonly script: Script,
    private readonly programs: LoadedProgram[],
  ) {
    this.loaded = programs[0];
    this.reference = programs[1] ? new ReferenceOracle(programs[1], { marks: script.marks }) : null;
  }

  /** Boots both engines at once, and runs the tests. If anything fails, neither engine is left running. */
  static async open(
    stage: Stage,
    surroundings: Surroundings,
    script: Script,
    { engine, input = script.input, withReference, takesPipe, keyboard, onTyped }: Opening,
  ): Promise<Workspace> {
    stage.busy('Loading the program', 'stop loading');
    const shared = { takesPipe, also: script.tests ? [script.tests] : [], signal: stage.signal };
    const open = (file: string, options: LoadOptions) =>
      openProgram(
        surroundings,
        surroundings.host.display(file),
        { ...script, engine, input },
        { ...shared, onCommand: (start) => stage.tell(commandNotice(start)), ...options },
      );
    // The reference reads what is typed to the program.
    const typing: Keyboard | undefined =
      keyboard &&
      (async (printed) => {
        const line = await keyboard(printed);
        if (line === null) return null;
        const text = `${programs[0].input}${line}\n`;
        for (const each of programs) each.input = text;
        onTyped?.(text);
        return line;
      });
    const results = await Promise.allSettled([
      open(script.program, {
        onProgress: (calls, brake) => stage.progress(calls, brake),
        keyboard: typing,
        onStarved: () => stage.tell(STARVED),
      }),
      ...(withReference && script.reference ? [open(script.reference, { replaces: script.program })] : []),
    ]);
    const programs = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
    try {
      for (const result of results) if (result.status === 'rejected') throw result.reason;
      const workspace = new Workspace(stage, script, programs);
      stage.update({ warnings: workspace.loaded.warnings });
      if (script.tests) await workspace.runTests();
      return workspace;
    } catch (error) {
      await closeAll(programs);
      throw error;
    }
  }

  /** A goal need not run to the default limits if the script, or the reference, says that it takes too long. */
  async run(answer?: number): Promise<Run> {
    const { loaded, reference } = this;
    const { goal, symptom, maxCalls = SHORT_RUN.calls, maxSeconds = SHORT_RUN.seconds } = this.script;
    this.stage.busy(`Running ${goal}`);
    const isStated = symptom?.kind === 'loop' || symptom?.kind === 'slow';
    if (!isStated && !reference) return loaded.run(goal, { answer });
    const run = await loaded.run(goal, { answer, limits: { calls: maxCalls, seconds: maxSeconds } });
    const passed = run.outcome.kind === 'limit' && run.outcome.limit;
    const wasShort =
      (passed === 'calls' || passed === 'seconds') && run.limits[passed] < loaded.limits[passed];
    const goesOn = wasShort && !isStated && (await reference?.findSymptom(run))?.symptom.kind === 'none';
    return goesOn ? loaded.run(goal, { answer }) : run;
  }

  close(): Promise<void> {
    return closeAll(this.programs);
  }

  private async runTests(): Promise<void> {
    this.stage.busy('Running the tests', 'stop this test');
    this.suite = await TestSuite.run(this.loaded);
    this.evidence = await this.suite.evidence();
  }
}

const closeAll = async (programs: LoadedProgram[]): Promise<void> =>
  void (await Promise.all(programs.map((each) => each.close())));
