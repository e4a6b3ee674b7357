/** A report as a bar chart of mean questions. All its text is Whittle's own, so none needs escaping. */
import { count } from '../session/view/text.js';
import { describeSlicing } from './configuration.js';
import type { Report, Row } from './report.js';

const WIDTH = 760;
const MARGIN = 20;
const TOP = 88;
const ROW = 20;
const GROUP_GAP = 12;
const BAR_LEFT = 300;
const BAR_SPAN = 270;

const INK = '#1f2328';
const FAINT = '#59636e';
const FILLS = { relevant: '#0969da', data: '#80b8f0', none: '#9ea7b1' };

export function formatSvg({ overall: { rows, mutants }, byProgram }: Report): string {
  const longest = Math.max(...rows.map((row) => row.questions.mean), 1);
  const programs = byProgram.filter((group) => group.mutants > 0).length;
  const title = 'Mean questions to find a bug';
  const parts = [
    text(MARGIN, 30, title, 'font-size="17" font-weight="600"'),
    text(MARGIN, 50, `${count(mutants, 'one-edit mutant')} of ${count(programs, 'program')}`, faint()),
    text(WIDTH - MARGIN, TOP - 24, 'against divide without a slice', faint('end')),
    text(WIDTH - MARGIN, TOP - 8, '(95% interval)', faint('end')),
  ];
  let y = TOP;
  rows.forEach((row, index) => {
    if (row.strategy !== rows[index - 1]?.strategy) {
      if (index > 0) y += GROUP_GAP;
      parts.push(text(MARGIN, y + 14, row.strategy, 'font-weight="600"'));
    }
    parts.push(...barOf(row, y, longest));
    y += ROW;
  });
  const height = y + MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="${INK}">`,
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${height}" fill="#ffffff"/>`,
    ...parts,
    '</svg>\n',
  ].join('\n');
}

function barOf(row: Row, y: number, longest: number): string[] {
  const { mean, againstDivide: against } = row.questions;
  const length = Math.round((mean / longest) * BAR_SPAN);
  const ratio =
    against && `${against.ratio.toFixed(2)} (${against.low.toFixed(2)}–${against.high.toFixed(2)})`;
  return [
    text(BAR_LEFT - 8, y + 14, describeSlicing(row), faint('end')),
    `<rect x="${BAR_LEFT}" y="${y + 2}" width="${length}" height="${ROW - 4}" rx="2" fill="${FILLS[row.slice]}"/>`,
    text(BAR_LEFT + length + 6, y + 14, mean.toFixed(2)),
    ...(ratio ? [text(WIDTH - MARGIN, y + 14, ratio, 'text-anchor="end"')] : []),
  ];
}

const faint = (anchor = 'start'): string => `fill="${FAINT}" text-anchor="${anchor}"`;

const text = (x: number, y: number, content: string, attributes = ''): string =>
  `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${content}</text>`;
