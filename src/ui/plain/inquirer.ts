/** Whether an inquirer prompt was left with Ctrl-C or Ctrl-D, or aborted. */
export const isPromptExit = (error: unknown): boolean =>
  error instanceof Error && ['ExitPromptError', 'AbortPromptError'].includes(error.name);
