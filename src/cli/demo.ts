/** `whittle demo`: debugs a bundled bug. */
import { Command } from 'commander';
import { bundledScenarios } from '../library.js';
import { WhittleError } from '../program/errors.js';
import { didYouMean } from '../program/nearest.js';
import { FIRST_SCENARIO, type Scenario } from '../script/scenarios.js';
import { shortPath } from '../ui/paths.js';
import { debug } from './debug.js';
import { addExamples, engineOption, type RunOptions } from './options.js';
import { print } from './output.js';
import { replay } from './replay.js';

interface DemoOptions extends Pick<RunOptions, 'engine'> {
  list?: boolean;
  plain?: boolean;
}

export function demoCommand(): Command {
  const command = new Command('demo')
    .description('try Whittle on a bundled bug; without a terminal, replay it')
    .argument('[name]', 'which bug', FIRST_SCENARIO)
    .option('--list', 'list the bundled bugs')
    .option('--plain', 'line-by-line prompts')
    .addOption(engineOption());
  return addExamples(command, 'whittle demo', 'whittle demo --list', 'whittle demo left-recursion').action(
    demo,
  );
}

async function demo(name: string, { list, ...options }: DemoOptions): Promise<void> {
  const scenarios = bundledScenarios();
  const names = scenarios.map((each) => each.name);
  const width = Math.max(...names.map((each) => each.length));
  if (list)
    return print(
      scenarios.map((each) => `${each.name.padEnd(width)}  ${each.script.title ?? ''}`).join('\n'),
    );
  const scenario = scenarios.find((each) => each.name === name);
  if (!scenario)
    throw new WhittleError(
      `No bundled bug is named ${name}.${didYouMean(name, names) || ' See "whittle demo --list".'}`,
    );
  if (!process.stdin.isTTY || !process.stdout.isTTY) return replay([shortPath(scenario.path)], options);
  await debugScenario(scenario, scenario.script.goal, options);
}

/** The user gives the symptom and every answer: the scenario's own script is neither read out nor changed. */
export async function debugScenario(
  { script }: Scenario,
  goal: string,
  options: DemoOptions = {},
): Promise<void> {
  const { program, title, input, maxCalls, maxSeconds } = script;
  const welcome = title && `A bundled bug. ${title}: find the clause at fault.`;
  await debug(shortPath(program), goal, { ...options, input, maxCalls, maxSeconds, welcome });
  print(`\nMore bugs to try: whittle demo --list\nA bug of your own: whittle debug FILE GOAL`);
}
