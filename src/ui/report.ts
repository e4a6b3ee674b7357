/** Verdicts, errors and warnings, for the screen and for text that stays on the terminal. */
import type { Diagnostic, Place } from '../program/errors.js';
import type { Program } from '../program/program.js';
import type { Block, Report } from '../session/view/blocks.js';
import { exchangeRows } from '../session/view/exchange.js';
import { reportOf, tallyOf } from '../session/view/report.js';
import { hanging, indent, piece, spaces, wrapLine, type Line } from '../session/view/styled.js';
import { clip, expandTabs, printableLines, widthOf } from '../session/view/text.js';
import { cardLines, printoutLines } from './card.js';
import { toText } from './paint.js';
import { shortPath } from './paths.js';
import { clauseRows } from './source.js';

export interface FormatOptions {
  colour?: boolean;
  /** Where to wrap. By default nothing is wrapped. */
  width?: number;
}

/** The most cells that one call takes in a report. */
const LONGEST_CALL = 600;
/** How much of a source line is shown on each side of a fault. */
const CONTEXT = 60;
const UNWRAPPED = 100_000;

const placeText = ({ file, line, column }: Place): string =>
  [shortPath(file), line, line && column].filter(Boolean).join(':');

export const sentences = (texts: string[], width: number): Line[] =>
  texts.flatMap(printableLines).flatMap((text) => wrapLine([piece(text)], width));

const section = (title: string, lines: Line[]): Line[] => [[piece(title, 'bold')], ...indent(lines, 2)];

function diffLines({ diff }: Block & { kind: 'fix' }, { files }: Program, width: number): Line[] {
  const digits = String(Math.max(...diff.flatMap(({ lines }) => lines.map(({ line }) => line)))).length;
  return diff.flatMap(({ file, lines }, index) => [
    ...(file === (diff[index - 1]?.file ?? files[0].path) ? [] : [[piece(`  ${shortPath(file)}`, 'dim')]]),
    ...lines.flatMap(({ sign, line, text }) => {
      const style = sign === '+' ? 'good' : 'removed';
      const gutter = [piece(String(line).padStart(digits + 1), 'dim'), piece(` ${sign} `, style)];
      return wrapLine([piece(expandTabs(text.trimEnd()), style)], width - digits - 4, 6).map((row, at) => [
        ...(at === 0 ? gutter : [spaces(digits + 4)]),
        ...row,
      ]);
    }),
  ]);
}

export function blockLines(block: Block, program: Program, width: number): Line[] {
  switch (block.kind) {
    case 'headline': {
      const { title, place } = block;
      if (!place) return [[piece(title, 'bold')]];
      return wrapLine([piece(title, 'bad'), piece(' at '), piece(placeText(place), 'bold')], width);
    }
    case 'clause':
      return clauseRows(program, block.clause, block.terms, width, block.place);
    case 'values':
      return hanging([piece('  with ', 'dim')], [piece(block.texts.join(', '))], width);
    case 'cause':
      return hanging([piece(`${block.title}  `, 'bad')], [piece(block.text)], width);
    case 'fix':
      return [
        ...hanging([piece(`${block.title}  `, 'good')], [piece(block.summary, 'bold')], width),
        ...diffLines(block, program, width),
      ];
    case 'ask':
      return [
        ...hanging([piece(`${block.title}  `, 'bold')], [piece(block.card.prompt, 'key')], width),
        ...cardLines(block.card, width),
        ...printoutLines(block.card.printout, width, Infinity),
      ];
    case 'note':
      return wrapLine([piece(block.text, 'dim')], width);
    case 'text': {
      const call = block.call ? wrapLine([piece(clip(block.call, LONGEST_CALL), 'bold')], width - 2, 2) : [];
      return [...sentences(block.sentences, width), ...indent(call, 2)];
    }
    case 'remarks':
      return section(
        block.title,
        block.remarks.flatMap((remark) => {
          const place = remark.file === block.file ? `line ${remark.line}` : placeText(remark);
          return hanging([piece(`${place}  `, 'input')], [piece(remark.text)], width - 2);
        }),
      );
    case 'evidence':
      return section(
        block.title,
        exchangeRows(block.exchanges).flatMap(({ head, body }) =>
          hanging(head, [piece(clip(body[0].text, LONGEST_CALL))], width - 2),
        ),
      );
  }
}

/** A blank line parts the blocks, but for those that go with the one above. */
export const blocksLines = (blocks: Block[], program: Program, width: number): Line[] =>
  blocks
    .map((block) => ({ block, lines: blockLines(block, program, width) }))
    .filter(({ lines }) => lines.length > 0)
    .flatMap(({ block, lines }, index, all) => {
      const follows =
        index === 0 ||
        block.kind === 'values' ||
        (all[index - 1].block.kind === 'fix' && block.kind !== 'text');
      return follows ? lines : [[], ...lines];
    });

export const diagnosisLines = (diagnosis: Report, program: Program, width: number): Line[] =>
  blocksLines(reportOf(diagnosis), program, width);

/** The verdict, or why there is none. It has no final newline. */
export function formatDiagnosis(diagnosis: Report, program: Program, options: FormatOptions = {}): string {
  const lines = diagnosisLines(diagnosis, program, options.width ?? UNWRAPPED);
  const tally = tallyOf(diagnosis);
  return toText(tally ? [...lines, [], [piece(tally, 'dim')]] : lines, options.colour);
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
