/** What `debug` is to do: its arguments, laid over the script that it resumes. */
import { resolve } from 'node:path';
import type { Symptom } from '../diagnose/verdict.js';
import { WhittleError } from '../program/errors.js';
import { parseMark } from '../script/marks.js';
import { keyOf } from '../script/prolog-text.js';
import { ScriptFile } from '../script/script-file.js';
import { type Script, SCRIPT_EXTENSION, type Settings } from '../script/script.js';
import { sameFile } from '../script/sites.js';
import type { RunOptions } from './options.js';
import { displayPath, rememberPath } from './output.js';
import { findProgram, findTests, NewTestFile } from './test-files.js';

export type SearchOptions = Pick<Settings, 'strategy' | 'slice' | 'confirm'>;

export interface DebugOptions extends RunOptions, SearchOptions, Pick<Settings, 'reference' | 'marks'> {
  wrong?: string;
  missing?: string | true;
  save?: string;
  plain?: boolean;
  tests?: string;
  test?: string;
  writeTests?: string;
  /** A sentence to show at the start. */
  welcome?: string;
}

export interface Plan {
  /** Its goal is empty if a failing test is to give one. */
  script: Script;
  /** Where the script is kept. */
  file: ScriptFile | null;
  /** The symptom that the command line states. */
  stated: Symptom | null;
  /** Where `--write-tests` writes. */
  newTests: NewTestFile | null;
  options: DebugOptions;
}

export const NO_SYMPTOM = { answer: undefined, gave: undefined, symptom: undefined };

/** Without the keys that were not given, so that spreading it overrides only those that were. */
export const given = <T extends object>(values: T): Partial<T> =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;

export function planOf(path: string, goal: string | undefined, options: DebugOptions): Plan {
  const stated = statedSymptom(options);
  const source = path.toLowerCase().endsWith(SCRIPT_EXTENSION) ? ScriptFile.read(path) : null;
  const file = options.save === undefined ? source : ScriptFile.open(options.save);
  const tested = source ? undefined : findProgram(path);
  const program = source?.script.program ?? absolute(tested ?? path);
  if (file?.script && !sameFile(file.script.program, program))
    throw new WhittleError(
      `This script is about ${displayPath(file.script.program)}, so it is left alone. Save under another name.`,
      { file: file.path },
    );

  const scripts = [...new Set([source, file])].flatMap((each) => each?.script ?? []);
  const earlier: Partial<Script> = Object.assign({}, ...scripts);
  if (goal !== undefined && options.test !== undefined)
    throw new WhittleError('Give a goal or --test, not both.');
  goal ??= options.test === undefined ? earlier.goal : undefined;
  if (!goal?.trim()) goal = '';
  if (!goal && (stated || options.answer))
    throw new WhittleError(`Give the goal that goes wrong, as in: whittle debug ${path} 'main(X)'`);
  const found = options.tests ?? (tested && path) ?? earlier.tests ?? (goal ? undefined : findTests(program));
  const tests = found && (found === options.tests || found === path ? absolute(found) : found);
  const newGoal = goalKey(goal) !== goalKey(earlier.goal ?? '');
  const { answer, strategy, slice, marks, confirm, maxCalls, maxSeconds } = options;
  const reference = options.reference && absolute(options.reference);
  const input = options.input && options.input !== '-' ? absolute(options.input) : undefined;
  const script: Script = {
    ...earlier,
    ...(newGoal && { ...NO_SYMPTOM, expect: undefined }),
    ...(answer !== undefined && NO_SYMPTOM),
    ...given({ reference, tests, input, answer, strategy, slice, marks, confirm, maxCalls, maxSeconds }),
    program,
    goal: newGoal ? goal : (earlier.goal ?? goal),
    answers: scripts.flatMap((each) => each.answers),
    trusted: scripts.flatMap((each) => each.trusted),
    reviews: scripts.flatMap((each) => each.reviews),
  };
  const newTests = options.writeTests === undefined ? null : NewTestFile.at(options.writeTests);
  return { script, file, stated, newTests, options };
}

const goalKey = (goal: string): string => keyOf(goal.replace(/^\s*\?-/, ''));

function absolute(path: string): string {
  rememberPath(path);
  return resolve(path);
}

function statedSymptom({ wrong, missing }: DebugOptions): Symptom | null {
  if (wrong !== undefined) return { kind: 'wrong', mark: parseMark(wrong) };
  if (missing === undefined) return null;
  return { kind: 'missing', ...(missing !== true && { expected: missing }) };
}
