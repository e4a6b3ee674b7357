/** Puts a front end before a session. */
import type { Session } from '../session/session.js';
import { printable } from '../session/view/text.js';
import type { Surroundings } from '../session/workspace.js';
import { followNews, type Frontend } from '../ui/frontend.js';
import { followWork } from '../ui/status.js';
import { printWarnings, warn } from './output.js';

/** The front end opens while the engine boots, and is closed before the result is returned. */
export async function attend<Result>(
  start: (edit: Surroundings['edit']) => Session<Result>,
  open: (session: Session) => Promise<Frontend>,
): Promise<Result> {
  const session = start(async (file, line) => (await opening).edit(file, line));
  const opening = open(session);
  opening.catch((error) => session.cancel(error));
  try {
    return await session.result;
  } finally {
    await (await opening).close();
  }
}

/** For a session that asks nothing: what it has to say goes to standard error. */
export function overhear<Result>(session: Session<Result>, { quiet = false } = {}): Promise<Result> {
  followNews(session, {
    warn: quiet ? () => {} : printWarnings,
    tell: (message) => warn(printable(message)),
  });
  return session.result.finally(followWork(session, { quiet: true }));
}
