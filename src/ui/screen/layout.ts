/** The lines of each view, and how the screen is shared out. The reducer scrolls by the same numbers. */
import { explainReason } from '../../diagnose/wording.js';
import type { Diagnostic } from '../../program/errors.js';
import type { Clause } from '../../program/program.js';
import { cardLines } from '../card.js';
import type { Size } from '../panes/lines.js';
import { diagnosisLines, diagnosticLines, sentences } from '../report.js';
import { clamp, hanging, indent, piece, wrapLine, type Line } from '../styled.js';
import { count, printableLines } from '../text.js';
import { helpLines } from './help.js';
import type { QuestionView, State, SymptomView, VerdictView, View } from './state.js';

/** From this width there is room for a second column beside the question or the verdict. */
const WIDE = 120;
/** Below this width there is room for one pane only. */
export const NARROW = 64;
const TALL = 32;
const LEAST_PANE = 7;
const OUTPUT_LINES = 8;
const SHOWN_WARNINGS = 3;

/** What is left between the title and the two bottom lines. */
export const bodySize = ({ size }: State): Size => ({
  width: size.width,
  height: Math.max(1, size.height - 3),
});

/** The width of the first column. */
export const mainWidth = ({ size, opened }: State): number =>
  size.width >= WIDE && !opened ? Math.floor(size.width * 0.56) : size.width;

/** Lines that scroll. */
export interface Sheet {
  lines: Line[];
  height: number;
}

export const lastTop = ({ lines, height }: Sheet): number => Math.max(0, lines.length - height);

/** The first line in view: `scroll`, or else what it takes to show the mark. */
export function topOf(sheet: Sheet, scroll: number | null): number {
  const marked = sheet.lines.findIndex((line) => line.some(({ style }) => style === 'cursor'));
  return clamp(scroll ?? marked - sheet.height + 3, 0, lastTop(sheet));
}

/** The lines in view. The last one says how much lies below, and `how` to get there. */
export function visible(sheet: Sheet, scroll: number | null, how: string): Line[] {
  const top = topOf(sheet, scroll);
  const lines = sheet.lines.slice(top, top + sheet.height);
  const below = lastTop(sheet) - top;
  if (below === 0 || lines.length < 2) return lines;
  return lines.with(-1, [piece(`   … ${count(below + 1, 'more line')}: ${how}`, 'dim')]);
}

const warningLines = (warnings: Diagnostic[], width: number): Line[] =>
  warnings.flatMap((warning) => [[], ...diagnosticLines(warning, width)]);

function outputLines(output: string, width: number, whole: boolean): Line[] {
  if (!output) return [];
  const all = printableLines(output.replace(/\n$/, ''));
  const shown = whole ? all : all.slice(-OUTPUT_LINES);
  const title =
    shown.length < all.length ? `It printed ${count(all.length, 'line')}; o shows all` : 'It printed';
  const lines = shown.flatMap((text) => (whole ? wrapLine([piece(text)], width - 2) : [[piece(text)]]));
  return [[], [piece(title, 'bold')], ...lines.map((line) => [piece('│ ', 'dim'), ...line])];
}

function afterCard(state: State, view: SymptomView | QuestionView, width: number): Line[] {
  if (view.kind === 'symptom') {
    const warnings = state.warnings.slice(0, SHOWN_WARNINGS);
    return [...outputLines(view.run.output, width, state.opened), ...warningLines(warnings, width)];
  }
  const { reason, notes, history } = view.situation;
  const why = hanging([piece('Why: ', 'dim')], [piece(explainReason(reason), 'dim')], width);
  // The notes are the same for every question, so a small screen gives their room back after the first.
  const noted = history.length === 0 || state.opened || state.size.height >= TALL;
  return [[], ...why, ...sentences(noted ? notes : [], width)];
}

/** A question with its prompt. It leaves room for the panes, and is at least tall enough that they seldom move. */
export function cardSheet(state: State, view: SymptomView | QuestionView): Sheet {
  const width = (view.kind === 'question' ? mainWidth(state) : state.size.width) - 2;
  const { height } = bodySize(state);
  const lines = indent(
    [
      [],
      ...wrapLine([piece(view.card.prompt, 'key')], width),
      ...cardLines(view.card, width, state.selection, state.opened),
      ...afterCard(state, view, width),
    ],
    1,
  );
  if (view.kind === 'symptom' || state.opened || height < 2 * LEAST_PANE) return { lines, height };
  return { lines, height: clamp(lines.length, Math.min(12, Math.floor(height * 0.45)), height - LEAST_PANE) };
}

export function verdictSheet(state: State, { diagnosis, run }: VerdictView): Sheet {
  const width = mainWidth(state) - 2;
  // An error here comes from an edit that did not load, which is what the user must see to first.
  const errors = state.warnings.filter(({ severity }) => severity === 'error');
  const lines = [...warningLines(errors, width), [], ...diagnosisLines(diagnosis, run.program, width)];
  return { lines: indent(lines, 1), height: bodySize(state).height };
}

export function pageSheet(state: State, view: View): Sheet {
  const { width, height } = bodySize(state);
  const lines =
    state.page?.kind === 'help' ? helpLines(state, view, width - 2) : warningLines(state.warnings, width - 2);
  return { lines: indent(lines, 1), height };
}

/** The clause in the source pane: that of the question, or of the call that the user has moved to. */
export function clauseShown({ cursor }: State, { situation, program }: QuestionView): Clause | null {
  const { proof, node, clause } = situation;
  if (proof && cursor !== (node ?? 0)) return proof.tree.clause(cursor);
  return clause === null ? null : program.clauses[clause];
}

/** The file in the source pane. */
export function fileShown(state: State, view: QuestionView): number {
  const defining = view.program.files.findIndex(({ path }) => path === view.question.file);
  return clauseShown(state, view)?.span?.file ?? Math.max(0, defining);
}
