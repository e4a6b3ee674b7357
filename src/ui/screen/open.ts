/** Puts the screen on the real terminal. */
import { setTimeout } from 'node:timers/promises';
import type { Session } from '../../session/session.js';
import { openEditor } from '../editor.js';
import type { Frontend } from '../frontend.js';
import type { FullScreen } from '../terminal.js';
import { Store } from './store.js';

const TICK_MS = 150;

/** Each frame of progress would hold up a quick start, so for this long there is none. */
const QUIET_MS = 500;

const firstView = (session: Session): Promise<unknown> =>
  Promise.race([session.next(), setTimeout(QUIET_MS, null, { ref: false })]);

export function openScreen(session: Session): Frontend {
  const store = new Store(session, {
    width: process.stdout.columns || 80,
    height: process.stdout.rows || 24,
  });
  const cancel = () => session.cancel();
  const clock = setInterval(() => session.state.work && store.dispatch({ type: 'tick' }), TICK_MS);
  let screen: FullScreen | null = null;
  let closed = false;

  // Until Ink has loaded and put the terminal in raw mode, Ctrl-C is a signal.
  process.on('SIGINT', cancel);
  const shown = Promise.all([import('./app.js'), firstView(session)])
    .then(async ([{ showApp }]) => {
      if (closed) return;
      screen = await showApp(store);
      screen.exited.then(cancel, (error) => session.cancel(error));
    })
    .catch((error) => session.cancel(error));

  return {
    edit: (file, line) => (screen ? screen.lend(() => openEditor(file, line)) : openEditor(file, line)),
    async close() {
      closed = true;
      clearInterval(clock);
      await shown;
      process.off('SIGINT', cancel);
      screen?.close();
    },
  };
}
