/** The `whittle` command. */
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { Cancelled, WhittleError } from '../program/errors.js';
import { addExamples } from './options.js';
import { describeError, errorJson, printJson, warn } from './output.js';
import { handleSignals, interrupt } from './signals.js';

/** Only the command that is named gets imported, so that it starts quickly. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['debug', async () => (await import('./debug.js')).debugCommand()],
  ['replay', async () => (await import('./replay.js')).replayCommand()],
  ['tree', async () => (await import('./tree.js')).treeCommand()],
  ['slice', async () => (await import('./slice.js')).sliceCommand()],
  ['measure', async () => (await import('./measure.js')).measureCommand()],
  ['web', async () => (await import('./web.js')).webCommand()],
  ['demo', async () => (await import('./demo.js')).demoCommand()],
]);

async function whittleCommand(name: string | undefined): Promise<Command> {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  const whittle = new Command('whittle')
    .description(
      'Finds the buggy clause of a Prolog program by asking a few questions about a run.\n' +
        'With no command, it asks what to debug.',
    )
    .version(version)
    .enablePositionalOptions();
  addExamples(whittle, 'whittle demo', "whittle debug sort.pl 'isort([3,1,2], S)'", 'whittle help debug');
  const named = COMMANDS.get(name ?? '');
  for (const command of await Promise.all((named ? [named] : [...COMMANDS.values()]).map((make) => make())))
    whittle.addCommand(command.exitOverride().showHelpAfterError(`See "whittle help ${command.name()}".`));
  return whittle.exitOverride().showHelpAfterError('See "whittle help".');
}

async function dispatch(args: string[]): Promise<void> {
  if (args.length === 0 && process.stdin.isTTY && process.stdout.isTTY)
    return (await import('./launcher.js')).launch();
  const whittle = await whittleCommand(args[0]);
  await whittle.parseAsync(args, { from: 'user' });
}

/** Returns the exit status. */
function report(error: unknown, json: boolean): number {
  if (error instanceof CommanderError) {
    // Commander has printed the message or the help.
    if (error.exitCode === 0) return 0;
    if (json) printJson({ error: errorJson(new WhittleError(error.message.replace(/^error: /, ''))) });
    return 2;
  }
  warn(error instanceof Cancelled ? error.message : describeError(error));
  if (json) printJson({ error: errorJson(error) });
  return error instanceof Cancelled ? 130 : 2;
}

export async function main(args: string[]): Promise<void> {
  const json = args.includes('--json');
  handleSignals();
  process.on('uncaughtException', (error) => {
    interrupt();
    // Reported last of all, once the screen has given the terminal back.
    process.on('exit', () => (process.exitCode = report(error, json)));
    process.exit();
  });
  try {
    await dispatch(args);
  } catch (error) {
    process.exitCode = report(error, json);
    interrupt();
  }
}
