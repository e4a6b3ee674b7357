/** What a session is to do: its arguments, laid over the script that it resumes. */
import type { Symptom } from '../diagnose/verdict.js';
import { WhittleError } from '../program/errors.js';
import { type Files, sameFile } from '../program/files.js';
import { parseMark } from '../script/marks.js';
import { keyOf } from '../script/prolog-text.js';
import { ScriptFile } from '../script/script-file.js';
import { type Script, SCRIPT_EXTENSION, type Settings } from '../script/script.js';
import { findProgram, findTests, NewTestFile } from './test-files.js';
import type { Running } from './workspace.js';

export type SearchOptions = Pick<Settings, 'strategy' | 'slice' | 'confirm'>;

/** Most are the flags of `whittle debug`. */
export interface DebugOptions
  extends Running, SearchOptions, Pick<Settings, 'reference' | 'marks' | 'answer'> {
  wrong?: string;
  missing?: string | true;
  duplicate?: boolean;
  slow?: boolean;
  /** A mark on what the goal printed. */
  printed?: string | true;
  save?: string;
  tests?: string;
  test?: string;
  writeTests?: string;
  /** False leaves out the search for a cause and fixes. */
  fix?: boolean;
  /** Take the first failing test, and do not ask which. */
  firstTest?: boolean;
  /** A sentence to show at the start. */
  welcome?: string;
}

export interface Plan {
  /** Its goal is empty if a failing test is to give one. */
  script: Script;
  /** Where the script is kept. */
  file: ScriptFile | null;
  /** The symptom that the options state. */
  stated: Symptom | null;
  /** Where `--write-tests` writes. */
  newTests: NewTestFile | null;
  options: DebugOptions;
}

export const NO_SYMPTOM = { answer: undefined, gave: undefined, symptom: undefined };

/** Without the keys that were not given, so that spreading it overrides only those that were. */
export const given = <T extends object>(values: T): Partial<T> =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;

export function planOf(files: Files, path: string, goal: string | undefined, options: DebugOptions): Plan {
  const stated = statedSymptom(options);
  const source = path.toLowerCase().endsWith(SCRIPT_EXTENSION) ? ScriptFile.read(files, path) : null;
  const file = options.save === undefined ? source : ScriptFile.open(files, options.save);
  const tested = source ? undefined : findProgram(files, path);
  const program = source?.script.program ?? files.resolve(tested ?? path);
  if (file?.script && !sameFile(files, file.script.program, program))
    throw new WhittleError(
      `This script is about ${files.display(file.script.program)}, so it is left alone. Save under another name.`,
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
  const found =
    options.tests ?? (tested && path) ?? earlier.tests ?? (goal ? undefined : findTests(files, program));
  const tests = found && files.resolve(found);
  const newGoal = goalKey(goal) !== goalKey(earlier.goal ?? '');
  const { answer, strategy, slice, marks, confirm, maxCalls, maxSeconds } = options;
  const reference = options.reference && files.resolve(options.reference);
  const input = options.input && options.input !== '-' ? files.resolve(options.input) : undefined;
  const script: Script = {
    ...earlier,
    ...(newGoal && { ...NO_SYMPTOM, expect: undefined }),
    ...((newGoal || options.input) && { typed: undefined }),
    ...(answer !== undefined && NO_SYMPTOM),
    ...given({ reference, tests, input, answer, strategy, slice, marks, confirm, maxCalls, maxSeconds }),
    program,
    goal: newGoal ? goal : (earlier.goal ?? goal),
    answers: scripts.flatMap((each) => each.answers),
    trusted: scripts.flatMap((each) => each.trusted),
    reviews: scripts.flatMap((each) => each.reviews),
  };
  const newTests = options.writeTests === undefined ? null : NewTestFile.at(files, options.writeTests);
  return { script, file, stated, newTests, options };
}

const goalKey = (goal: string): string => keyOf(goal.replace(/^\s*\?-/, ''));

function statedSymptom({ wrong, missing, duplicate, printed, slow }: DebugOptions): Symptom | null {
  if (slow) return { kind: 'slow' };
  if (printed !== undefined) return { kind: 'output' };
  if (duplicate) return { kind: 'duplicate' };
  if (wrong !== undefined) return { kind: 'wrong', mark: parseMark(wrong) };
  if (missing === undefined) return null;
  return { kind: 'missing', ...(missing !== true && { expected: missing }) };
}
