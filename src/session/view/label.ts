/** The text of a call, cut up so that each argument can be annotated and marked by itself. */
import type { Mode } from '../../tree/value.js';
import { clip, widthOf } from './text.js';

/** An argument is never cut to fewer cells than this. */
const SHORTEST = 4;

export const ARROWS: Record<Mode, string> = { inherited: '↓', synthesized: '↑', dual: '↕' };

export const LEGEND = '↓ inherited (ground at the call)  ↑ synthesized (at success)  ↕ dual';

export interface Segment {
  text: string;
  /** The index of the argument that it is, if it is one. */
  argument: number | null;
}

/** Quoted text, which may have been cut short, or any other character. */
const TOKEN = /'(?:\\.|[^'\\])*'?|"(?:\\.|[^"\\])*"?|./gsu;
const FUNCTOR = /^(?:(?:[\p{L}\p{N}_]+|'(?:\\.|[^'\\])*'):?)+\(/u;

/** With `arrows`, each argument starts with its annotation. A call written as an operator has them after it. */
export function segmentsOf(label: string, modes: Mode[], arrows: boolean): Segment[] {
  const plain = (text: string): Segment => ({ text, argument: null });
  const marked = (text: string, argument: number): Segment => ({
    text: (arrows ? ARROWS[modes[argument]] : '') + text,
    argument,
  });
  const opening = FUNCTOR.exec(label)?.[0];
  const args = opening ? splitArguments(label.slice(opening.length)) : null;
  if (!opening || !args || args.length > modes.length)
    return [plain(label), ...(arrows ? modes.flatMap((_, i) => [plain(i ? '' : ' '), marked('', i)]) : [])];
  const inside = modes.flatMap((_, i) => [plain(i ? ',' : opening), marked(args[i] ?? '…', i)]);
  return [...inside, plain(')')];
}

/** Null if something follows the closing bracket. */
function splitArguments(text: string): string[] | null {
  const args = [''];
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if ('([{'.includes(token)) depth++;
    if (')]}'.includes(token) && --depth < 0) return index === text.length - 1 ? args : null;
    if (token === ',' && depth === 0) args.push('');
    else args[args.length - 1] += token;
  }
  return args;
}

/** Cuts the longest arguments until the call fits, so that a long one does not push the others out of sight. */
export function fitSegments(segments: Segment[], room: number): Segment[] {
  const cut = (most: number) =>
    segments.map((each) => (each.argument === null ? each : { ...each, text: clip(each.text, most) }));
  const fits = (parts: Segment[]) => widthOf(parts.map(({ text }) => text).join('')) <= room;
  let most = Math.max(room, SHORTEST);
  while (most > SHORTEST && !fits(cut(most))) most--;
  return cut(most);
}
