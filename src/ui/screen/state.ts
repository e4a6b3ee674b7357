/** The session's state, and what the screen adds to it. */
import type { Command } from '../../session/commands.js';
import type { State as SessionState } from '../../session/state.js';
import { type Position, startOf } from '../../session/view/position.js';
import type { Size } from '../panes/lines.js';

/** It starts afresh with each scene. */
export interface ScreenPosition extends Position {
  /** The first line shown of the card or verdict; null to follow the mark. */
  scroll: number | null;
  sourceTop: number | null;
  typing: { text: string[]; at: number } | null;
  page: { kind: 'help' | 'warnings'; scroll: number } | null;
}

export interface State extends ScreenPosition, SessionState {
  size: Size;
  /** How many times the clock has ticked since the work began. */
  ticks: number;
  /** How many of the messages were on the screen when a key was last pressed. They are no longer shown. */
  read: number;
  /** What the last key has to say to the session. */
  command?: Command;
}

export const positionIn = ({ view }: SessionState): ScreenPosition => ({
  ...startOf(view),
  scroll: null,
  sourceTop: null,
  typing: view?.kind === 'input' ? { text: [], at: 0 } : null,
  page: null,
});

export const initialState = (session: SessionState, size: Size): State => ({
  ...session,
  ...positionIn(session),
  size,
  ticks: 0,
  read: 0,
});
