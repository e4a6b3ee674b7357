import { useEffect, useMemo, useReducer } from 'react';
import { Labels } from '../../session/view/labels.js';
import { rowsAround, type OutlineRow } from '../../session/view/outline.js';
import { clamp, clipLine, piece, spaces, type Line } from '../../session/view/styled.js';
import type { Proof } from '../../tree/run.js';
import { Pane, type Size } from './lines.js';

export interface TreePaneProps extends Size {
  title: Line;
  proof: Proof;
  /** The row that is kept in view, with `›` beside it. All that lies above it must be open. */
  cursor: number;
  isOpen(node: number): boolean;
  /** Draws a row from the text of its call. */
  draw(node: number, label: string): Line;
}

/** The indent of each row. It is relative to the rows in view, so a call a million deep still has room. */
function indents(rows: OutlineRow[], cursor: number, most: number): number[] {
  const depths = rows.map(({ depth }) => depth);
  const here = depths[rows.findIndex(({ node }) => node === cursor)];
  const least = Math.min(...depths);
  const deepest = Math.max(...depths);
  const step = (deepest - least) * 2 <= most ? 2 : 1;
  const base = Math.max(least, Math.min(here - (most >> 1), deepest - most));
  return depths.map((depth) => clamp((depth - base) * step, 0, most));
}

/** The rows of a proof tree around a cursor. A row with calls folded under it ends in `+`. */
export function TreePane({ title, proof, cursor, isOpen, draw, width, height }: TreePaneProps) {
  const rows = rowsAround({ tree: proof.tree, isOpen }, cursor, height - 1);
  const labels = useMemo(() => new Labels(proof, width), [proof, width]);
  const [, redraw] = useReducer((times: number) => times + 1, 0);
  const nodes = rows.map(({ node }) => node);
  useEffect(() => labels.fetch(nodes, redraw), [labels, nodes.join()]);
  const margins = indents(rows, cursor, Math.floor(width / 3));
  const lines = rows.map(({ node, folded }, index) => {
    const line = [
      piece(node === cursor ? '›' : ' ', 'key'),
      spaces(margins[index]),
      ...draw(node, labels.of(node)),
    ];
    return folded ? [...clipLine(line, width - 2), piece(' +', 'dim')] : line;
  });
  return <Pane title={title} lines={lines} width={width} height={height} />;
}
