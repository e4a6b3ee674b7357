/** The keys as the user sees them: in the bottom line, and on the help page. */
import type { View } from '../../session/state.js';
import { ASKED, SIGNS } from '../../session/view/calls.js';
import { bindingsIn, keyName, type Action, type Binding, type Context } from '../../session/view/keys.js';
import { bindingsAt, contextOf } from '../../session/view/position.js';
import { hanging, lineWidth, piece, wrapLine, type Line } from '../../session/view/styled.js';
import type { State } from './state.js';

const CANCELS = 'Ctrl-C does so at any time';

const bindingsOf = (state: State, view: View) => bindingsAt(state, view, state.warnings.length > 0);

/** In the tree, the keys for moving matter more than the rarer answers. */
const SPARED: Partial<Record<Context, Action[]>> = {
  tree: ['skip', 'bad-call', 'trust', 'undo'],
  source: ['skip', 'bad-call', 'trust', 'undo'],
};

function brief({ keys, brief }: Binding): Line {
  const arrows = keys[0] === 'up' || keys[0] === 'left';
  const shown = arrows ? keys.slice(0, 2).map(keyName).join('') : keyName(keys[0]);
  return [piece(` ${shown}`, 'key'), piece(` ${brief} `)];
}

/** The keys that fit in one line. The last one, which is help, always stays. */
export function keyLine(state: State, view: View): Line {
  const spared = SPARED[contextOf(state, view)] ?? [];
  const bindings = state.page ? bindingsIn('page') : bindingsOf(state, view);
  const entries = bindings.filter((each) => each.brief && !spared.includes(each.action)).map(brief);
  while (entries.length > 1 && lineWidth(entries.flat()) > state.size.width) entries.splice(-2, 1);
  return entries.flat();
}

function legend(width: number): Line[] {
  const signs = [ASKED, ...Object.values(SIGNS)];
  const entries = signs.flatMap(({ sign, style, help }) => [
    piece(sign, style),
    piece(`\u00a0${help.replaceAll(' ', '\u00a0')}   `),
  ]);
  return [
    [],
    ...wrapLine([...entries, piece('+\u00a0folded', 'dim')], width),
    ...wrapLine(
      [piece('Underlined source is the '), piece('slice', 'slice'), piece(': what the symptom depends on.')],
      width,
    ),
  ];
}

export function helpLines(state: State, view: View, width: number): Line[] {
  const rows = bindingsOf(state, view)
    .filter(({ action }) => action !== 'help')
    .map((each) => (each.action === 'quit' ? { ...each, help: `${each.help}; ${CANCELS}` } : each))
    .flatMap(({ keys, help }) =>
      hanging([piece(keys.map(keyName).join(' ').padEnd(13), 'key')], [piece(help)], width),
    );
  return view.kind === 'question' ? [...rows, ...legend(width)] : [[], ...rows];
}
