import { forEachSlicer, meanSize, type Row, type Size } from './measure.js';

const HEADINGS = [
  'program',
  'clauses',
  'cases',
  'slices',
  'tree size',
  'undirected',
  'Definition 7',
  'Whittle',
];

const percent = ({ nodes, positions }: Size): string =>
  `${(100 * nodes).toFixed(1)}% / ${(100 * positions).toFixed(1)}%`;

/** The rows and their mean, in Markdown. Each size is in nodes / argument positions. */
export function formatTable(rows: Row[]): string {
  const means = forEachSlicer((slicer) => meanSize(rows.map(({ shares }) => shares[slicer])));
  const cells = [
    HEADINGS,
    ...rows.map(({ program, clauses, cases, slices, tree, shares }) => [
      program,
      ...[clauses, cases, slices].map(String),
      `${tree.nodes.toFixed(1)} / ${tree.positions.toFixed(1)}`,
      ...Object.values(shares).map(percent),
    ]),
    ['mean', '', '', '', '', ...Object.values(means).map(percent)],
  ];
  const widths = HEADINGS.map((_, i) => Math.max(...cells.map((row) => row[i].length)));
  const padded = cells.map((row) =>
    row.map((cell, i) => (i > 0 ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))),
  );
  padded.splice(
    1,
    0,
    widths.map((width, i) => '-'.repeat(width - 1) + (i > 0 ? ':' : '-')),
  );
  return padded.map((row) => `| ${row.join(' | ')} |`).join('\n');
}
