/** One table gives the explorer its keys and its help. */
import { lastRow } from '../../session/view/outline.js';
import type { ProofTree } from '../../tree/proof-tree.js';
import {
  goToNode,
  moveAlongCall,
  moveAlongSource,
  moveDownSource,
  moveDownTree,
  moveToInstance,
  outlineOf,
} from './cursor.js';
import { KINDS, type State } from './state.js';

type Action = (state: State, tree: ProofTree) => State;

interface Binding {
  /** How the help writes the keys. */
  shown: string;
  help: string;
  /** For the line at the foot of the screen. */
  hint?: string;
  keys: Record<string, Action>;
}

const PAGE = 15;

const along =
  (by: number): Action =>
  (state, tree) =>
    (state.pane === 'source' ? moveAlongSource : moveAlongCall)(tree, state, by);

const down =
  (by: number): Action =>
  (state, tree) =>
    (state.pane === 'source' ? moveDownSource : moveDownTree)(tree, state, by);

const toEnd =
  (by: 1 | -1): Action =>
  (state, tree) =>
    state.pane === 'source'
      ? moveAlongSource(tree, state, by * Infinity)
      : goToNode(tree, state, by < 0 ? 0 : lastRow(outlineOf(tree, state)));

const fold: Action = (state) => {
  const folded = new Set(state.folded);
  if (!folded.delete(state.node)) folded.add(state.node);
  return { ...state, folded };
};

const switchPane: Action = (state) => ({ ...state, pane: state.pane === 'tree' ? 'source' : 'tree' });

export const QUIT = ['q', 'escape', 'ctrl-c'];

export const BINDINGS: Binding[] = [
  {
    shown: '← →',
    help: 'the previous or next variable, constant or argument',
    keys: { left: along(-1), right: along(1) },
  },
  { shown: '↑ ↓', help: 'the line or call above or below', keys: { up: down(-1), down: down(1) } },
  { shown: 'PgUp PgDn', help: 'a page up or down', keys: { pageup: down(-PAGE), pagedown: down(PAGE) } },
  { shown: 'Home End', help: 'the top or the bottom', keys: { home: toEnd(-1), end: toEnd(1) } },
  { shown: 'Tab', hint: 'pane', help: 'switch between the source and the tree', keys: { tab: switchPane } },
  {
    shown: 'n N',
    help: 'the next or previous instance of this position',
    keys: {
      n: (state, tree) => moveToInstance(tree, state, 1),
      N: (state, tree) => moveToInstance(tree, state, -1),
    },
  },
  {
    shown: 'p',
    help: 'the call that made this one',
    keys: { p: (state, tree) => goToNode(tree, state, Math.max(0, tree.parent(state.node))) },
  },
  { shown: 'Space', help: 'fold or unfold the calls below this one', keys: { ' ': fold, enter: fold } },
  {
    shown: 'k',
    hint: 'kind',
    help: 'slice this instance, all instances of the position, or all runs',
    keys: { k: (state) => ({ ...state, kind: KINDS[(KINDS.indexOf(state.kind) + 1) % KINDS.length] }) },
  },
  {
    shown: 'f',
    hint: 'forward',
    help: 'forward (what it affects) or backward (what affects it)',
    keys: { f: (state) => ({ ...state, forward: state.undirected || !state.forward, undirected: false }) },
  },
  {
    shown: 'u',
    hint: 'undirected',
    help: 'variable sharing alone, or with groundness',
    keys: { u: (state) => ({ ...state, undirected: !state.undirected }) },
  },
  {
    shown: 'c',
    hint: 'control',
    help: 'add or drop the tests and head matches that chose each clause',
    keys: { c: (state) => ({ ...state, control: !state.control }) },
  },
  { shown: '?', hint: 'help', help: 'this help', keys: { '?': (state) => ({ ...state, help: true }) } },
  { shown: 'q', hint: 'quit', help: 'quit', keys: {} },
];

/** Any key closes the help. */
export function press(tree: ProofTree, state: State, key: string): State {
  if (state.help) return { ...state, help: false };
  return BINDINGS.find(({ keys }) => Object.hasOwn(keys, key))?.keys[key](state, tree) ?? state;
}
