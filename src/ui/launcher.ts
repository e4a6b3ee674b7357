/** The prompts that `whittle` shows when it is given no command. */
import { readdirSync, statSync } from 'node:fs';
import inquirer from 'inquirer';
import { printable } from '../session/view/text.js';
import { isPromptExit } from './plain/inquirer.js';

export interface ScenarioChoice {
  name: string;
  /** What the program is meant to do, in one line. */
  description?: string;
  file: string;
  goal: string;
}

export interface Launch {
  file: string;
  /** Empty if the user wants to start from the file's failing tests. */
  goal: string;
  /** The bundled scenario, if one was picked. */
  scenario: ScenarioChoice | null;
}

const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

function programsHere(): string[] {
  try {
    return readdirSync('.').filter((name) => /\.(pl|pro|prolog)$/.test(name) && isFile(name));
  } catch {
    // A folder that cannot be listed still allows a typed path.
    return [];
  }
}

async function select<T>(message: string, choices: { name: string; value: T; description?: string }[]) {
  const { picked } = await inquirer.prompt<{ picked: T }>([
    { type: 'select', name: 'picked', message, choices, pageSize: 14, loop: false },
  ]);
  return picked;
}

async function input(message: string, more: { default?: string; validate?(text: string): true | string }) {
  const { typed } = await inquirer.prompt<{ typed: string }>([
    { type: 'input', name: 'typed', message, ...more },
  ]);
  return typed.trim();
}

async function launchScenario(scenarios: ScenarioChoice[]): Promise<Launch> {
  const scenario = await select(
    'Which one?',
    scenarios.map((value) => ({
      name: printable(value.name),
      value,
      description: printable(value.description ?? `?- ${value.goal}.`),
    })),
  );
  const goal = await input('Goal:', { default: scenario.goal });
  return { file: scenario.file, goal: goal || scenario.goal, scenario };
}

async function launch(scenarios: ScenarioChoice[]): Promise<Launch> {
  const start = await select<{ file: string } | 'scenario' | 'path'>('What do you want to debug?', [
    ...(scenarios.length > 0
      ? [{ name: 'A bundled bug, to see how it works', value: 'scenario' as const }]
      : []),
    ...programsHere().map((file) => ({ name: printable(file), value: { file } })),
    { name: 'A file of mine: type its path', value: 'path' },
  ]);
  if (start === 'scenario') return launchScenario(scenarios);
  const file =
    start === 'path'
      ? await input('Prolog file:', { validate: (path) => isFile(path.trim()) || 'There is no such file.' })
      : start.file;
  return {
    file,
    goal: await input('Goal that goes wrong (none to start from a failing test):', {}),
    scenario: null,
  };
}

export async function promptLaunch(scenarios: ScenarioChoice[]): Promise<Launch | null> {
  try {
    return await launch(scenarios);
  } catch (error) {
    if (isPromptExit(error)) return null;
    throw error;
  }
}
