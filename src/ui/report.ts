/** Verdicts, errors and warnings, for the screen and for text that stays on the terminal. */
import type { Diagnosis, Remark, Verdict, VerdictKind } from '../diagnose/verdict.js';
import type { Diagnostic, Place } from '../program/errors.js';
import type { Program } from '../program/program.js';
import { exchangeRows } from './exchange.js';
import { clauseRows, shortPath } from './source.js';
import { hanging, indent, piece, spaces, toText, wrapLine, type Line } from './styled.js';
import { clip, count, expandTabs, printableLines, widthOf } from './text.js';

export interface FormatOptions {
  colour?: boolean;
  /** Where to wrap. By default nothing is wrapped. */
  width?: number;
}

const TITLES: Record<VerdictKind, string> = {
  'wrong-clause': 'Wrong clause in',
  'missing-case': 'Missing case in',
  'bad-call': 'Bad call made by',
  error: 'Error caused by',
  loop: 'Endless loop in',
};

/** The most cells that one call takes in a report. */
const LONGEST_CALL = 600;
/** How much of a source line is shown on each side of a fault. */
const CONTEXT = 60;
const UNWRAPPED = 100_000;

const placeText = ({ file, line, column }: Place): string =>
  [shortPath(file), line, line && column].filter(Boolean).join(':');

export const headline = (verdict: Verdict): Line => [
  piece(`${TITLES[verdict.kind]} ${verdict.predicate}`, 'bad'),
  piece(' at '),
  piece(placeText(verdict), 'bold'),
];

export const sentences = (texts: string[], width: number): Line[] =>
  texts.flatMap(printableLines).flatMap((text) => wrapLine([piece(text)], width));

const section = (title: string, lines: Line[]): Line[] =>
  lines.length > 0 ? [[piece(title, 'bold')], ...indent(lines, 2)] : [];

/** Remarks about `file` are placed by their line alone. */
const remarks = (title: string, list: Remark[], width: number, file?: string): Line[] =>
  section(
    title,
    list.flatMap((remark) => {
      const place = remark.file === file ? `line ${remark.line}` : placeText(remark);
      return hanging([piece(`${place}  `, 'input')], [piece(remark.text)], width - 2);
    }),
  );

const paragraphs = (blocks: Line[][]): Line[] =>
  blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? [[], ...block] : block));

function verdictBlocks(verdict: Verdict, program: Program, width: number): Line[][] {
  const { file, unchecked } = verdict;
  const evidence = exchangeRows(verdict.evidence).flatMap(({ head, body }) =>
    hanging(head, [piece(clip(body[0].text, LONGEST_CALL))], width - 2),
  );
  const caveat = `${count(unchecked, 'call')} of this clause went unchecked, outside the slice.`;
  return [
    wrapLine(headline(verdict), width),
    clauseRows(program, verdict.clause, verdict.slice, width),
    [
      ...sentences([verdict.summary], width),
      ...indent(wrapLine([piece(clip(verdict.instance, LONGEST_CALL), 'bold')], width - 2, 2), 2),
    ],
    remarks('Why no clause gives it', verdict.attempts, width, file),
    remarks('These constraints conflict', verdict.conflict, width, file),
    section('Evidence', evidence),
    remarks('The fault can also be here', verdict.related, width, file),
    sentences([...verdict.notes, ...(unchecked > 0 ? [caveat] : [])], width),
  ];
}

export function diagnosisLines(diagnosis: Diagnosis, program: Program, width: number): Line[] {
  const { verdict, symptom, notes, suspects } = diagnosis;
  if (verdict) return paragraphs(verdictBlocks(verdict, program, width));
  return paragraphs([
    [[piece(symptom === 'none' ? 'There is nothing to diagnose.' : 'No verdict.', 'bold')]],
    sentences(notes, width),
    remarks('Still under suspicion', suspects, width),
  ]);
}

/** The verdict, or why there is none. It has no final newline. */
export function formatDiagnosis(diagnosis: Diagnosis, program: Program, options: FormatOptions = {}): string {
  const lines = diagnosisLines(diagnosis, program, options.width ?? UNWRAPPED);
  const asked = diagnosis.questions.length;
  const tally = `${diagnosis.verdict ? 'Found with' : 'Stopped after'} ${count(asked, 'question')}.`;
  if (diagnosis.verdict || asked > 0) lines.push([], [piece(tally, 'dim')]);
  return toText(lines, options.colour);
}

/** The line of a fault with a caret under it. Of a long line, only the part around the fault is shown. */
function excerpt({ text, line, column }: Place, width: number): Line[] {
  if (!text) return [];
  const gutter = (label: string) => piece(`${label.padStart(String(line ?? '').length + 1)} │ `, 'dim');
  const chars = [...text];
  const at = (column ?? 1) - 1;
  const from = Math.max(0, at - Math.min(CONTEXT, Math.max(1, width - 20)));
  const before = (from > 0 ? '…' : '') + chars.slice(from, at).join('');
  const shown = clip(before + chars.slice(at).join(''), 3 * CONTEXT);
  const rows = [[gutter(String(line ?? '')), piece(shown)]];
  if (column) rows.push([gutter(''), spaces(widthOf(expandTabs(before))), piece('^', 'bad')]);
  return rows;
}

export function diagnosticLines({ severity, message, place }: Diagnostic, width: number): Line[] {
  const [first, ...rest] = printableLines(message.trimEnd());
  const opening = [
    ...(place ? [piece(`${placeText(place)}: `, 'bold')] : []),
    piece(`${severity}: `, severity === 'error' ? 'bad' : 'warning'),
    piece(first),
  ];
  return [
    ...wrapLine(opening, width, 2),
    ...rest.flatMap((text) => wrapLine([piece(text)], width, 2)),
    ...(place ? excerpt(place, width) : []),
  ];
}

/** `file:line:column: error: message`, then the source line and a caret. It has no final newline. */
export const formatDiagnostic = (diagnostic: Diagnostic, options: FormatOptions = {}): string =>
  toText(diagnosticLines(diagnostic, options.width ?? UNWRAPPED), options.colour);
