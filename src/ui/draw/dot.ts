/** A sketch of a proof tree in Graphviz's language, and as a picture. */
import { basename } from 'node:path';
import { ARROWS, LEGEND, segmentsOf } from '../../session/view/label.js';
import { clip, count } from '../../session/view/text.js';
import type { Mode } from '../../tree/value.js';
import type { Sketch, SketchNode } from './sketch.js';

const LONGEST = 200;
const STAND_INS: Record<Mode, string> = { inherited: 'i', synthesized: 's', dual: 'd' };
const COLOURS = {
  text: '#1f2328',
  faint: '#6e7781',
  line: '#afb8c1',
  fill: '#f6f8fa',
  annotation: '#0969da',
  sliceText: '#b3261e',
  sliceLine: '#bf8700',
  sliceFill: '#fff1b8',
};

/** For an HTML-like label. Graphviz expands `\N` and its like even there. */
const escape = (text: string): string =>
  clip(text, LONGEST)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"[\]]/g, (char) => `&#${char.charCodeAt(0)};`)
    .replaceAll('\\', '\\\\');

export function toDot({ nodes, sliced }: Sketch, title = '', signs = ARROWS): string {
  const caption = [title, LEGEND].filter(Boolean).map((line) => `${escape(line)}<br align="left"/>`);
  const lines = [
    `graph [ordering=out, nodesep=0.25, ranksep=0.3, pad=0.2, bgcolor="white", fontname="Helvetica", fontsize=11, fontcolor="${COLOURS.faint}", labeljust=l, label=< <br/>${caption.join('')}>];`,
    `node [shape=box, style="rounded,filled", margin="0.14,0.06", fontname="Courier", fontsize=12, color="${COLOURS.line}", fillcolor="${COLOURS.fill}", fontcolor="${sliced ? COLOURS.faint : COLOURS.text}"];`,
    `edge [dir=none, color="${COLOURS.line}"];`,
  ];
  const inSlice = `color="${COLOURS.sliceLine}", penwidth=2`;
  for (const parent of nodes) {
    const id = `n${parent.node}`;
    const look = parent.inSlice
      ? `, ${inSlice}, fillcolor="${COLOURS.sliceFill}", fontcolor="${COLOURS.text}"`
      : '';
    lines.push(`${id} [label=<${labelOf(parent, signs)}>${look}];`);
    for (const child of parent.children)
      lines.push(`${id} -> n${child.node}${parent.inSlice && child.inSlice ? ` [${inSlice}]` : ''};`);
    if (parent.omitted === 0) continue;
    lines.push(`${id}_more [label="… ${count(parent.omitted, 'more call')}", shape=plaintext, style=""];`);
    lines.push(`${id} -> ${id}_more [style=dashed];`);
  }
  return `digraph proof {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

function labelOf(
  { node, label, modes, marked, place, open }: SketchNode,
  signs: Record<Mode, string>,
): string {
  if (node === 0) return escape(`?- ${label}`);
  const call = segmentsOf(label, modes, true).map(({ text, argument }) => {
    if (argument === null) return escape(text);
    const value = escape(text.slice(ARROWS[modes[argument]].length));
    const shown =
      value && marked[argument] ? `<font color="${COLOURS.sliceText}"><b>${value}</b></font>` : value;
    return `<font color="${COLOURS.annotation}">${signs[modes[argument]]}</font>${shown}`;
  });
  const note = [`#${node}`, place && `${basename(place.file)}:${place.line}`, open && 'did not return'];
  const small = `<font point-size="9" color="${COLOURS.faint}">${escape(note.filter(Boolean).join(' '))}</font>`;
  return `<table border="0" cellpadding="0" cellspacing="1"><tr><td>${call.join('')}</td></tr><tr><td>${small}</td></tr></table>`;
}

/** This Graphviz has no fonts, and measures text by its bytes. So letters stand in for the arrows in the layout. */
export async function toSvg(sketch: Sketch, title?: string): Promise<string> {
  const { instance } = await import('@viz-js/viz');
  let svg = (await instance()).renderString(toDot(sketch, title, STAND_INS), { format: 'svg' });
  for (const mode of Object.keys(ARROWS) as Mode[])
    svg = svg.replaceAll(
      `"${COLOURS.annotation}">${STAND_INS[mode]}<`,
      `"${COLOURS.annotation}">${ARROWS[mode]}<`,
    );
  return svg;
}
