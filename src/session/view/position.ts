/** Where the person is within a view, and what a key does from there. A front end adds its own scrolling. */
import type { FixQuestion } from '../../repair/fix.js';
import { quote } from '../../script/values.js';
import { type Command, isJudgement } from '../commands.js';
import type { Excerpt, QuestionView, SymptomView, View } from '../state.js';
import { moveInTree, outlineOf, type TreePosition } from './calls.js';
import { goalText, type Selection } from './card.js';
import { excerptOf } from './excerpt.js';
import { soleVariable } from './fixes.js';
import { type Action, type Binding, bindingsIn, type Context, type Stroke } from './keys.js';
import { isMarkable, moveMark, selectionOf } from './marking.js';
import { clamp } from './styled.js';
import { proofOf } from './value-slice.js';

/** It starts afresh with each scene. */
export interface Position extends TreePosition {
  focus: 'card' | 'tree' | 'source';
  selection: Selection | null;
  /** Whether long terms are shown in full. */
  opened: boolean;
}

/** What a key does: it moves, sends a command, or has the person type an expected answer, starting from `draft`. */
export type Move = Partial<Position> & { command?: Command; draft?: string };

const NO_FOLDS = new Map<number, boolean>();

export function startOf(view: View | null): Position {
  const start = { focus: 'card', selection: null, opened: false, cursor: 0, folds: NO_FOLDS } as const;
  if (view?.kind !== 'question') return start;
  const { situation, played } = view;
  return { ...start, cursor: situation.node ?? 0, selection: played && selectionOf(view.card, played) };
}

/** Which keys apply. */
export function contextOf({ focus }: Position, view: View): Context {
  if (focus !== 'card') return view.kind === 'question' ? focus : 'browse';
  if (view.kind === 'verdict' && view.diagnosis.fixing?.applied) return 'fixed';
  if (view.kind === 'symptom') return view.last ? 'last' : 'symptom';
  if (view.kind !== 'question') return view.kind;
  return view.played ? 'play' : 'question';
}

const MARKING: Action[] = ['move', 'across', 'sibling', 'edge', 'marked', 'back'];

/** The actions that send no command. */
const LOCAL: Action[] = [
  'move',
  'across',
  'sibling',
  'edge',
  'back',
  'open',
  'page',
  'focus',
  'help',
  'warnings',
];

/** The keys that can do something just now. */
export function bindingsAt(
  position: Position,
  view: View,
  warned: boolean,
): (Binding & { action: Action })[] {
  const unmarkable = 'card' in view && position.focus === 'card' && !isMarkable(view.card);
  const offered = bindingsIn(contextOf(position, view)).filter(({ action }) => {
    if (action === 'warnings') return warned;
    if (action === 'extra' || (action === 'missing' && view.kind === 'question'))
      return position.selection?.spot && view.actions.includes(action);
    if (unmarkable && MARKING.includes(action)) return action === 'back' && position.opened;
    return LOCAL.includes(action) || view.actions.some((each) => each === action);
  });
  const onText = (each: Binding): boolean => each.action === 'missing' && Boolean(position.selection?.spot);
  return offered.map((each) => (onText(each) ? { ...each, brief: 'text is missing' } : each));
}

/** The source to show: that of the view, or of the call that the person has moved to. */
export function excerptAt({ cursor }: Position, view: SymptomView | QuestionView): Excerpt {
  const { source } = view;
  if (view.kind !== 'question') return source;
  const { proof, node } = view.situation;
  if (!proof || cursor === (node ?? 0)) return source;
  return excerptOf(source.program, proof.tree.clause(cursor).id, source.slice, source.file);
}

/** The question that chooses a fix, if one is open. A draft lasts as long as it does. */
export const askedIn = (view: View | null): FixQuestion | undefined =>
  view?.kind === 'verdict' ? view.diagnosis.fixing?.asking?.question : undefined;

/** Small letters are keys. These are not, and a person who is asked for a value may just start on it. */
const VALUE_START = /^[\p{Lu}\d[({'"`_-]$/u;

/** The draft that a key starts, if it does. It comes before the key table, where a digit writes a fix. */
export function draftOf(view: View, key: string): string | undefined {
  const asked = askedIn(view);
  return asked && view.actions.includes('expect') && VALUE_START.test(key) ? key : undefined;
}

/** Where a key takes a place that runs from `first` to `last`. */
export function moved(at: number, { action, by }: Stroke, page: number, first: number, last: number): number {
  const distance = { move: 1, page: Math.max(1, page - 2), edge: Infinity }[action as string] ?? 0;
  return clamp(at + by * distance, first, last);
}

/** `rows` is how many rows of the tree, or tests, are in sight. */
export function moveOf(position: Position, view: View, stroke: Stroke, rows: number): Move {
  const { action } = stroke;
  const { focus, selection, cursor } = position;
  if (action === 'pick') return { command: { action, index: cursor } };
  if (action === 'ask')
    return cursor === startOf(view).cursor && cursor > 0
      ? { focus: 'card' }
      : { command: { action, node: cursor } };
  if (action === 'duplicate' || action === 'extra' || action === 'missing')
    return { command: { action, selection } };
  if (isJudgement(action)) {
    if (action === 'marked' && !selection) return {};
    return { command: focus === 'tree' ? { action, node: cursor } : { action, selection } };
  }
  if (action !== 'expect' && !LOCAL.includes(action)) return { command: { action } as Command };
  if (view.kind === 'input') return {};
  if (view.kind === 'tests') return { cursor: moved(cursor, stroke, rows, 0, view.tests.length - 1) };
  if (focus === 'tree' && action !== 'back' && action !== 'focus')
    return inTree(position, view, stroke, rows);
  const asked = action === 'expect' && askedIn(view);
  if (asked) return { draft: soleVariable(asked) ? '' : asked.call.instance.text };
  if (view.kind === 'verdict') return action === 'back' ? { focus: 'card' } : {};
  return focus !== 'card' || action === 'focus'
    ? amongPanes(position, view, stroke)
    : onCard(position, view, stroke);
}

function onCard({ opened, selection }: Position, view: SymptomView | QuestionView, stroke: Stroke): Move {
  switch (stroke.action) {
    case 'open':
      return { opened: !opened };
    case 'back':
      return selection ? { selection: null } : { opened: false };
    case 'expect':
      if (view.kind === 'question' && view.question.kind === 'print')
        return { draft: quote(view.question.printed.text) };
      return { draft: view.kind === 'symptom' ? goalText(view.run.goal) : view.question.call.instance.text };
    default:
      return MARKING.includes(stroke.action) ? { selection: moveMark(view.card, selection, stroke) } : {};
  }
}

function amongPanes({ focus, selection }: Position, view: View, { action }: Stroke): Move {
  if (action === 'back' || (action === 'focus' && focus === 'source')) return { ...startOf(view), selection };
  return action === 'focus'
    ? { focus: focus === 'card' && proofOf(view) ? 'tree' : 'source', opened: false }
    : {};
}

function inTree(position: Position, view: View, stroke: Stroke, rows: number): Move {
  const proof = proofOf(view);
  if (!proof) return {};
  const outline = outlineOf(proof.tree, view.kind === 'question' ? view.situation : null, position.folds);
  return moveInTree(outline, position, stroke, Math.max(1, rows));
}
