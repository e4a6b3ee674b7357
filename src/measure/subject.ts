/** A right program to put bugs into. */
import { resolve } from 'node:path';
import { disk } from '../host/files.js';
import { WhittleError } from '../program/errors.js';
import { readText, stem } from '../program/files.js';
import { findScripts, ScriptFile } from '../script/script-file.js';

export interface Subject {
  name: string;
  file: string;
  /** A mutant is debugged on the first of these that shows a symptom. */
  goals: string[];
  /** The program's standard input. */
  input?: string;
}

/** The reference programs of scripts, or of the scripts in folders. Scripts that share one add their goals. */
export function subjectsOf(paths: string[]): Subject[] {
  const subjects = new Map<string, Subject>();
  for (const path of findScripts(disk, paths)) {
    const { reference, goal, input, typed } = ScriptFile.read(disk, path).script;
    if (!reference)
      throw new WhittleError('This script has no "reference" line, so there is no right program to mutate.', {
        file: path,
      });
    const key = JSON.stringify([resolve(reference), input, typed]);
    const known = subjects.get(key);
    if (known) known.goals = [...new Set([...known.goals, goal])];
    else {
      const taken = [...subjects.values()].some(({ name }) => name === stem(path));
      const name = taken ? path : stem(path);
      subjects.set(key, {
        name,
        file: reference,
        goals: [goal],
        input: input ? readText(disk, input) : typed,
      });
    }
  }
  return [...subjects.values()];
}
