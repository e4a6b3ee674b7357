/** The scenarios that come with the package. */
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findScripts, readScript } from './script-file.js';
import { type Script, SCRIPT_EXTENSION } from './script.js';

export const SCENARIOS_FOLDER = fileURLToPath(new URL('../../scenarios', import.meta.url));

export interface Scenario {
  name: string;
  /** The path of its script. */
  path: string;
  script: Script;
}

export const scenarioName = (path: string): string => basename(path, SCRIPT_EXTENSION);

export const bundledScenarios = (): Scenario[] =>
  findScripts([SCENARIOS_FOLDER]).map((path) => ({
    name: scenarioName(path),
    path,
    script: readScript(path),
  }));
