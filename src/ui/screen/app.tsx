import { Box } from 'ink';
import { useLayoutEffect, useSyncExternalStore } from 'react';
import type { TestsView } from '../../session/state.js';
import { goalText } from '../../session/view/card.js';
import { standingOf } from '../../session/view/hints.js';
import { indent, piece, spread, type Line } from '../../session/view/styled.js';
import { count } from '../../session/view/text.js';
import { workKeys } from '../../session/view/work.js';
import { Lines, type Size } from '../panes/lines.js';
import { useKeys } from '../panes/use-keys.js';
import { showFullScreen, type FullScreen } from '../terminal.js';
import { dialogueSheet } from './dialogue.js';
import { keyLine } from './help.js';
import { hintLines, messageLines, progressLine } from './hint.js';
import { bodySize, pageSheet, visible } from './layout.js';
import { QuestionScreen } from './question-screen.js';
import type { State } from './state.js';
import type { Store } from './store.js';
import { SymptomScreen } from './symptom-screen.js';
import { VerdictScreen } from './verdict-screen.js';

function titleLine(state: State): Line {
  const { view, warnings, size } = state;
  const goal = view && 'run' in view ? `  ?- ${goalText(view.run.goal)}.` : '';
  const warned = warnings.length > 0 ? [piece(`! ${count(warnings.length, 'warning')}  `, 'warning')] : [];
  const right = [...warned, piece(state.page?.kind ?? standingOf(view).join(' · '), 'bold')];
  return spread([piece(' whittle', 'bold'), piece(goal, 'dim')], right, size.width - 1);
}

function testLines({ cursor }: State, { prompt, tests }: TestsView): Line[] {
  const rows = tests.flatMap(({ name, detail }, index) => [
    [piece(index === cursor ? ' › ' : '   ', 'key'), piece(name, index === cursor ? 'cursor' : 'plain')],
    [piece(`     ${detail}`, 'dim')],
  ]);
  return [[], [piece(` ${prompt}`, 'key')], [], ...rows];
}

function Body({ state }: { state: State }) {
  const { view, page, work } = state;
  const size = bodySize(state);
  const only = (lines: Line[]) => <Lines lines={lines} {...size} />;
  if (!view)
    return only([
      [],
      ...indent(work ? [progressLine(work, state.ticks), [], ...messageLines(state)] : [], 1),
    ]);
  if (page) return only(visible(pageSheet(state, view), page.scroll, '↓ scrolls'));
  switch (view.kind) {
    case 'input':
      return only(dialogueSheet(state, view, size));
    case 'tests':
      return only(visible({ lines: testLines(state, view), height: size.height }, null, '↓ moves on'));
    case 'symptom':
      return <SymptomScreen state={state} view={view} />;
    case 'question':
      return <QuestionScreen state={state} view={view} />;
    case 'verdict':
      return <VerdictScreen state={state} view={view} />;
  }
}

const keys = (...pairs: [key: string, does: string][]): Line =>
  pairs.flatMap(([key, does]) => [piece(` ${key}`, 'key'), piece(` ${does} `)]);

function bottomLines(state: State): Line[] {
  const { view, ticks, typing, work } = state;
  const cancel = keys(...workKeys(work));
  if (!view) return [[], cancel];
  const hint = indent(hintLines(state, view), 1);
  if (ticks > 0) return [...hint, cancel];
  if (view.kind === 'input')
    return [...hint, [...keys(['Enter', 'send'], ['Ctrl-D', 'end of input']), ...cancel]];
  return [
    ...hint,
    typing ? keys(['Enter', 'answer'], ['Ctrl-U', 'clear'], ['Esc', 'back']) : keyLine(state, view),
  ];
}

/** The whole screen. */
export function App({ store, size }: { store: Store; size: Size }) {
  const state = useSyncExternalStore(store.subscribe, store.getState);
  useKeys(store.press);
  useLayoutEffect(() => {
    if (size.width !== state.size.width || size.height !== state.size.height)
      store.dispatch({ type: 'resize', size });
  }, [store, size]);
  const { width } = state.size;
  const bottom = bottomLines(state);
  return (
    <Box flexDirection="column">
      <Lines lines={[titleLine(state)]} width={width} height={1} />
      <Body state={state} />
      <Lines lines={bottom} width={width} height={bottom.length} />
    </Box>
  );
}

export const showApp = (store: Store): Promise<FullScreen> =>
  showFullScreen((size) => <App store={store} size={size} />);
