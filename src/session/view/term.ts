/** Writing a value so that it fits, and pointing into it. */
import type { Path } from '../../program/program.js';
import type { Value } from '../../tree/value.js';
import { clipLine, lineWidth, piece, plainText, sliceLine, type Line } from './styled.js';

/** A part of a value: at each level, an index into `partsOf`. Unlike a `Path`, a list item is one step. */
export type Steps = number[];

const SYMBOL = /[-+*/\\^<>=~:.?@#&$]/;
const WORD = /^[\p{L}']/u;

/** The arguments of a compound, or the items of a list and then its tail. */
export function partsOf(value: Value): Value[] {
  if (value.kind === 'compound') return value.args;
  if (value.kind !== 'list') return [];
  return value.tail ? [...value.items, value.tail] : value.items;
}

export const partAt = (value: Value, steps: Steps): Value =>
  steps.reduce((whole, step) => partsOf(whole)[step], value);

export function pathOf(value: Value, steps: Steps): Path {
  let whole = value;
  return steps.flatMap((step) => {
    const above = whole;
    whole = partsOf(above)[step];
    if (above.kind !== 'list') return [step + 1];
    return [...new Array<number>(step).fill(2), ...(step < above.items.length ? [1] : [])];
  });
}

/** The part at a path; null if there is none. The rest of a list counts as its first item. */
export function stepsOf(value: Value, path: Path): Steps | null {
  const steps: Steps = [];
  for (let whole = value, at = 0; at < path.length; whole = partsOf(whole)[steps[steps.length - 1]]) {
    if (whole.kind === 'more') break;
    let step = 0;
    if (whole.kind === 'list') {
      for (; path[at] === 2 && step < whole.items.length; at++) step++;
      if (step === whole.items.length && !whole.tail) return at === path.length ? steps : null;
      if (step < whole.items.length && at < path.length && path[at++] !== 1) return null;
    } else step = path[at++] - 1;
    if (!partsOf(whole)[step]) return null;
    steps.push(step);
  }
  return steps;
}

const ELLIPSIS = piece('…', 'dim');

/** Puts lines together, with a space where two tokens would otherwise read as one. */
const glue = (...parts: Line[]): Line =>
  parts.reduce((left, right) => {
    const fuse = SYMBOL.test(left.at(-1)?.text.at(-1) ?? '') && SYMBOL.test(right[0]?.text[0] ?? '');
    return [...left, ...(fuse ? [piece(' ')] : []), ...right];
  });

const commas = (parts: Line[]): Line =>
  parts.flatMap((part, index) => (index > 0 ? [piece(','), ...part] : part));

function writeCompound({ name, operator, brackets }: Value & { kind: 'compound' }, args: Line[]): Line {
  if (operator === null) return [piece(`${name}(`), ...commas(args), piece(')')];
  if (operator === 'braces') return [piece('{'), ...args[0], piece('}')];
  const bare = name === "','" || name === "'|'" ? name[1] : name;
  const gap = WORD.test(bare) ? ' ' : '';
  const apart = gap || (/^[\d(]/.test(args[0][0]?.text ?? '') ? ' ' : '');
  let line = glue(args[0], [piece(gap + bare)]);
  if (operator === 'prefix') line = glue([piece(bare + apart)], args[0]);
  if (operator === 'infix') line = glue(args[0], [piece(gap + bare + gap)], args[1]);
  return brackets ? [piece('('), ...line, piece(')')] : line;
}

/**
 * Each level down costs one from `budget`, and so does each place along a list; what it does not reach is folded.
 * The way to the `marked` part is free.
 */
function write(value: Value, budget: number, marked: Steps | null, at: Steps = []): Line {
  const line = writePart(value, budget, marked?.length === 0 ? null : marked, at);
  const placed = line.map((each) => (each.at ? each : { ...each, at }));
  if (marked?.length !== 0) return placed;
  return [{ ...piece('«'), at }, ...placed, { ...piece('»'), at }].map((each) => ({
    ...each,
    style: 'cursor',
  }));
}

function writePart(value: Value, budget: number, marked: Steps | null, at: Steps): Line {
  if (value.kind === 'var') return [piece(value.name)];
  if (value.kind === 'atomic') return [piece(value.text)];
  if (value.kind === 'more') return [{ ...ELLIPSIS, at: at.slice(0, -1) }];
  const part = (each: Value, index: number, cost: number) =>
    index === marked?.[0]
      ? write(each, budget, marked.slice(1), [...at, index])
      : write(each, budget - cost, null, [...at, index]);

  if (value.kind === 'compound') {
    if (budget <= 0 && !marked) return value.operator ? [ELLIPSIS] : writeCompound(value, [[ELLIPSIS]]);
    return writeCompound(
      value,
      value.args.map((arg, index) => part(arg, index, 1)),
    );
  }
  const { items, tail } = value;
  const centre = marked?.[0] ?? 0;
  const reach = Math.max(budget, marked ? 1 : 0);
  const from = Math.max(0, centre - Math.max(0, reach - 1));
  const to = Math.min(items.length, centre + reach);
  const left = (number: number): Line[] => (number > 0 ? [[piece(`…${number} more`, 'dim')]] : []);
  const shown = items
    .slice(from, to)
    .map((item, index) => part(item, from + index, 1 + Math.abs(from + index - centre) / 4));
  const inside =
    to === 0 && items.length > 0 ? [[ELLIPSIS]] : [...left(from), ...shown, ...left(items.length - to)];
  return [
    piece('['),
    ...commas(inside),
    ...(tail ? [piece('|'), ...part(tail, items.length, 1)] : []),
    piece(']'),
  ];
}

/** All of a value, with the marked part between `«` and `»`. */
export const wholeTerm = (value: Value, marked: Steps | null = null): Line => write(value, Infinity, marked);

/** As much of a value as fits in one line. The marked part is always in view. */
export function foldTerm(value: Value, width: number, marked: Steps | null = null): Line {
  // A part is at least one cell wide, so a value that needs more than this budget cannot fit whole.
  const most = 2 * width;
  let best = write(value, most, marked);
  if (lineWidth(best) <= width) return best;
  best = write(value, 1, marked);
  for (let low = 1, high = most; high - low > 1;) {
    const middle = (low + high) >> 1;
    const line = write(value, middle, marked);
    if (lineWidth(line) > width) high = middle;
    else [low, best] = [middle, line];
  }
  const cursor = best.findIndex(({ style }) => style === 'cursor');
  const before = plainText(best.slice(0, Math.max(0, cursor))).length;
  if (lineWidth(best) <= width || before <= width / 2) return clipLine(best, width);
  return clipLine([ELLIPSIS, ...sliceLine(best, before - (width >> 2))], width);
}
