/** The user interface. Ink and inquirer are slow to import, so they load only when they are used. */
import type { Session } from '../session/session.js';
import type { Frontend } from './frontend.js';
import type { Launch, ScenarioChoice } from './launcher.js';

export type { Frontend } from './frontend.js';

/** Whether there is a terminal that can show the full screen. */
export const canOpenScreen = (): boolean =>
  Boolean(process.stdin.isTTY && process.stdout.isTTY) && process.env.TERM !== 'dumb';

/** The full screen. It returns at once, and Ink loads behind it. */
export const openScreen = async (session: Session): Promise<Frontend> =>
  (await import('./screen/open.js')).openScreen(session);

/**
 * Line-by-line prompts, all on standard error. On a terminal they are inquirer's; without one, answers are read
 * from standard input, and its end is "quit".
 */
export const openPlain = async (session: Session): Promise<Frontend> =>
  (await import('./plain/open.js')).openPlain(session);

/** Asks for a file or a bundled scenario, then a goal. Null if the user backs out. */
export const promptLaunch = async (scenarios: ScenarioChoice[]): Promise<Launch | null> =>
  (await import('./launcher.js')).promptLaunch(scenarios);
