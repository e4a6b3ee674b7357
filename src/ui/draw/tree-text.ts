/** A sketch of a proof tree as lines of text. */
import { basename } from 'node:path';
import { ARROWS, segmentsOf } from '../../session/view/label.js';
import { type Line, piece, underline } from '../../session/view/styled.js';
import { count } from '../../session/view/text.js';
import type { Sketch, SketchNode } from './sketch.js';

/** Below this depth the indent stops growing, and each row gives its depth instead. */
const DEEPEST_INDENT = 24;

/** With a slice, `*` marks its nodes, and with `carets` a line of `^` marks its arguments. */
export function treeLines({ root, sliced }: Sketch, carets: boolean): Line[] {
  const lines: Line[] = [];
  const gutter = (marked: boolean): Line => (sliced ? [piece(marked ? '* ' : '  ', 'warning')] : []);
  const pending: { item: SketchNode | number; prefix: string; depth: number; last: boolean }[] = [
    { item: root, prefix: '', depth: 0, last: true },
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { item, prefix, depth, last } = next;
    const deep = depth > DEEPEST_INDENT;
    const branch = piece(depth === 0 ? '?- ' : prefix + (deep ? `[${depth}] ` : last ? '└─ ' : '├─ '), 'dim');
    if (typeof item === 'number') {
      lines.push([...gutter(false), branch, piece(`… ${count(item, 'more call')}`, 'dim')]);
      continue;
    }
    const line = [...gutter(item.inSlice), branch, ...describe(item)];
    const marks = carets ? underline(line, 'slice') : null;
    lines.push(line, ...(marks ? [marks] : []));
    const below = [...item.children, ...(item.omitted > 0 ? [item.omitted] : [])];
    const inner = depth === 0 || deep ? prefix : prefix + (last ? '   ' : '│  ');
    for (let i = below.length - 1; i >= 0; i--)
      pending.push({ item: below[i], prefix: inner, depth: depth + 1, last: i === below.length - 1 });
  }
  return lines;
}

function describe({ node, label, modes, marked, place, open }: SketchNode): Line {
  if (node === 0) return [piece(label, 'bold')];
  const where = place ? ` ${basename(place.file)}:${place.line}` : '';
  return [
    ...segmentsOf(label, modes, false).map(({ text, argument }) =>
      piece(text, argument !== null && marked[argument] ? 'slice' : 'plain'),
    ),
    piece(modes.length > 0 ? `  ${modes.map((mode) => ARROWS[mode]).join('')}` : '', 'input'),
    piece(`  #${node}${where}`, 'dim'),
    piece(open ? '  (did not return)' : '', 'bad'),
  ];
}
