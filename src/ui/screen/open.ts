/** Puts the screen on the real terminal. */
import { Cancelled } from '../../program/errors.js';
import { openEditor } from '../editor.js';
import type { Frontend } from '../frontend.js';
import type { FullScreen } from '../terminal.js';
import { screenFrontend } from './frontend.js';
import { Store } from './store.js';

const TICK_MS = 150;

export function openScreen(): Frontend {
  const store = new Store({ width: process.stdout.columns || 80, height: process.stdout.rows || 24 });
  const cancel = () => store.stop(new Cancelled());
  const clock = setInterval(() => store.getState().progress && store.dispatch({ type: 'tick' }), TICK_MS);
  let screen: FullScreen | null = null;
  let closed = false;

  // Until Ink has loaded and put the terminal in raw mode, Ctrl-C is a signal.
  process.on('SIGINT', cancel);
  const shown = import('./app.js')
    .then(async ({ showApp }) => {
      if (closed) return;
      screen = await showApp(store);
      screen.exited.then(cancel, (error) => store.stop(error));
    })
    .catch((error) => store.stop(error));

  return screenFrontend(store, {
    edit: (file, line) => (screen ? screen.lend(() => openEditor(file, line)) : openEditor(file, line)),
    async close() {
      if (closed) return;
      closed = true;
      clearInterval(clock);
      await shown;
      process.off('SIGINT', cancel);
      screen?.close();
    },
  });
}
