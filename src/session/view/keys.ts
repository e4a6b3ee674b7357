/** The one table of keys. Every front end with keys takes them, their labels and their help from it. */

/** Where the user is. A `page` is help or warnings, laid over a view. `browse` is a tree with no question on it. In `work`, Whittle has the next move. */
export type Context =
  | 'symptom'
  | 'last'
  | 'question'
  | 'play'
  | 'tree'
  | 'source'
  | 'browse'
  | 'verdict'
  | 'fixed'
  | 'tests'
  | 'input'
  | 'work'
  | 'page';

export interface Binding {
  action: string;
  keys: readonly string[];
  where: readonly Context[];
  help: string;
  /** Its word in the bottom line, if it is shown there. */
  brief?: string;
  /** Its word on a button, where it has no `brief`. */
  label?: string;
}

const CARD = ['symptom', 'question'] as const;
const ANSWERING = ['question', 'tree', 'source'] as const;
const LISTS = ['tree', 'browse', 'tests', 'source', 'verdict', 'fixed', 'page'] as const;
const ALL = [...CARD, 'last', 'play', 'tree', 'source', 'verdict', 'fixed', 'tests'] as const;

// prettier-ignore
export const BINDINGS = [
  { action: 'no', keys: ['n'], where: ['symptom'], brief: 'wrong', help: 'this answer is wrong, at the mark if there is one' },
  { action: 'yes', keys: ['y', ';'], where: ['symptom'], brief: 'right, next', help: 'this answer is right: show the next' },
  { action: 'yes', keys: ['y'], where: ['last'], brief: 'yes', help: 'nothing is wrong' },
  { action: 'no', keys: ['n'], where: ['last'], brief: 'no', help: 'an answer is missing' },
  { action: 'duplicate', keys: ['d'], where: ['symptom', 'last'], brief: 'duplicate', help: 'the answer that comes again should not' },
  { action: 'extra', keys: ['x'], where: CARD, brief: 'extra', help: 'the marked text should not be printed' },
  { action: 'slow', keys: ['s'], where: ['symptom'], brief: 'slow', help: 'the answer took too long' },
  { action: 'missing', keys: ['m'], where: ['symptom'], brief: 'one is missing', help: 'an answer is missing; or text, before the marked text' },
  { action: 'expect', keys: ['e'], where: ['symptom', 'last'], brief: 'type it', help: 'type the answer that is missing' },
  { action: 'undo', keys: ['u'], where: ['symptom', 'last'], brief: 'back', help: 'back to the answer before' },

  { action: 'ask', keys: ['enter'], where: ['tree'], brief: 'ask', help: 'ask about this call' },
  { action: 'yes', keys: ['y'], where: ANSWERING, brief: 'yes', help: 'yes' },
  { action: 'no', keys: ['n'], where: ANSWERING, brief: 'no', help: 'no; with a mark, that part is what is wrong' },
  { action: 'duplicate', keys: ['d'], where: ['question'], brief: 'duplicate', help: 'the marked answer, or the first that comes again, should not' },
  { action: 'missing', keys: ['m'], where: ['question'], brief: 'missing', help: 'text is missing before the marked text' },
  { action: 'skip', keys: ['s'], where: ANSWERING, brief: 'skip', help: 'skip: you cannot tell' },
  { action: 'bad-call', keys: ['b'], where: ANSWERING, brief: 'bad call', help: 'bad call: its inputs are already wrong' },
  { action: 'trust', keys: ['t'], where: ANSWERING, brief: 'trust', help: 'trust this predicate' },
  { action: 'trust-file', keys: ['T'], where: ANSWERING, label: 'trust file', help: 'trust all of its file' },
  { action: 'expect', keys: ['e'], where: ['question'], label: 'type it', help: 'type an answer that the call should have given' },
  { action: 'next', keys: ['enter', ' '], where: ['play'], brief: 'next', help: 'go on to the next step' },

  { action: 'apply', keys: ['f', '1'], where: ['verdict'], brief: 'write fix', help: 'write the first fix to the file, then run the goal again' },
  { action: 'apply-2', keys: ['2'], where: ['verdict'], brief: 'fix 2', help: 'the same with the second' },
  { action: 'apply-3', keys: ['3'], where: ['verdict'], brief: 'fix 3', help: 'the same with the third' },
  { action: 'yes', keys: ['y'], where: ['verdict'], brief: 'yes', help: 'yes, to the question that chooses a fix' },
  { action: 'expect', keys: ['t'], where: ['verdict'], brief: 'type it', help: 'type what the call should give' },
  { action: 'no', keys: ['n'], where: ['verdict'], brief: 'no', help: 'no; or the call should give nothing' },
  { action: 'skip', keys: ['s'], where: ['verdict'], brief: 'skip', help: 'skip that question' },
  { action: 'accept', keys: ['enter'], where: ['fixed'], brief: 'go on', help: 'keep the fix, and go on if anything is left to judge' },
  { action: 'restore', keys: ['u'], where: ['fixed'], brief: 'undo the fix', help: 'put the file back as it was' },
  { action: 'accept', keys: ['enter'], where: ['verdict'], brief: 'done', help: 'accept the verdict and leave' },
  { action: 'undo', keys: ['u'], where: [...ANSWERING, 'verdict'], brief: 'undo', help: 'take back the last answer' },
  { action: 'edit', keys: ['e'], where: ['verdict'], brief: 'edit', help: 'edit the program at this line, then run the goal again' },
  { action: 'confirm', keys: ['c'], where: ['verdict'], brief: 'check', help: 'check the calls that went unchecked' },
  { action: 'reject', keys: ['r'], where: ['verdict'], brief: 'reject', help: 'this clause is right: search on' },
  { action: 'tests', keys: ['w'], where: ['verdict'], brief: 'write tests', help: 'write the answers as plunit tests' },
  { action: 'pick', keys: ['enter'], where: ['tests'], brief: 'debug it', help: 'debug this test' },

  { action: 'move', keys: ['up', 'down', 'k', 'j'], where: CARD, brief: 'mark', help: 'mark an argument, a variable or a listed answer' },
  { action: 'across', keys: ['left', 'right', 'h', 'l'], where: CARD, help: 'move the mark through the parts of a term' },
  { action: 'sibling', keys: ['[', ']'], where: CARD, help: 'move the mark over a whole part' },
  { action: 'edge', keys: ['home', 'end'], where: CARD, help: 'mark the first or last item of a list' },
  { action: 'marked', keys: ['enter'], where: CARD, help: 'the marked part is wrong' },
  { action: 'back', keys: ['escape'], where: CARD, help: 'remove the mark' },
  { action: 'open', keys: ['o'], where: [...CARD, 'last', 'play'], label: 'in full', help: 'open long terms and notes in full, or fold them again' },

  { action: 'move', keys: ['up', 'down', 'k', 'j'], where: ['tree', 'browse', 'tests'], brief: 'move', help: 'move' },
  { action: 'move', keys: ['up', 'down', 'k', 'j'], where: ['source'], brief: 'scroll', help: 'scroll' },
  { action: 'move', keys: ['up', 'down', 'k', 'j'], where: ['verdict', 'fixed', 'page'], help: 'scroll' },
  { action: 'across', keys: ['left', 'right', 'h', 'l'], where: ['tree', 'browse'], brief: 'fold', help: 'fold or unfold a call; go to its caller' },
  { action: 'page', keys: ['pageup', 'pagedown'], where: [...LISTS, ...CARD, 'last', 'play'], help: 'a page at a time' },
  { action: 'edge', keys: ['home', 'end'], where: LISTS, help: 'to the top or the bottom' },
  { action: 'back', keys: ['escape'], where: ['tree', 'source', 'browse'], brief: 'back', help: 'back to the question' },
  { action: 'back', keys: ['escape', 'q', '?', '!', 'enter'], where: ['page'], brief: 'back', help: 'back' },
  { action: 'focus', keys: ['tab'], where: [...ANSWERING, 'play'], brief: 'pane', help: 'go to the calls, the source, the question' },

  { action: 'stop', keys: ['escape'], where: ['work'], brief: 'stop', help: 'stop a long run, and debug what it has done' },
  { action: 'warnings', keys: ['!'], where: ALL, help: 'show the warnings from loading the program' },
  { action: 'quit', keys: ['q'], where: ALL, help: 'quit' },
  { action: 'help', keys: ['?'], where: ALL, brief: 'help', help: 'this help' },
] as const satisfies readonly Binding[];

export type Action = (typeof BINDINGS)[number]['action'];

/** A key as the action that it stands for. Keys that come in pairs go back (-1) or forward (1). */
export interface Stroke {
  action: Action;
  by: -1 | 1;
}

export const bindingsIn = (context: Context): (Binding & { action: Action })[] =>
  BINDINGS.filter(({ where }: Binding) => where.includes(context));

export function strokeOf(bindings: (Binding & { action: Action })[], key: string): Stroke | null {
  const binding = bindings.find(({ keys }) => keys.includes(key));
  return binding ? { action: binding.action, by: binding.keys.indexOf(key) % 2 === 0 ? -1 : 1 } : null;
}

const NAMES: Record<string, string> = {
  up: '↑',
  down: '↓',
  left: '←',
  right: '→',
  enter: 'Enter',
  escape: 'Esc',
  tab: 'Tab',
  home: 'Home',
  end: 'End',
  pageup: 'PgUp',
  pagedown: 'PgDn',
  ' ': 'Space',
};

export const keyName = (key: string): string => NAMES[key] ?? key;
