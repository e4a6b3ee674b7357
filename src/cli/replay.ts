/** `whittle replay`: runs scripts and checks what they expect. */
import { Command, Option } from 'commander';
import { promptOf } from '../session/view/prompts.js';
import { disk } from '../host/files.js';
import { SCENARIOS_FOLDER } from '../host/paths.js';
import { Cancelled, WhittleError } from '../program/errors.js';
import { findScripts } from '../script/script-file.js';
import type { Expectation } from '../script/script.js';
import { expectationOf } from '../script/sites.js';
import { formatExpectation } from '../script/write.js';
import { type Replay, type ReplayOptions, replaySession } from '../session/replay.js';
import { diagnosisJson } from '../session/view/json.js';
import { count, printable } from '../session/view/text.js';
import { transcript } from '../session/view/transcript.js';
import { canOpenScreen, openScreen } from '../ui/index.js';
import { attend, overhear } from './attend.js';
import { surroundingsOf } from './loading.js';
import {
  addExamples,
  addFixOptions,
  addSearchOptions,
  addLimitOptions,
  engineOption,
  jsonOption,
} from './options.js';
import {
  describeError,
  displayPath,
  errorJson,
  print,
  printJson,
  printPatch,
  rememberPath,
  warn,
  diagnosisText,
} from './output.js';

export function replayCommand(): Command {
  const command = new Command('replay')
    .description('run .whittle scripts and check the verdicts that they expect')
    .argument('[paths...]', 'scripts, or folders of them (default: the bundled scenarios)')
    .addOption(new Option('--step', 'play on the screen, one answer a key').conflicts('json'))
    .option('--fill', "have the script's reference answer what the script cannot, and save those answers");
  addLimitOptions(addFixOptions(addSearchOptions(command)))
    .addOption(engineOption())
    .addOption(jsonOption());
  addExamples(
    command,
    'whittle replay sort.whittle',
    'whittle replay sort.whittle --step',
    'whittle replay bugs/',
  );
  return command.action(replay);
}

export async function replay(
  paths: string[],
  options: ReplayOptions & { json?: boolean; patch?: boolean },
): Promise<void> {
  if (options.step && !canOpenScreen()) throw new WhittleError('--step needs a terminal.');
  const scripts = findScripts(disk, paths.length > 0 ? paths : [SCENARIOS_FOLDER]);
  if (paths.length > 0) scripts.forEach(rememberPath);
  const alone = scripts.length === 1;
  if (options.patch && !alone) throw new WhittleError('--patch takes one script.');
  // The summary of many scripts has no room for fixes.
  const fix = options.fix !== false && Boolean(alone || options.json || options.fill);
  const reports: { ok: boolean }[] = [];
  let status = 0;
  for (const path of scripts) {
    const script = displayPath(path);
    try {
      const start = () => replaySession(surroundingsOf({}), path, { ...options, fix });
      const result = await (options.step ? attend(start, openScreen) : overhear(start(), { quiet: !alone }));
      reports.push(Object.assign({ script }, replayJson(result)));
      process.exitCode = status = Math.max(status, result.ok ? 0 : 1);
      if (options.patch) process.exitCode = printPatch(result.diagnosis, result.run.program) ? status : 1;
      else if (!options.json) print([...(alone ? story(result) : []), ...summary(script, result)].join('\n'));
      if (result.left) break;
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      reports.push(Object.assign({ script }, { ok: false, error: errorJson(error) }));
      process.exitCode = status = 2;
      if (!options.json && !alone) print(printable(`FAIL ${script}: cannot be run`));
      warn(describeError(error));
    }
  }
  const passed = reports.filter(({ ok }) => ok).length;
  if (options.json) printJson({ scripts: reports, passed, failed: reports.length - passed });
  else if (!alone) print(`\n${passed} of ${count(reports.length, 'script')} replayed as expected.`);
}

const shown = (expect: Expectation): Expectation =>
  expect.kind === 'none' ? expect : { ...expect, file: displayPath(expect.file) };

const replayJson = ({ ok, script, unanswered, diagnosis }: Replay) => ({
  ok,
  expected: script.expect ? shown(script.expect) : null,
  unanswered: unanswered && { text: unanswered.text, kind: unanswered.kind },
  ...diagnosisJson(disk, diagnosis),
});

/** The session as a person would have seen it. */
function story({ script, run, diagnosis, unanswered, left }: Replay): string[] {
  const lines = [...(script.title ? [printable(script.title), ''] : []), ...transcript(run, diagnosis), ''];
  return unanswered || left ? lines : [...lines, diagnosisText(diagnosis, run.program), ''];
}

function summary(path: string, { ok, script, diagnosis, unanswered, left }: Replay): string[] {
  const { verdict, questions, notes } = diagnosis;
  const found = verdict ? formatExpectation(shown(expectationOf(verdict))) : 'no verdict';
  if (ok) return [printable(`ok   ${path}: ${found}, ${count(questions.length, 'question')}`)];
  if (left) return [printable(`FAIL ${path}: stopped before the end`)];
  if (unanswered) {
    const fill = script.reference ? ', or have the reference answer with --fill' : '';
    return [
      `FAIL ${path}: the script has no answer to question ${questions.length + 1}`,
      `       ${unanswered.text}`,
      `       ${promptOf(unanswered)}`,
      `     Answer it with "whittle debug ${path}"${fill}.`,
    ].map(printable);
  }
  const expected = script.expect ? formatExpectation(shown(script.expect)) : 'a verdict';
  return [`FAIL ${path}: expected ${expected}, found ${found}`, ...notes.map((note) => `     ${note}`)].map(
    printable,
  );
}
