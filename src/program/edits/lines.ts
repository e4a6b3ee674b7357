/** A patch as whole lines: for a diff, and for writing a file. */
import { lastAtMost, lineStarts } from '../location.js';
import type { SourceFile } from '../program.js';
import { applyEdits, type Splice } from './edit.js';

/** Lines have their `\n`, but for a last line that lacks one. */
export interface LineEdit {
  /** From 0. */
  first: number;
  removed: string[];
  added: string[];
}

export const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

export function lineEdits(file: SourceFile, splices: Splice[]): LineEdit[] {
  const starts = lineStarts(file);
  const groups: { first: number; last: number; splices: Splice[] }[] = [];
  for (const splice of splices.toSorted((a, b) => a.from - b.from)) {
    const [first, last] = [splice.from, splice.to].map((offset) => lastAtMost(starts, offset));
    const group = groups.at(-1);
    if (group && first <= group.last + 1) Object.assign(group, { last, splices: [...group.splices, splice] });
    else groups.push({ first, last, splices: [splice] });
  }
  return groups.map(({ first, last, splices: own }) => {
    const start = starts[first];
    const text = file.text.slice(start, starts[last + 1]);
    const moved = own.map(({ from, to, after }) => ({ from: from - start, to: to - start, after }));
    const [removed, added] = [text, applyEdits(text, moved)].map(linesOf);
    for (; removed.length > 0 && removed.at(-1) === added.at(-1); removed.pop()) added.pop();
    for (; removed.length > 0 && removed[0] === added[0]; first++)
      [removed, added].forEach((lines) => lines.shift());
    return { first, removed, added };
  });
}

export interface DiffLine<Text = string> {
  sign: ' ' | '-' | '+';
  /** From 1: in the old text, or for an added line in the new. */
  line: number;
  text: Text;
}

/** Each hunk of a diff, with `context` lines round its changes. */
export function hunksOf<Text>(
  lines: Text[],
  edits: { first: number; removed: Text[]; added: Text[] }[],
  context: number,
): DiffLine<Text>[][] {
  const hunks: DiffLine<Text>[][] = [];
  const rows = (sign: DiffLine['sign'], texts: Text[], first: number): DiffLine<Text>[] =>
    texts.map((text, index) => ({ sign, line: first + index + 1, text }));
  let [shown, shift] = [-1, 0];
  for (const [index, { first, removed, added }] of edits.entries()) {
    const from = Math.max(0, shown, first - context);
    if (from > shown) hunks.push([]);
    const end = first + removed.length;
    shown = Math.min(end + context, edits[index + 1]?.first ?? lines.length);
    hunks[hunks.length - 1].push(
      ...rows(' ', lines.slice(from, first), from),
      ...rows('-', removed, first),
      ...rows('+', added, first + shift),
      ...rows(' ', lines.slice(end, shown), end),
    );
    shift += added.length - removed.length;
  }
  return hunks;
}
