import inquirer from 'inquirer';
import { Cancelled } from '../../program/errors.js';
import type { Prompter } from './prompter.js';

/** Whether an inquirer prompt was left with Ctrl-C or Ctrl-D, or aborted. */
export const isPromptExit = (error: unknown): boolean =>
  error instanceof Error && ['ExitPromptError', 'AbortPromptError'].includes(error.name);

/** Prompts on standard error, so that standard output can go to a file. */
export function inquirerPrompter(): Prompter {
  async function ask<T>(question: object, signal: AbortSignal): Promise<T | null> {
    const prompt = inquirer.createPromptModule({ output: process.stderr, signal });
    try {
      const { reply } = await prompt([{ type: 'input', name: 'reply', message: '', ...question }]);
      return reply as T;
    } catch (error) {
      if (!isPromptExit(error)) throw error;
      if (String(error).includes('SIGINT')) throw new Cancelled();
      return null;
    }
  }
  return {
    line: (message, signal) => ask({ message }, signal),
    select(message, names, signal) {
      const choices = names.map((name, value) => ({ name, value }));
      return ask({ type: 'select', message, choices, pageSize: 14, loop: false }, signal);
    },
    close() {},
  };
}
