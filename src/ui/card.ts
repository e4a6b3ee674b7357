/** A card as lines of a terminal. */
import type { Card, Selection } from '../session/view/card.js';
import { type Printout, type Spot, windowOf } from '../session/view/printed.js';
import {
  clipLine,
  hanging,
  indent,
  type Line,
  lineWidth,
  piece,
  plainText,
  sliceLine,
  type Style,
  wrapLine,
} from '../session/view/styled.js';
import { foldTerm, wholeTerm } from '../session/view/term.js';
import { pad, widthOf } from '../session/view/text.js';

/** The lines under a card's prompt. With `whole`, nothing is folded: long terms are wrapped instead. */
export function cardLines(
  card: Card,
  width: number,
  selection: Selection | null = null,
  whole = false,
): Line[] {
  const { subject, rows, facts } = card;
  const column = Math.min(width >> 1, Math.max(0, ...[...rows, ...facts].map(({ label }) => widthOf(label))));
  const head = (label: string, style: Style): Line => [piece(`  ${pad(label, column)} `, style)];
  const room = width - 2;

  // Arguments that have rows of their own need not be written out twice.
  const repeated = rows.some(({ role }) => role !== 'answer');
  const title =
    typeof subject === 'string'
      ? subject
      : plainText(whole && !repeated ? wholeTerm(subject) : foldTerm(subject, room));
  const titleLines = hanging([], [piece(title, 'bold')], room);
  const rowLines = rows.flatMap(({ label, role, value, aside }, row) => {
    const start = head(label, role === 'input' ? 'input' : 'output');
    const marked = selection?.row === row ? selection.steps : null;
    const end = aside ? [piece(`  ${aside}`, 'dim')] : [];
    if (whole) return hanging(start, [...wholeTerm(value, marked), ...end], room);
    const space = room - lineWidth(start);
    return hanging(start, [...foldTerm(value, space, marked), ...clipLine(end, 2 * space)], room);
  });
  const factLines = facts.flatMap(({ label, text }) =>
    hanging(head(label, 'warning'), whole ? [piece(text)] : clipLine([piece(text)], 2 * room - 30), room),
  );
  return indent([...(whole ? titleLines : titleLines.slice(0, 3)), ...rowLines, ...factLines], 2);
}

/** At most `most` lines of what was printed, around the mark. With `Infinity`, long lines are wrapped and not cut. */
export function printoutLines(
  printout: Printout | undefined,
  width: number,
  most: number,
  spot: Spot | null = null,
): Line[] {
  if (!printout) return [];
  const { title, isCut, rows } = windowOf(printout, spot, most);
  const digits = String(printout.lines.length).length;
  const room = width - digits - 5;
  const lines = rows.flatMap(({ line, pieces }) =>
    (most === Infinity ? wrapLine(pieces, room) : [inView(pieces, room)]).map((part, at) => [
      piece(
        `${(at > 0 || line === printout.lines.length ? '' : String(line + 1)).padStart(digits)} │ `,
        'dim',
      ),
      ...part,
    ]),
  );
  return indent([[piece(title, 'bold'), ...(isCut ? [piece('; o shows all', 'dim')] : [])], ...lines], 2);
}

/** A line that is too long is cut, at its start too if the mark would be out of sight. */
function inView(line: Line, width: number): Line {
  const before = plainText(
    line.slice(
      0,
      Math.max(
        0,
        line.findIndex(({ style }) => style === 'cursor'),
      ),
    ),
  ).length;
  const fits = lineWidth(line) <= width || before <= width / 2;
  return clipLine(fits ? line : [piece('…', 'dim'), ...sliceLine(line, before - (width >> 2))], width);
}
