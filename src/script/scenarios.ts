/** A scenario is a script, with its programs, that shows one bug. */
import { type Files, stem } from '../program/files.js';
import { findScripts, ScriptFile } from './script-file.js';
import type { Script } from './script.js';

/** The one to show a newcomer. */
export const FIRST_SCENARIO = 'insertion-sort';

export interface Scenario {
  name: string;
  /** The path of its script. */
  path: string;
  script: Script;
}

export const scenariosIn = (files: Files, folder: string): Scenario[] =>
  findScripts(files, [folder]).map((path) => ({
    name: stem(path),
    path,
    script: ScriptFile.read(files, path).script,
  }));
