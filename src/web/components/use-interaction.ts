/** Where the person is within the session's view, and what their keys and clicks do. */
import { useEffect, useState } from 'react';
import type { Place } from '../../program/errors.js';
import type { Path } from '../../program/program.js';
import type { FixQuestion } from '../../repair/fix.js';
import type { Command } from '../../session/commands.js';
import type { View } from '../../session/state.js';
import { type Action, type Binding, type Stroke, strokeOf } from '../../session/view/keys.js';
import { askedIn, bindingsAt, draftOf, moveOf, type Position, startOf } from '../../session/view/position.js';
import type { Desk, DeskState } from '../desk.js';

/** It starts afresh with each scene. */
export interface PagePosition extends Position {
  /** The expected answer that is being typed. */
  draft?: string;
  /** The value in the tree whose slice is shown. */
  probe?: { node: number; path: Path };
}

/** A position, and what was on show when it was taken. */
interface Held {
  scene: string;
  asked?: FixQuestion;
  position: PagePosition;
}

export interface Interaction {
  /** Null once the session has ended. */
  view: View | null;
  position: PagePosition;
  bindings: (Binding & { action: Action })[];
  help: boolean;
  setHelp(shown: boolean): void;
  move(changes: Partial<PagePosition>): void;
  /** What a button does: the same as its key does on the card. */
  act(action: Action): void;
  /** False if the session is not waiting for it. */
  send(command: Command): boolean;
}

const KEYS: Record<string, string> = {
  ArrowUp: 'up',
  ArrowDown: 'down',
  ArrowLeft: 'left',
  ArrowRight: 'right',
};
const PAGE_ROWS = 12;

/** The browser does these better: Tab goes from pane to pane, panes scroll, and warnings are always in view. */
const NATIVE: Action[] = ['focus', 'warnings'];
const SCROLLING: Action[] = ['move', 'page', 'edge'];

/** A key as the key table names it; null if it belongs to the browser or to the control that has the focus. */
function nameOf({ key, target, ctrlKey, metaKey, altKey, repeat }: KeyboardEvent): string | null {
  const within = (controls: string) => target instanceof Element && target.closest(controls);
  if (ctrlKey || metaKey || altKey || within('input, select, textarea, dialog, .cm-editor')) return null;
  if ((key === 'Enter' || key === ' ') && within('button, a, summary')) return null;
  // A key that is held down must not answer question after question.
  if (repeat && !(key in KEYS)) return null;
  return KEYS[key] ?? (key.length > 1 ? key.toLowerCase() : key);
}

export function useInteraction(desk: Desk, state: DeskState, reveal: (place: Place) => void): Interaction {
  const { session, attempt } = state;
  const view = session && !session.ended ? session.view : null;
  const scene = `${attempt} ${view && session?.scene}`;
  const asked = askedIn(view);
  const [held, hold] = useState<Held>();
  const [help, setHelp] = useState(false);
  function positionOf(old: Held | undefined): PagePosition {
    if (old?.scene !== scene) return startOf(view);
    return old.asked === asked ? old.position : { ...old.position, draft: undefined };
  }
  const position = positionOf(held);
  const move = (changes: Partial<PagePosition>) =>
    hold((old) => ({ scene, asked, position: { ...positionOf(old), ...changes } }));
  const bindings = view
    ? bindingsAt(position, view, false).filter(({ action }) => !NATIVE.includes(action))
    : [];

  function strike(stroke: Stroke, from: Position): void {
    if (!view) return;
    if (stroke.action === 'edit' && view.kind === 'verdict') return reveal(view.diagnosis.verdict!);
    const { command, ...changes } = moveOf(from, view, stroke, PAGE_ROWS);
    if (command) desk.send(command);
    else move({ ...changes, ...('selection' in changes && { probe: undefined }) });
  }

  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey))
        return (event.preventDefault(), desk.run());
      // The focus may still be where the run was started.
      if (event.key === 'Escape' && !help && desk.send({ action: 'stop' })) return;
      const name = nameOf(event);
      const draft = name && view && draftOf(view, name);
      if (draft) return (event.preventDefault(), move({ draft }));
      if (name === '?') return setHelp(true);
      if (name === 'escape' && position.probe) return move({ probe: undefined });
      const stroke = name && !session?.work ? strokeOf(bindings, name) : null;
      if (!stroke || (view?.kind === 'verdict' && SCROLLING.includes(stroke.action))) return;
      if (stroke.action === 'page' && position.focus === 'card') return;
      event.preventDefault();
      strike(stroke, position);
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  });

  const act = (action: Action) => strike({ action, by: 1 }, { ...position, focus: 'card' });
  return { view, position, bindings, help, setHelp, move, act, send: (command) => desk.send(command) };
}
