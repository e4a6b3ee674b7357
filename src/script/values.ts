/**
 * The free text at the end of an entry. It is written bare where that reads back the same, and otherwise as
 * a JSON string, so that any text fits on one line and none can act on a terminal.
 */
import { withoutComment } from './prolog-text.js';

export type TextKind = 'prolog' | 'path' | 'prose';

const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\uFEFF]/gu;

function unquoted(raw: string): string | null {
  if (!raw.startsWith('"')) return null;
  try {
    return JSON.parse(withoutComment(raw)) as string;
  } catch {
    return null;
  }
}

export function readValue(kind: TextKind, raw: string): string {
  const quoted = unquoted(raw.trim());
  if (quoted !== null) return quoted;
  if (kind === 'prose') return raw.trim();
  if (kind === 'prolog') return withoutComment(raw).trim();
  const path = raw.replace(/(?:^|\s)%(?:\s.*)?$/s, '').trim();
  return /^(['"]).+\1$/s.test(path) ? path.slice(1, -1) : path;
}

export function quote(text: string): string {
  const escape = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(UNSAFE, escape);
}

export const writeValue = (kind: TextKind, text: string): string =>
  text.search(UNSAFE) < 0 && readValue(kind, text) === text ? text : quote(text);
