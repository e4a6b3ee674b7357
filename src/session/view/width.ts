/** How many cells text takes. The bundle gives this to Ink too, in the place of `string-width`. */
import stringWidth from 'string-width';

/** ASCII, and the marks and lines that the screen is drawn with. */
export const NARROW = /^[ -~«·»•…‹›←-↓↕─-╿▲▸▼▾✓✗⟦⟧⠀-⣿]*$/;
// eslint-disable-next-line no-control-regex
const COLOUR = /\x1b\[[\d;]*m/g;

/** The first look at any other character compiles the emoji tables, which takes a fifth of the start-up. */
export default function width(text: string): number {
  const bare = text.replace(COLOUR, '');
  return NARROW.test(bare) ? bare.length : stringWidth(text);
}
