/** Where the rows of a drawn proof tree go. One pass lists the rows; all else looks only at those in view. */
import { depthOf, type Outline, rowAfter } from '../session/view/outline.js';

export const ROW_HEIGHT = 28;
const INDENT = 20;
const LEAST_INDENT = 8;
/** The most levels that are told apart at once. */
const LEVELS = 40;

export interface Rows {
  /** The node of each row, in rising order. */
  nodes: Int32Array;
  /** For each node that is shown, the row of its last child that is; 0 if there is none. */
  lastChild: Int32Array;
}

export function rowsOf(outline: Outline): Rows {
  const { tree } = outline;
  const nodes = new Int32Array(tree.size);
  const lastChild = new Int32Array(tree.size);
  let rows = 0;
  for (let node: number | null = 0; node !== null; node = rowAfter(outline, node)) {
    if (node > 0) lastChild[tree.parent(node)] = rows;
    nodes[rows++] = node;
  }
  return { nodes: nodes.subarray(0, rows), lastChild };
}

export interface Drawing {
  /** The left edge of each row. */
  margins: number[];
  /** The edges, as an SVG path. */
  edges: string;
}

/** The rows `first` up to `end`. Where the tree is too deep for `room`, depths count from those in view. */
export function drawingOf(
  { tree }: Outline,
  { nodes, lastChild }: Rows,
  first: number,
  end: number,
  room: number,
): Drawing {
  const shown = [...nodes.subarray(first, end)];
  const depths = shown.map((node) => depthOf(tree, node));
  const deepest = Math.max(...depths);
  const base = deepest * INDENT <= room ? 0 : Math.max(0, Math.min(...depths) - 1, deepest - LEVELS);
  const step = Math.max(LEAST_INDENT, Math.min(INDENT, Math.floor(room / Math.max(1, deepest - base))));
  const margin = (node: number): number => Math.max(0, depthOf(tree, node) - base) * step;
  const middle = (row: number): number => (Math.min(row, end) - first + 0.5) * ROW_HEIGHT;
  const stem = (node: number, from: number): string =>
    lastChild[node] >= first && lastChild[node] > 0
      ? `M${margin(node) + 9.5} ${from}V${middle(lastChild[node])}`
      : '';

  let edges = '';
  for (
    let above = tree.parent(shown[0]), left = LEVELS;
    above >= 0 && left > 0;
    above = tree.parent(above), left--
  )
    edges += stem(above, 0);
  shown.forEach((node, index) => {
    const y = middle(first + index);
    edges += stem(node, y);
    if (node > 0) edges += `M${margin(tree.parent(node)) + 9.5} ${y}H${margin(node) + 10}`;
  });
  return { margins: shown.map(margin), edges };
}
