/** Puts the plain prompts on the process's own streams. */
import type { Session } from '../../session/session.js';
import { clip } from '../../session/view/text.js';
import { openEditor } from '../editor.js';
import type { Frontend } from '../frontend.js';
import { toText, wantsColour } from '../paint.js';
import { prompt } from './frontend.js';
import { streamPrompter, type Prompter } from './prompter.js';

/** Where there is no margin, terms fold at this width. */
const PIPE_WIDTH = 200;

export async function openPlain(session: Session): Promise<Frontend> {
  const { stdin, stderr } = process;
  const live = stderr.isTTY && process.env.TERM !== 'dumb';
  const width = stderr.isTTY ? (stderr.columns || 80) - 1 : PIPE_WIDTH;
  const prompter: Prompter =
    stdin.isTTY && live ? (await import('./inquirer.js')).inquirerPrompter() : streamPrompter(stdin, stderr);
  const cancel = () => session.cancel();
  let statusShown = false;

  function status(text: string | null) {
    if (live && (statusShown || text)) stderr.write(`\r\x1b[K${clip(text ?? '', width)}`);
    statusShown = text !== null;
  }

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
      status(null);
      prompter.close();
      process.off('SIGINT', cancel);
    },
  };
}
