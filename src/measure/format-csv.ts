/** A report as CSV: one line for each group of mutants and configuration. */
import type { Cost, Group, Report, Row } from './report.js';
import type { Ratio } from './statistics.js';

type Cell = string | number | undefined;
type Column = [name: string, cell: (row: Row) => Cell];

const ratioColumns = (name: string, of: (row: Row) => Ratio | null): Column[] => [
  [name, (row) => of(row)?.ratio],
  [`${name}_low`, (row) => of(row)?.low],
  [`${name}_high`, (row) => of(row)?.high],
];

const costColumns = (name: string, of: (row: Row) => Cost): Column[] => [
  ...(['mean', 'median', 'worst'] as const).map((key): Column => [`${name}_${key}`, (row) => of(row)[key]]),
  ...ratioColumns(`${name}_vs_unsliced`, (row) => of(row).againstUnsliced),
  ...ratioColumns(`${name}_vs_divide`, (row) => of(row).againstDivide),
];

const COLUMNS: Column[] = [
  ...(['strategy', 'slice', 'marks'] as const).map((key): Column => [key, (row) => row[key]]),
  ...costColumns('questions', (row) => row.questions),
  ...costColumns('characters', (row) => row.characters),
  ['marks_given', (row) => row.marksGiven],
  ...(['right', 'related', 'wrong', 'missing'] as const).map((grade): Column => [
    `verdicts_${grade}`,
    (row) => row.verdicts[grade],
  ]),
];

export function formatCsv({ overall, bySymptom, byProgram }: Report): string {
  const lines = (by: string, groups: Group[]): Cell[][] =>
    groups.flatMap(({ name, mutants, rows }) =>
      rows.map((row) => [by, name, mutants, ...COLUMNS.map(([, cell]) => cell(row))]),
    );
  return [
    ['by', 'group', 'mutants', ...COLUMNS.map(([name]) => name)],
    ...lines('all', [overall]),
    ...lines('symptom', bySymptom),
    ...lines('program', byProgram),
  ]
    .map((cells) => `${cells.map(field).join(',')}\n`)
    .join('');
}

function field(cell: Cell): string {
  if (typeof cell !== 'string') return cell === undefined ? '' : `${Number(cell.toFixed(4))}`;
  // A spreadsheet would take these for the start of a formula.
  const text = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
