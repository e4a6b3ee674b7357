/** The proof tree beside a question: what is folded, how a call is drawn, and moving about. */
import type { Situation, Status } from '../../diagnose/question.js';
import type { ProofTree } from '../../tree/proof-tree.js';
import type { Stroke } from './keys.js';
import { contains, firstChild, lastRow, moveBy, type Outline } from './outline.js';
import { piece, type Line, type Style } from './styled.js';

export interface TreePosition {
  /** The node, or the test, under the cursor. */
  cursor: number;
  /** The nodes that the person has folded (false) or unfolded (true). */
  folds: ReadonlyMap<number, boolean>;
}

/** Each status has its own sign, so the tree reads without colour. */
export const SIGNS: Record<Status, { sign: string; style: Style; help: string }> = {
  suspect: { sign: '•', style: 'warning', help: 'suspect' },
  right: { sign: '✓', style: 'good', help: 'right' },
  wrong: { sign: '✗', style: 'bad', help: 'wrong' },
  'bad-call': { sign: '!', style: 'bad', help: 'bad call' },
  skipped: { sign: '~', style: 'warning', help: 'skipped' },
  trusted: { sign: '=', style: 'good', help: 'trusted' },
  pruned: { sign: '-', style: 'dim', help: 'pruned: outside the slice' },
  cleared: { sign: '·', style: 'dim', help: 'cleared by your answers' },
};

export const ASKED = { sign: '?', style: 'key', help: 'asked' } as const;

const SETTLED: Status[] = ['right', 'trusted', 'pruned', 'cleared'];

/** Calls that are out of the search start folded, unless the question is about a call under them. */
export function outlineOf(
  tree: ProofTree,
  situation: Situation | null,
  folds: TreePosition['folds'],
): Outline {
  const startsOpen = (node: number): boolean =>
    !situation ||
    node === 0 ||
    (situation.node !== null && contains(tree, node, situation.node)) ||
    !SETTLED.includes(situation.status(node));
  return { tree, isOpen: (node) => folds.get(node) ?? startsOpen(node) };
}

export function callLine(situation: Situation, node: number, label: string, selected: boolean): Line {
  const { sign, style } = SIGNS[situation.status(node)];
  const asked = node === situation.node;
  const text = asked ? 'bold' : style === 'dim' ? 'dim' : 'plain';
  return [asked ? piece('? ', 'key') : piece(`${sign} `, style), piece(label, selected ? 'cursor' : text)];
}

export function moveInTree(
  outline: Outline,
  position: TreePosition,
  { action, by }: Stroke,
  page: number,
): Partial<TreePosition> {
  const { tree, isOpen } = outline;
  const { cursor, folds } = position;
  if (action === 'edge') return { cursor: by < 0 ? 0 : lastRow(outline) };
  if (action !== 'across') return { cursor: moveBy(outline, cursor, action === 'page' ? by * page : by) };
  const child = firstChild(tree, cursor);
  const opens = by > 0;
  if (child !== null && isOpen(cursor) !== opens) return { folds: new Map(folds).set(cursor, opens) };
  return { cursor: opens ? (child ?? cursor) : Math.max(0, tree.parent(cursor)) };
}
