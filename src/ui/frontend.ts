/** What the terminal's front ends have in common. */
import type { Diagnostic } from '../program/errors.js';
import type { Session } from '../session/session.js';

/** It draws a session and sends it commands until it is closed. Print nothing before that. */
export interface Frontend {
  /** Opens the person's editor. Returns what went wrong, or null. */
  edit(file: string, line: number): string | null;
  /** Gives the terminal back. */
  close(): void | Promise<void>;
}

export interface News {
  warn(warnings: Diagnostic[]): void;
  tell(message: string): void;
}

/** Passes on each message, and the warnings of each load, once. Those that are there already come first. */
export function followNews(session: Session, { warn, tell }: News): void {
  let warned: Diagnostic[] | null = null;
  let told = 0;
  const catchUp = (): void => {
    const { warnings, messages } = session.state;
    if (warnings !== warned && warnings.length > 0) warn((warned = warnings));
    const fresh = messages.slice(told);
    told = messages.length;
    fresh.forEach((message) => tell(message));
  };
  catchUp();
  session.subscribe(catchUp);
}
