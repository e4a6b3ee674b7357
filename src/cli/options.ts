/**
 * What every command that runs a goal shares. A command throws `WhittleError` for bad input, which `main`
 * reports with status 2, and sets `process.exitCode = 1` when it has no result.
 */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { SLICINGS, STRATEGIES } from '../diagnose/verdict.js';
import type { Running } from '../session/workspace.js';

export interface RunOptions extends Running {
  /** Which answer of the goal, from 1. Undefined unless it was given. */
  answer?: number;
  json?: boolean;
}

export const engineOption = (): Option =>
  new Option('--engine <engine>', 'the bundled SWI-Prolog, or your own swipl')
    .choices(['embedded', 'native'])
    .default('embedded');

export const jsonOption = (): Option => new Option('--json', 'print one JSON value and nothing else');

export function addLimitOptions(command: Command): Command {
  return command
    .option('--max-calls <n>', 'stop a run after this many calls', positiveInteger)
    .option('--max-seconds <n>', 'stop a run after this many seconds', positiveNumber);
}

export function addRunOptions(command: Command): Command {
  command
    .option('--answer <n>', "take the goal's nth answer (default: the first)", positiveInteger)
    .option('--input <file>', "the program's standard input");
  return addLimitOptions(command).addOption(engineOption()).addOption(jsonOption());
}

/** These have no defaults of their own, so that a script's settings hold unless one is given. */
export function addSearchOptions(command: Command): Command {
  return command
    .addOption(new Option('--strategy <name>', 'how to pick questions (default: auto)').choices(STRATEGIES))
    .addOption(
      new Option('--slice <kind>', 'which calls can be suspects (default: relevant)').choices(SLICINGS),
    )
    .option('--confirm', 'check the calls that the slice left out before giving a verdict');
}

/** Ends a command's help with example command lines. */
export function addExamples(command: Command, ...examples: string[]): Command {
  const title = examples.length > 1 ? 'Examples' : 'Example';
  return command.addHelpText('after', `\n${title}:\n${examples.map((line) => `  ${line}`).join('\n')}`);
}

/** Takes `2000000`, `2_000_000` and `2e6`. */
export function positiveInteger(text: string): number {
  const value = toNumber(text);
  if (!Number.isSafeInteger(value) || value < 1)
    throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return value;
}

export function positiveNumber(text: string): number {
  const value = toNumber(text);
  if (!Number.isFinite(value) || value <= 0) throw new InvalidArgumentError('Give a number above 0.');
  return value;
}

const toNumber = (text: string): number =>
  /^[\d_]*\.?\d+(e\d+)?$/i.test(text) ? Number(text.replaceAll('_', '')) : NaN;

export const addFixOptions = (command: Command): Command =>
  command
    .addOption(
      new Option('--patch', 'print the first fix as a patch that git apply takes').conflicts(['json', 'fix']),
    )
    .option('--no-fix', 'stop at the verdict: look for no cause and no fix');
