/** The lines of each view, and how the screen is shared out. The reducer scrolls by the same numbers. */
import type { Diagnostic } from '../../program/errors.js';
import type { QuestionView, SymptomView, VerdictView, View } from '../../session/state.js';
import { clamp, hanging, indent, piece, wrapLine, type Line } from '../../session/view/styled.js';
import { count } from '../../session/view/text.js';
import { cardLines, printoutLines } from '../card.js';
import type { Size } from '../panes/lines.js';
import { diagnosisLines, diagnosticLines, sentences } from '../report.js';
import { helpLines } from './help.js';
import { hintLines } from './hint.js';
import type { State } from './state.js';

/** From this width there is room for a second column beside the question or the verdict. */
const WIDE = 120;
/** Below this width there is room for one pane only. */
export const NARROW = 64;
const TALL = 32;
const LEAST_PANE = 7;
const OUTPUT_LINES = 8;
const SHOWN_WARNINGS = 3;

/** What is left between the title and the bottom lines. */
export const bodySize = (state: State): Size => ({
  width: state.size.width,
  height: Math.max(1, state.size.height - 2 - (state.view ? hintLines(state, state.view).length : 1)),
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

function afterCard(state: State, view: SymptomView | QuestionView, width: number): Line[] {
  if (view.kind === 'symptom') {
    const warnings = state.warnings.slice(0, SHOWN_WARNINGS);
    return warningLines(warnings, width);
  }
  const { notes, history } = view.situation;
  const why = hanging([piece('Why: ', 'dim')], [piece(view.why, 'dim')], width);
  // The notes are the same for every question, so a small screen gives their room back after the first.
  const noted = history.length === 0 || state.opened || state.size.height >= TALL;
  return [[], ...why, ...sentences(noted ? notes : [], width)];
}

/** A question with its prompt. It leaves room for the panes, and is at least tall enough that they seldom move. */
export function cardSheet(state: State, view: SymptomView | QuestionView): Sheet {
  const width = (view.kind === 'question' ? mainWidth(state) : state.size.width) - 2;
  const { height } = bodySize(state);
  const printed = view.kind === 'symptom' || state.size.height >= TALL ? OUTPUT_LINES : OUTPUT_LINES / 2;
  const lines = indent(
    [
      [],
      ...wrapLine([piece(view.card.prompt, 'key')], width),
      ...cardLines(view.card, width, state.selection, state.opened),
      ...printoutLines(view.card.printout, width, state.opened ? Infinity : printed, state.selection?.spot),
      ...afterCard(state, view, width),
    ],
    1,
  );
  if (state.opened || height < 2 * LEAST_PANE) return { lines, height };
  // An answer's output and warnings matter more than the source under them.
  if (view.kind === 'symptom')
    return { lines, height: lines.length < height - LEAST_PANE ? lines.length + 1 : height };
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
