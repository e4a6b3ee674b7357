/** `whittle debug`: finds the bug. */
import { Command, Option } from 'commander';
import { disk, rememberPath } from '../host/files.js';
import { MARKINGS } from '../script/script.js';
import { debugSession } from '../session/debug.js';
import type { DebugOptions } from '../session/plan.js';
import { diagnosisJson } from '../session/view/json.js';
import { printable } from '../session/view/text.js';
import type { Surroundings } from '../session/workspace.js';
import { canOpenScreen, openPlain, openScreen } from '../ui/index.js';
import { attend, overhear } from './attend.js';
import { surroundingsOf } from './loading.js';
import { addExamples, addFixOptions, addRunOptions, addSearchOptions } from './options.js';
import { diagnosisText, print, printJson, printPatch, warn } from './output.js';

interface Flags extends DebugOptions {
  plain?: boolean;
  json?: boolean;
  patch?: boolean;
}

export function debugCommand(): Command {
  const command = new Command('debug')
    .description('find the clause behind a wrong answer, a missing answer, an error or a loop')
    .argument('<file>', 'a Prolog program, or a .whittle script to resume')
    .argument('[goal]', 'the goal that goes wrong; without one, a failing plunit test gives it')
    .option('--wrong <mark>', 'the wrong variable of the goal (X), or a subterm of it (X.2.1)')
    .addOption(
      new Option(
        '--missing [answer]',
        'the goal lacks an answer, which may be given as the whole goal',
      ).conflicts('wrong'),
    )
    .addOption(
      new Option('--duplicate', 'an answer of the goal comes more than once').conflicts(['wrong', 'missing']),
    )
    .addOption(
      new Option(
        '--printed [place]',
        'the text is wrong: at 2, 2:6 or some words, after "extra" or "missing" if so',
      ).conflicts(['wrong', 'missing', 'duplicate']),
    )
    .addOption(
      new Option('--slow', 'the goal takes too long').conflicts(['wrong', 'missing', 'duplicate', 'printed']),
    )
    .option('--reference <file>', 'a right version of the program, which answers the questions')
    .addOption(
      new Option('--marks <grain>', 'how finely a reference marks (default: subterm)').choices(MARKINGS),
    )
    .option('--save <script>', 'keep the answers in a .whittle script; one that exists is resumed')
    .option('--tests <file>', 'the plunit tests (default: those in the program or beside it)')
    .option('--test <name>', 'the failing test to debug, as NAME or UNIT:NAME')
    .option('--write-tests <file>', 'write the answers as plunit tests, to a new file')
    .option('--plain', 'line-by-line prompts; without a terminal, answers come from standard input');
  addRunOptions(addFixOptions(addSearchOptions(command)));
  addExamples(
    command,
    "whittle debug sort.pl 'isort([3,1,2], S)'",
    "whittle debug sort.pl 'isort([3,1,2], S)' --wrong S.1 --save sort.whittle",
    "whittle debug sort.pl 'isort([3,1,2], S)' --reference right.pl --json",
    'whittle debug sort.pl --test sorts_three --write-tests found.plt',
    'whittle debug sort.whittle',
    'whittle debug sort.pl --patch < /dev/null > fix.patch',
  );
  return command.action(debug);
}

export async function debug(file: string, goal: string | undefined, options: Flags): Promise<void> {
  const { plain, json, patch, reference, tests, input } = options;
  for (const path of [file, reference, tests, input]) if (path) rememberPath(path);
  const firstTest = json || !process.stdin.isTTY;
  const start = (edit?: Surroundings['edit']) =>
    debugSession({ ...surroundingsOf(options), edit }, file, goal, { ...options, firstTest });
  const open = !plain && !json && !patch && canOpenScreen() ? openScreen : openPlain;
  const { diagnosis, program, fixed, test, wrote } = await (reference === undefined
    ? attend(start, open)
    : overhear(start()));
  process.exitCode = diagnosis.verdict ? 0 : 1;
  if (patch) process.exitCode = printPatch(diagnosis, program) ? 0 : 1;
  else if (json) printJson({ ...diagnosisJson(disk, diagnosis), ...test });
  else print(diagnosisText(diagnosis, program) + (fixed ? `\n${printable(fixed)}` : ''));
  if (wrote) warn(printable(wrote));
}
