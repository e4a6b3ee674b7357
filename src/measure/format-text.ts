/** A report as tables for a terminal of 80 columns. */
import type { StrategyName } from '../diagnose/verdict.js';
import { clip, count, pad, widthOf } from '../session/view/text.js';
import { describeSlicing, sameConfiguration, unsliced } from './configuration.js';
import type { FixRow } from './fix-trial.js';
import type { Group, Report, Row } from './report.js';
import type { Ratio } from './statistics.js';

const BAR_WIDTH = 10;
const NAME_WIDTH = 22;
const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];

export function formatText(report: Report): string {
  const sections = [introduction(report)];
  if (report.overall.mutants > 0) {
    const { rows } = report.overall;
    const lead = `${rows[0].strategy}, ${describeSlicing(rows[0])}`;
    sections.push(
      questionsTable(rows),
      effortTable(rows),
      [`By symptom: mean questions of ${lead}`, ...groupsTable(report.bySymptom)],
      [`By program: mean questions of ${lead}`, ...groupsTable(report.byProgram)],
      [
        'A ratio is of means, with its 95% interval; below 1 is a saving. "Unsliced" is',
        'the same strategy without a slice; "divide" and "top-down" have no slice either.',
        '"Related" verdicts are right, but name the edited clause only as a related one.',
      ],
    );
  }
  if (report.fixes.length > 0) sections.push(fixesTable(report.fixes));
  return sections.map((lines) => `${lines.join('\n')}\n`).join('\n');
}

function introduction({ overall, made, byProgram, setAside, seed, confirm }: Report): string[] {
  const reasons = Object.entries(setAside).map(([reason, mutants]) => `${mutants} ${reason}`);
  const programs = count(byProgram.length, 'program');
  return [
    `Debugged ${overall.mutants} of ${count(made, 'mutant')} of ${programs} (seed ${seed}${confirm ? ', confirmed' : ''}).`,
    ...(reasons.length > 0 ? [`Set aside: ${reasons.join(', ')}.`] : []),
  ];
}

function questionsTable(rows: Row[]): string[] {
  const longest = Math.max(...rows.map((row) => row.questions.mean));
  return byStrategy(['Questions', '', 'mean', 'med', 'max', 'vs unsliced', 'vs divide'], rows, (row) => {
    const { mean, median, worst, againstUnsliced, againstDivide } = row.questions;
    return [
      bar(mean, longest),
      mean.toFixed(2),
      `${median}`,
      `${worst}`,
      row.slice === 'none' ? '' : ratio(againstUnsliced),
      ratio(againstDivide),
    ];
  });
}

function effortTable(rows: Row[]): string[] {
  const heading = ['Reading, verdicts', 'characters', 'vs divide', 'marks', 'wrong', 'missing', 'related'];
  return byStrategy(heading, rows, ({ characters, marksGiven, verdicts }) => [
    characters.mean.toFixed(0),
    ratio(characters.againstDivide),
    marksGiven.toFixed(2),
    ...[verdicts.wrong, verdicts.missing, verdicts.related].map(String),
  ]);
}

function fixesTable(rows: FixRow[]): string[] {
  const body = rows.map(({ start, mutants, questions, fixQuestions, firstFix }) => [
    ` result ${start}`,
    `${mutants}`,
    ...[questions, fixQuestions].map((each) => each.toFixed(2)),
    ...[firstFix.right, firstFix.wrong, firstFix.untried, firstFix.none].map(String),
  ]);
  return [
    ...align([
      ['Fixes', 'mutants', 'questions', 'for the fix', 'right', 'wrong', 'untried', 'none'],
      ...body,
    ]),
    'A first fix is right if it does as the original on goals that nobody was asked',
    'about. Mutants flatter: they are undone by the very edits that made them.',
  ];
}

function byStrategy(heading: string[], rows: Row[], cells: (row: Row) => string[]): string[] {
  const body = rows.flatMap((row, index) => [
    ...(row.strategy === rows[index - 1]?.strategy ? [] : [[row.strategy]]),
    [` ${describeSlicing(row).replace(/(?<!no) marks/, '')}`, ...cells(row)],
  ]);
  return align([heading, ...body]);
}

function groupsTable(groups: Group[]): string[] {
  const body = groups.map(({ name, mutants, rows }) => {
    const start = [clip(name, NAME_WIDTH), `${mutants}`];
    if (mutants === 0) return start;
    const [{ strategy, questions, verdicts }] = rows;
    const baseline = (of: StrategyName) =>
      rows.find((row) => sameConfiguration(row, unsliced(of)))?.questions.mean.toFixed(2) ?? '';
    const baselines = [strategy, 'top-down' as const, 'divide' as const].map(baseline);
    return [...start, questions.mean.toFixed(2), ...baselines, `${verdicts.wrong}`, `${verdicts.missing}`];
  });
  return align([['', 'mutants', 'mean', 'unsliced', 'top-down', 'divide', 'wrong', 'missing'], ...body]);
}

function ratio(value: Ratio | null): string {
  if (!value) return '-';
  const short = (bound: number) => bound.toFixed(2).replace(/^0/, '');
  return `${value.ratio.toFixed(2)} ${short(value.low)}-${short(value.high)}`;
}

function bar(value: number, longest: number): string {
  const eighths = longest > 0 ? Math.round((value / longest) * BAR_WIDTH * 8) : 0;
  return ('█'.repeat(eighths >> 3) + EIGHTHS[eighths & 7]).padEnd(BAR_WIDTH);
}

/** The first column is set left, and the others right. */
function align(table: string[][]): string[] {
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => widthOf(row[column] ?? ''))));
  return table.map(([first, ...rest]) =>
    [pad(first, widths[0]), ...rest.map((cell, index) => cell.padStart(widths[index + 1]))]
      .join(' ')
      .trimEnd(),
  );
}
