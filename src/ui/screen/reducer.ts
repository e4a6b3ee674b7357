/** How the screen's state changes. It scrolls and types; the session's `moveOf` does the rest. */
import type { QuestionView, State as SessionState, View } from '../../session/state.js';
import { bindingsIn, type Stroke, strokeOf } from '../../session/view/keys.js';
import { askedIn, bindingsAt, draftOf, excerptAt, moved, moveOf } from '../../session/view/position.js';
import { lineAt, lineCount } from '../../session/view/source.js';
import type { Size } from '../panes/lines.js';
import * as layout from './layout.js';
import { positionIn, type State } from './state.js';
import { edit, startTyping } from './typing.js';

export type Event =
  | { type: 'key'; key: string }
  | { type: 'session'; session: SessionState }
  | { type: 'tick' }
  | { type: 'resize'; size: Size };

type Change = Partial<State>;

const SCROLLING = ['move', 'page', 'edge'];

const scrolled = (sheet: layout.Sheet, scroll: number | null, stroke: Stroke): number =>
  moved(layout.topOf(sheet, scroll), stroke, sheet.height, 0, layout.lastTop(sheet));

/** How many rows of a pane, or tests, are in sight. */
function rowsInSight(state: State, view: View): number {
  const { height } = layout.bodySize(state);
  return 'card' in view ? height - layout.cardSheet(state, view).height - 1 : height >> 1;
}

function scrollSource(state: State, view: QuestionView, stroke: Stroke): Change {
  const { program, file: index, clause } = excerptAt(state, view);
  const file = program.files[index];
  const span = program.clauses[clause ?? -1]?.span;
  const height = rowsInSight(state, view);
  const last = Math.max(1, lineCount(file) - (height >> 1) + 1);
  const top = state.sourceTop ?? Math.max(1, (span ? lineAt(file, span.from) : 1) - (height >> 2));
  return { sourceTop: moved(top, stroke, height, 1, last) };
}

/** Null if the key does not scroll here. */
function scroll(state: State, view: View, stroke: Stroke): Change | null {
  if (!SCROLLING.includes(stroke.action)) return null;
  if (view.kind === 'verdict')
    return { scroll: scrolled(layout.verdictSheet(state, view), state.scroll, stroke) };
  if (view.kind === 'question' && state.focus === 'source') return scrollSource(state, view, stroke);
  if ('card' in view && state.focus === 'card' && stroke.action === 'page')
    return { scroll: scrolled(layout.cardSheet(state, view), state.scroll, stroke) };
  return null;
}

function onTyping(typing: NonNullable<State['typing']>, key: string): Change {
  if (key === 'escape') return { typing: null };
  if (key !== 'enter') return { typing: edit(typing, key) };
  const text = typing.text.join('');
  // The text stays until the session has taken it, so that a slip in it can be mended.
  return text.trim() ? { command: { action: 'expect', text } } : { typing: null };
}

function onInput(typing: NonNullable<State['typing']>, key: string): Change {
  if (key === 'enter') return { command: { action: 'type', line: typing.text.join('') } };
  if (key === 'ctrl-d' && typing.text.length === 0) return { command: { action: 'end-input' } };
  return { typing: edit(typing, key) };
}

function onPage(state: State, page: NonNullable<State['page']>, view: View, key: string): Change {
  const stroke = strokeOf(bindingsIn('page'), key);
  if (!stroke) return {};
  if (stroke.action === 'back') return { page: null };
  return { page: { ...page, scroll: scrolled(layout.pageSheet(state, view), page.scroll, stroke) } };
}

function onKey(state: State, view: View, key: string): Change {
  if (state.typing) return (view.kind === 'input' ? onInput : onTyping)(state.typing, key);
  if (state.page) return onPage(state, state.page, view, key);
  const begun = draftOf(view, key);
  if (begun) return { typing: { text: [begun], at: 1 } };
  const stroke = strokeOf(bindingsAt(state, view, state.warnings.length > 0), key);
  if (!stroke) return {};
  const { action } = stroke;
  if (action === 'help' || action === 'warnings') return { page: { kind: action, scroll: 0 } };
  const scrolling = scroll(state, view, stroke);
  if (scrolling) return scrolling;
  const { draft, ...move } = moveOf(state, view, stroke, rowsInSight(state, view) - 1);
  if (draft !== undefined) return { typing: startTyping(draft) };
  return move.command ? move : { ...move, scroll: null, sourceTop: null };
}

function changeOf(state: State, event: Event): Change {
  switch (event.type) {
    case 'key':
      return state.view ? { read: state.messages.length, ...onKey(state, state.view, event.key) } : {};
    case 'session': {
      const { session } = event;
      return {
        ...session,
        ...(askedIn(session.view) !== askedIn(state.view) && { typing: null }),
        ...(session.scene !== state.scene && positionIn(session)),
        ticks: session.work ? state.ticks : 0,
        read: Math.min(state.read, session.messages.length),
      };
    }
    case 'tick':
      return { ticks: state.ticks + 1 };
    case 'resize':
      return { size: event.size };
  }
}

export const reduce = (state: State, event: Event): State => ({
  ...state,
  command: undefined,
  ...changeOf(state, event),
});
