/** How the screen's state changes. A reply to the view is left in `State.reply`. */
import type { Answer } from '../../diagnose/question.js';
import type { Diagnostic } from '../../program/errors.js';
import { goalText } from '../card.js';
import type { Size } from '../panes/lines.js';
import { lineAt, lineCount } from '../source.js';
import { clamp } from '../styled.js';
import { pathOf } from '../term.js';
import { moveInTree, outlineOf } from './calls.js';
import { applies } from './help.js';
import { strokeOf, type Action, type Stroke } from './keys.js';
import * as layout from './layout.js';
import { moveMark, selectionOf, withMark } from './marking.js';
import { contextOf, START } from './state.js';
import type { QuestionView, State, SymptomView, TestsView, VerdictView, View } from './state.js';
import { edit, startTyping } from './typing.js';

export type Event =
  | { type: 'key'; key: string }
  | { type: 'show'; view: View }
  | { type: 'busy'; doing: string }
  | { type: 'progress'; calls: number }
  | { type: 'tick' }
  | { type: 'warn'; warnings: Diagnostic[] }
  | { type: 'tell'; message: string }
  | { type: 'resize'; size: Size };

type Change = Partial<State>;
type Reply = NonNullable<State['reply']>;

const reply = (value: Reply): Change => ({
  reply: value,
  progress: { doing: 'Working', calls: 0, ticks: 0 },
});

/** Where a key takes a position that runs from `first` to `last`. */
function moved(at: number, { action, by }: Stroke, page: number, first: number, last: number): number {
  const distance = { move: 1, page: Math.max(1, page - 2), edge: Infinity }[action as string] ?? 0;
  return clamp(at + by * distance, first, last);
}

const scrolled = (sheet: layout.Sheet, scroll: number | null, stroke: Stroke): number =>
  moved(layout.topOf(sheet, scroll), stroke, sheet.height, 0, layout.lastTop(sheet));

function onCard(state: State, view: SymptomView | QuestionView, stroke: Stroke): Change {
  switch (stroke.action) {
    case 'open':
      return { opened: !state.opened, scroll: null };
    case 'back':
      return state.selection ? { selection: null } : { opened: false, scroll: null };
    case 'page':
      return { scroll: scrolled(layout.cardSheet(state, view), state.scroll, stroke) };
    case 'expect':
      return {
        typing: startTyping(
          view.kind === 'symptom' ? goalText(view.run.goal) : view.question.call.instance.text,
        ),
      };
    default:
      return { selection: moveMark(view.card.rows, state.selection, stroke), scroll: null };
  }
}

function onSymptom(state: State, view: SymptomView, stroke: Stroke): Change {
  const { action } = stroke;
  const { selection } = state;
  if (action === 'yes') return reply('next');
  if (action === 'undo') return reply('previous');
  if (action === 'missing' || (action === 'no' && view.last)) return reply({ kind: 'missing' });
  if (action !== 'no' && action !== 'marked') return onCard(state, view, stroke);
  if (!selection) return action === 'no' ? reply({ kind: 'wrong' }) : {};
  const { name, value } = view.run.bindings[selection.row];
  return reply({ kind: 'wrong', mark: { variable: name, path: pathOf(value, selection.steps) } });
}

function answerOf(
  action: Action,
  { card, question }: QuestionView,
  selection: State['selection'],
): Answer | null {
  const judged = question.kind === 'answer' || question.kind === 'complete';
  switch (action) {
    case 'yes':
    case 'skip':
      return { answer: action };
    case 'no':
      return withMark('no', card.rows, judged ? selection : null);
    case 'bad-call': {
      // Where there is no answer, the rows are those of the call, and any of them can be at fault.
      const rows = judged ? card.rows : card.rows.map((row) => ({ ...row, role: 'input' as const }));
      return withMark('bad-call', rows, selection);
    }
    case 'trust':
    case 'trust-file':
      return { answer: 'trust', scope: action === 'trust' ? 'predicate' : 'file' };
    default:
      return null;
  }
}

function onTree(state: State, view: QuestionView, stroke: Stroke): Change {
  const { situation } = view;
  const { cursor } = state;
  const answer = answerOf(stroke.action, view, null);
  if (answer || stroke.action === 'ask') {
    if (cursor === situation.node) return answer ? reply(answer) : { focus: 'card' };
    if (cursor === 0) return { message: 'That is the goal itself. Move to a call under it.' };
    return { ...reply({ command: 'ask', node: cursor }), intent: answer && { node: cursor, answer } };
  }
  if (!situation.proof) return {};
  const page = layout.bodySize(state).height - layout.cardSheet(state, view).height - 2;
  const outline = outlineOf(situation.proof.tree, situation, state.folds);
  return { ...moveInTree(outline, state, stroke, Math.max(1, page)), sourceTop: null };
}

function onSource(state: State, view: QuestionView, stroke: Stroke): Change {
  const file = view.program.files[layout.fileShown(state, view)];
  const span = layout.clauseShown(state, view)?.span;
  const height = layout.bodySize(state).height - layout.cardSheet(state, view).height - 1;
  const last = Math.max(1, lineCount(file) - (height >> 1) + 1);
  const top = state.sourceTop ?? Math.max(1, (span ? lineAt(file, span.from) : 1) - (height >> 2));
  return { sourceTop: moved(top, stroke, height, 1, last) };
}

function onQuestion(state: State, view: QuestionView, stroke: Stroke): Change {
  const { action } = stroke;
  const { focus, selection } = state;
  const { proof, node, history } = view.situation;
  const home: Change = { focus: 'card', cursor: node ?? 0, folds: START.folds, sourceTop: null };
  if (action === 'next' && view.played) return reply(view.played);
  if (action === 'undo')
    return history.length > 0 ? reply({ command: 'undo' }) : { message: 'Nothing to undo.' };
  if (action === 'focus') {
    if (focus === 'source') return home;
    return { focus: focus === 'card' && proof ? 'tree' : 'source', opened: false, scroll: null };
  }
  if (action === 'back' && focus !== 'card') return home;
  if (focus === 'tree') return onTree(state, view, stroke);
  if (action === 'marked') {
    if (!selection) return {};
    const no = answerOf('no', view, selection);
    const takesMark = no && ('mark' in no || 'wrong' in no);
    return onQuestion(state, view, { ...stroke, action: takesMark ? 'no' : 'bad-call' });
  }
  const answer = answerOf(action, view, selection);
  if (answer) return reply(answer);
  return focus === 'source' ? onSource(state, view, stroke) : onCard(state, view, stroke);
}

function onVerdict(state: State, view: VerdictView, stroke: Stroke): Change {
  const chosen = view.actions.find((action) => action === stroke.action);
  return chosen
    ? reply(chosen)
    : { scroll: scrolled(layout.verdictSheet(state, view), state.scroll, stroke) };
}

function onTests(state: State, { tests }: TestsView, stroke: Stroke): Change {
  if (stroke.action === 'accept') return reply(state.cursor);
  return { cursor: moved(state.cursor, stroke, layout.bodySize(state).height >> 1, 0, tests.length - 1) };
}

function onTyping(typing: NonNullable<State['typing']>, view: View, key: string): Change {
  if (key === 'escape') return { typing: null };
  if (key !== 'enter') return { typing: edit(typing, key) };
  const expected = goalText(typing.text.join(''));
  if (!expected) return { typing: null };
  if (view.kind !== 'question') return reply({ kind: 'missing', expected });
  return reply({ answer: view.question.kind === 'succeed' ? 'yes' : 'no', expected });
}

const QUITS: Record<View['kind'], Reply> = {
  symptom: 'quit',
  tests: 'quit',
  question: { command: 'quit' },
  verdict: 'accept',
};

function onKey(state: State, view: View, key: string): Change {
  if (state.typing) return onTyping(state.typing, view, key);
  const stroke = strokeOf(state.page ? 'page' : contextOf(state, view), key);
  if (!stroke) return {};
  const { action } = stroke;
  if (state.page) {
    if (action === 'back') return { page: null };
    return {
      page: { ...state.page, scroll: scrolled(layout.pageSheet(state, view), state.page.scroll, stroke) },
    };
  }
  if (!applies(state, view, action)) return action === 'back' ? { opened: false } : {};
  if (action === 'help' || action === 'warnings') return { page: { kind: action, scroll: 0 } };
  if (action === 'quit') return reply(QUITS[view.kind]);
  switch (view.kind) {
    case 'symptom':
      return onSymptom(state, view, stroke);
    case 'question':
      return onQuestion(state, view, stroke);
    case 'verdict':
      return onVerdict(state, view, stroke);
    case 'tests':
      return onTests(state, view, stroke);
  }
}

function onShow({ intent, message }: State, view: View): Change {
  const shown: Change = { ...START, view, progress: null, intent: null };
  if (view.kind === 'symptom') return { ...shown, message: view.problem ?? message };
  if (view.kind !== 'question') return shown;
  const { situation, question, card, played } = view;
  const asked: Change = {
    ...shown,
    cursor: situation.node ?? 0,
    selection: played && selectionOf(card.rows, played),
  };
  if (!intent) return asked;
  if (intent.node !== situation.node) return { ...asked, message: 'That call is settled already.' };
  // "Yes" in the tree means "right", which is not what it means to every kind of question.
  return question.kind === 'answer' ? { ...asked, ...reply(intent.answer) } : asked;
}

function changeOf(state: State, event: Event): Change {
  const { view, progress } = state;
  switch (event.type) {
    case 'key':
      return view && !progress ? { message: null, ...onKey(state, view, event.key) } : {};
    case 'show':
      return onShow(state, event.view);
    case 'busy':
      return { ...START, view: null, progress: { doing: event.doing, calls: 0, ticks: 0 } };
    case 'progress':
      return { progress: progress && { ...progress, calls: event.calls } };
    case 'tick':
      return { progress: progress && { ...progress, ticks: progress.ticks + 1 } };
    case 'warn':
      return { warnings: event.warnings };
    case 'tell':
      return { message: state.message ? `${state.message} ${event.message}` : event.message };
    case 'resize':
      return { size: event.size };
  }
}

export const reduce = (state: State, event: Event): State => ({
  ...state,
  reply: null,
  ...changeOf(state, event),
});
