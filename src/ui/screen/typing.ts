/** A one-line editor, for an expected answer. */
import { clamp, piece, type Line } from '../../session/view/styled.js';
import type { ScreenPosition } from './state.js';

type Typing = NonNullable<ScreenPosition['typing']>;

/** Starts with the cursor inside the closing bracket, where the output usually is. */
export function startTyping(start: string): Typing {
  const text = [...start];
  return { text, at: text.length - (start.endsWith(')') ? 1 : 0) };
}

export function edit({ text, at }: Typing, key: string): Typing {
  const moves: Record<string, number> = { left: at - 1, right: at + 1, home: 0, end: text.length };
  const to = moves[{ 'ctrl-a': 'home', 'ctrl-e': 'end' }[key] ?? key];
  if (to !== undefined) return { text, at: clamp(to, 0, text.length) };
  if (key === 'ctrl-u') return { text: [], at: 0 };
  if (key === 'backspace' && at > 0) return { text: text.toSpliced(at - 1, 1), at: at - 1 };
  return [...key].length === 1 ? { text: text.toSpliced(at, 0, key), at: at + 1 } : { text, at };
}

/** The text with its cursor, moved left as far as it takes to keep that in view. */
export function typingLine({ text, at }: Typing, width: number): Line {
  const from = Math.max(0, at - Math.floor(width * 0.7));
  return [
    piece((from > 0 ? '…' : '') + text.slice(from, at).join('')),
    piece(text[at] ?? ' ', 'cursor'),
    piece(text.slice(at + 1).join('')),
  ];
}
