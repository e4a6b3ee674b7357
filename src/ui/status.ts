/** Where there is no full screen: the line on standard error that shows long work, and the key that stops it. */
import type { Session } from '../session/session.js';
import { clip, printable } from '../session/view/text.js';
import { soFar, workKeys } from '../session/view/work.js';

const [ESCAPE, CTRL_C] = ['\x1b', '\x03'];

let shown = false;

export const isLive = (): boolean => process.stderr.isTTY && process.env.TERM !== 'dumb';

/** Replaces the line. Null takes it away, as must be done before anything else is written. */
export function status(text: string | null): void {
  const { stderr } = process;
  if (isLive() && (shown || text))
    stderr.write(`\r\x1b[K${clip(printable(text ?? ''), (stderr.columns || 80) - 1)}`);
  shown = text !== null;
}

/** Reads single keys, and returns a function that gives the terminal back. */
function listen(session: Session): () => void {
  const { stdin } = process;
  const onKeys = (bytes: Buffer): void => {
    const keys = bytes.toString();
    if (keys.includes(CTRL_C)) session.cancel();
    else if (keys === ESCAPE && session.accepts('stop')) session.send({ action: 'stop' });
  };
  stdin.setRawMode(true).on('data', onKeys).resume();
  return () => void stdin.off('data', onKeys).setRawMode(false).pause();
}

/** Shows a session's work until the returned function is called. With `quiet`, only work that has become long. */
export function followWork(session: Session, { quiet = false } = {}): () => void {
  const hasKeys = isLive() && process.stdin.isTTY;
  let release: (() => void) | undefined;
  const rest = (): void => (release = void release?.());
  const unsubscribe = session.subscribe(() => {
    const { work, view } = session.state;
    if (work?.stop && hasKeys) release ??= listen(session);
    else rest();
    if (!work) return;
    const keys = workKeys(hasKeys ? work : null).map(([key, does]) => `${key}: ${does}`);
    if (soFar(work)) status(`${soFar(work)} · ${keys.join(' · ')} · ${work.doing}`);
    else if (!view && !quiet) status(work.doing);
  });
  return () => (unsubscribe(), rest(), status(null));
}
