/** The parts of the library API that are the core with Node's host put in. */
import type { Verdict } from './diagnose/verdict.js';
import { nodeHost } from './host/node.js';
import { SCENARIOS_FOLDER } from './host/paths.js';
import { SavedOracle as Saved, type SavedOptions } from './oracle/saved.js';
import { type Scenario, scenariosIn } from './script/scenarios.js';
import { ScriptFile } from './script/script-file.js';
import type { Expectation, Script, Testimony } from './script/script.js';
import { meets as meetsOn } from './script/sites.js';
import { debugSession, type Result } from './session/debug.js';
import type { DebugOptions } from './session/plan.js';
import type { Session } from './session/session.js';
import type { Surroundings } from './session/workspace.js';

/** Starts a session on a program and a goal, on a program's failing tests, or on a script. */
export const debug = (
  file: string,
  goal?: string,
  options: DebugOptions & Partial<Surroundings> = {},
): Session<Result> => debugSession({ host: nodeHost, ...options }, file, goal, options);

/** The script in a file, with absolute paths. */
export const readScript = (path: string): Script => ScriptFile.read(nodeHost, path).script;

export const bundledScenarios = (): Scenario[] => scenariosIn(nodeHost, SCENARIOS_FOLDER);

export const meets = (verdict: Verdict | null, expect: Expectation): boolean =>
  meetsOn(nodeHost, verdict, expect);

/** Answers from a script. */
export class SavedOracle extends Saved {
  constructor(testimony: Testimony, options: SavedOptions = {}) {
    super(testimony, { files: nodeHost, ...options });
  }
}
