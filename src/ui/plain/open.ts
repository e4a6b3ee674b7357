/** Puts the plain prompts on the process's own streams. */
import type { Session } from '../../session/session.js';
import { openEditor } from '../editor.js';
import type { Frontend } from '../frontend.js';
import { toText, wantsColour } from '../paint.js';
import { followWork, isLive, status } from '../status.js';
import { prompt } from './frontend.js';
import { streamPrompter, type Prompter } from './prompter.js';

/** Where there is no margin, terms fold at this width. */
const PIPE_WIDTH = 200;

export async function openPlain(session: Session): Promise<Frontend> {
  const { stdin, stderr } = process;
  const width = stderr.isTTY ? (stderr.columns || 80) - 1 : PIPE_WIDTH;
  const prompter: Prompter =
    stdin.isTTY && isLive()
      ? (await import('./inquirer.js')).inquirerPrompter()
      : streamPrompter(stdin, stderr);
  const cancel = () => session.cancel();
  const unfollow = followWork(session);

  process.on('SIGINT', cancel);
  prompt(session, {
    prompter,
    width,
    status,
    write(lines) {
      status(null);
      if (lines.length > 0) stderr.write(`${toText(lines, wantsColour(stderr))}\n`);
    },
  });
  return {
    edit: openEditor,
    close() {
      unfollow();
      prompter.close();
      process.off('SIGINT', cancel);
    },
  };
}
