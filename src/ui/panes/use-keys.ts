import { useInput, type Key } from 'ink';

const NAMED: [keyof Key, string][] = [
  ['upArrow', 'up'],
  ['downArrow', 'down'],
  ['leftArrow', 'left'],
  ['rightArrow', 'right'],
  ['pageUp', 'pageup'],
  ['pageDown', 'pagedown'],
  ['home', 'home'],
  ['end', 'end'],
  ['return', 'enter'],
  ['escape', 'escape'],
  ['tab', 'tab'],
  ['backspace', 'backspace'],
  // Most terminals send DEL for the backspace key.
  ['delete', 'backspace'],
];

const CHARACTERS: Record<string, string> = { '\r': 'enter', '\n': 'enter', '\t': 'tab', '\x7f': 'backspace' };

const nameOf = (char: string): string =>
  CHARACTERS[char] ?? (char < ' ' ? `ctrl-${String.fromCharCode(char.charCodeAt(0) + 96)}` : char);

function namesOf(input: string, key: Key): string[] {
  const named = NAMED.find(([flag]) => key[flag]);
  if (named) return [named[1]];
  if (key.ctrl) return [`ctrl-${input}`];
  // Keys that were typed ahead or pasted come as one string.
  return key.meta ? [] : [...input].map(nameOf);
}

/** Calls `onKey` once for each key: with its character, or a name such as `up`, `enter` or `ctrl-c`. */
export function useKeys(onKey: (key: string) => void): void {
  useInput((input, key) => namesOf(input, key).forEach((name) => onKey(name)));
}
