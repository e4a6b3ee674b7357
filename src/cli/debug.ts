/** `whittle debug`: finds the bug. */
import { Command, Option } from 'commander';
import { SLICINGS, STRATEGIES } from '../diagnose/verdict.js';
import { MARKINGS } from '../script/script.js';
import { printable } from '../ui/index.js';
import { addExamples, addRunOptions } from './options.js';
import { print, printJson, warn } from './output.js';
import { type DebugOptions, planOf } from './plan.js';
import { diagnosisJson, diagnosisText } from './report.js';
import { runSession } from './session.js';

/** These have no defaults of their own, so that a script's settings hold unless one is given. */
export function addSearchOptions(command: Command): Command {
  return command
    .addOption(new Option('--strategy <name>', 'how to pick questions (default: auto)').choices(STRATEGIES))
    .addOption(
      new Option('--slice <kind>', 'which calls can be suspects (default: relevant)').choices(SLICINGS),
    )
    .option('--confirm', 'check the calls that the slice left out before giving a verdict');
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
    .option('--reference <file>', 'a right version of the program, which answers the questions')
    .addOption(
      new Option('--marks <grain>', 'how finely a reference marks (default: subterm)').choices(MARKINGS),
    )
    .option('--save <script>', 'keep the answers in a .whittle script; one that exists is resumed')
    .option('--tests <file>', 'the plunit tests (default: those in the program or beside it)')
    .option('--test <name>', 'the failing test to debug, as NAME or UNIT:NAME')
    .option('--write-tests <file>', 'write the answers as plunit tests, to a new file')
    .option('--plain', 'line-by-line prompts; without a terminal, answers come from standard input');
  addRunOptions(addSearchOptions(command));
  addExamples(
    command,
    "whittle debug sort.pl 'isort([3,1,2], S)'",
    "whittle debug sort.pl 'isort([3,1,2], S)' --wrong S.1 --save sort.whittle",
    "whittle debug sort.pl 'isort([3,1,2], S)' --reference right.pl --json",
    'whittle debug sort.pl --test sorts_three --write-tests found.plt',
    'whittle debug sort.whittle',
  );
  return command.action(debug);
}

export async function debug(file: string, goal: string | undefined, options: DebugOptions): Promise<void> {
  const { diagnosis, program, fixed, test, wrote } = await runSession(planOf(file, goal, options));
  process.exitCode = diagnosis.verdict ? 0 : 1;
  if (options.json) printJson({ ...diagnosisJson(diagnosis), ...test });
  else print(diagnosisText(diagnosis, program) + (fixed ? `\n${printable(fixed)}` : ''));
  if (wrote) warn(printable(wrote));
}
