/** Styled text on a terminal. */
import { type Line, plainText, type Style } from '../session/view/styled.js';

/** The SGR codes of each style, with colour and without. */
const STYLES: Record<Style, [string, string]> = {
  plain: ['', ''],
  dim: ['2', '2'],
  bold: ['1', '1'],
  key: ['1;36', '1'],
  input: ['36', ''],
  output: ['35', ''],
  good: ['32', ''],
  bad: ['1;31', '1'],
  removed: ['31', ''],
  warning: ['33', ''],
  slice: ['1;4;33', '1;4'],
  faint: ['4', '4'],
  cursor: ['7', '7'],
};

/** Whether to write colour to a stream. It follows NO_COLOR and FORCE_COLOR. */
export function wantsColour(stream: { isTTY?: boolean }): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return Boolean(stream.isTTY) && TERM !== 'dumb';
}

/** A line for a terminal. Without colour it still has bold, underline and inverse. */
export const paint = (line: Line, colour: boolean): string =>
  line
    .map(({ text, style }) => {
      const codes = STYLES[style][colour ? 0 : 1];
      if (!codes || !text) return text;
      return `${codes.replace(/(\d+);?/g, '\x1b[$1m')}${text}\x1b[0m`;
    })
    .join('');

/** Lines for a stream: painted if `colour`, else bare text. */
export const toText = (lines: Line[], colour = false): string =>
  lines.map((line) => (colour ? paint(line, true) : plainText(line)).trimEnd()).join('\n');
