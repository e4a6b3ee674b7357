import { Box } from 'ink';
import { useLayoutEffect, useSyncExternalStore } from 'react';
import { goalText } from '../card.js';
import { Lines, type Size } from '../panes/lines.js';
import { useKeys } from '../panes/use-keys.js';
import { indent, piece, spread, type Line } from '../styled.js';
import { showFullScreen, type FullScreen } from '../terminal.js';
import { count } from '../text.js';
import { keyLine } from './help.js';
import { hintLine, progressLine } from './hint.js';
import { bodySize, cardSheet, pageSheet, visible } from './layout.js';
import { QuestionScreen } from './question-screen.js';
import type { State, TestsView } from './state.js';
import type { Store } from './store.js';
import { VerdictScreen } from './verdict-screen.js';

function standing({ view, page }: State): string[] {
  if (page) return [page.kind];
  if (view?.kind === 'verdict') return [count(view.diagnosis.questions.length, 'question')];
  if (view?.kind !== 'question') return [];
  return [`question ${view.situation.history.length + 1}`, count(view.situation.suspects, 'suspect')];
}

function titleLine(state: State): Line {
  const { view, warnings, size } = state;
  const goal = view && view.kind !== 'tests' ? `  ?- ${goalText(view.run.goal)}.` : '';
  const warned = warnings.length > 0 ? [piece(`! ${count(warnings.length, 'warning')}  `, 'warning')] : [];
  const right = [...warned, piece(standing(state).join(' · '), 'bold')];
  return spread([piece(' whittle', 'bold'), piece(goal, 'dim')], right, size.width - 1);
}

function testLines({ cursor }: State, { tests }: TestsView): Line[] {
  const rows = tests.flatMap(({ name, detail }, index) => [
    [piece(index === cursor ? ' › ' : '   ', 'key'), piece(name, index === cursor ? 'cursor' : 'plain')],
    [piece(`     ${detail}`, 'dim')],
  ]);
  return [
    [],
    [piece(` ${count(tests.length, 'failing test')}. Which do you want to debug?`, 'key')],
    [],
    ...rows,
  ];
}

function Body({ state }: { state: State }) {
  const { view, page, progress, scroll } = state;
  const size = bodySize(state);
  const only = (lines: Line[]) => <Lines lines={lines} {...size} />;
  if (!view) return only([[], ...indent(progress ? [progressLine(progress)] : [], 1)]);
  if (page) return only(visible(pageSheet(state, view), page.scroll, '↓ scrolls'));
  switch (view.kind) {
    case 'tests':
      return only(visible({ lines: testLines(state, view), height: size.height }, null, '↓ moves on'));
    case 'symptom':
      return only(visible(cardSheet(state, view), scroll, 'PgDn'));
    case 'question':
      return <QuestionScreen state={state} view={view} />;
    case 'verdict':
      return <VerdictScreen state={state} view={view} />;
  }
}

const keys = (...pairs: [key: string, does: string][]): Line =>
  pairs.flatMap(([key, does]) => [piece(` ${key}`, 'key'), piece(` ${does} `)]);

function bottomLines(state: State): Line[] {
  const { view, progress, typing } = state;
  const cancel = keys(['Ctrl-C', 'cancel']);
  if (!view) return [[], cancel];
  const hint = [piece(' '), ...hintLine(state, view)];
  if (progress && progress.ticks > 0) return [hint, cancel];
  return [
    hint,
    typing ? keys(['Enter', 'answer'], ['Ctrl-U', 'clear'], ['Esc', 'back']) : keyLine(state, view),
  ];
}

/** The whole screen. */
export function App({ store, size }: { store: Store; size: Size }) {
  const state = useSyncExternalStore(store.subscribe, store.getState);
  useKeys(store.press);
  useLayoutEffect(() => store.dispatch({ type: 'resize', size }), [store, size]);
  const { width } = state.size;
  return (
    <Box flexDirection="column">
      <Lines lines={[titleLine(state)]} width={width} height={1} />
      <Body state={state} />
      <Lines lines={bottomLines(state)} width={width} height={2} />
    </Box>
  );
}

export const showApp = (store: Store): Promise<FullScreen> =>
  showFullScreen((size) => <App store={store} size={size} />);
