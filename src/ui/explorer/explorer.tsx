/** The source and the proof tree side by side, with the slice of the cursor lit up in both. */
import { basename } from 'node:path';
import { Box } from 'ink';
import { useContext, useReducer } from 'react';
import { GOAL_FILE } from '../../program/program.js';
import { ARROWS, fitSegments, LEGEND, type Segment, segmentsOf } from '../../session/view/label.js';
import { depthOf, firstChild } from '../../session/view/outline.js';
import { markOf } from '../../session/view/source.js';
import { type Line, piece, spread, type Style } from '../../session/view/styled.js';
import { shapeOf } from '../../slice/clause-shape.js';
import { describeTerm, goalVariables } from '../../slice/criteria.js';
import type { ProofTree } from '../../tree/proof-tree.js';
import type { Proof } from '../../tree/run.js';
import { Colour, Lines, Pane, type Size } from '../panes/lines.js';
import { SourcePane } from '../panes/source-pane.js';
import { TreePane } from '../panes/tree-pane.js';
import { useKeys } from '../panes/use-keys.js';
import { argumentIndex, outlineOf, spanNear } from './cursor.js';
import { type Highlight, useHighlight } from './highlight.js';
import { BINDINGS, press, QUIT } from './keys.js';
import { initialState, type Kind, type Start, type State } from './state.js';

export interface ExplorerProps extends Size {
  proof: Proof;
  goal: string;
  start: Start;
  onQuit(): void;
}

const KIND_NAMES: Record<Kind, string> = {
  tree: 'proof tree slice',
  position: 'program position slice',
  static: 'static slice',
};

const HINTS: Line = [
  piece('←↑↓→', 'key'),
  piece(' move', 'dim'),
  ...BINDINGS.flatMap(({ shown, hint }) =>
    hint ? [piece(`  ${shown}`, 'key'), piece(` ${hint}`, 'dim')] : [],
  ),
];

const HELP: Line[] = [
  ...BINDINGS.map(({ shown, help }) => [piece(` ${shown.padEnd(11)}`, 'key'), piece(help)]),
  [],
  [piece(` ${LEGEND}`)],
  [piece(' * marks a call in the slice. Without colour, ⟦ ⟧ and ^ mark its positions.')],
];

export function Explorer({ proof, goal, start, onQuit, width, height }: ExplorerProps) {
  const { tree } = proof;
  const { program } = tree;
  const colour = useContext(Colour);
  const [state, onKey] = useReducer(
    (now: State, key: string) => press(tree, now, key),
    initialState(tree, start),
  );
  useKeys((key) => (QUIT.includes(key) && (!state.help || key === 'ctrl-c') ? onQuit() : onKey(key)));
  const highlight = useHighlight(tree, state);
  if (state.help) return <Pane title={[piece('Keys', 'bold')]} lines={HELP} width={width} height={height} />;

  const term = program.terms[state.term];
  const near = spanNear(program, state.term);
  // The goal is not in the source, so with the cursor on it the pane shows the clause that it called.
  const focus = (near ? program.clauses[term.clause] : tree.clause(firstChild(tree, 0) ?? 0)).span;
  const shown = focus && program.files[focus.file].path !== GOAL_FILE ? focus : null;
  const fileIndex = shown?.file ?? 0;
  const file = program.files[fileIndex];
  const title = (pane: State['pane'], text: string): Line => [
    pane === state.pane ? piece(`▸ ${text}`, 'key') : piece(text, 'dim'),
  ];
  const left = Math.floor((width - 1) / 2);
  const right = width - left - 1;
  const rows = height - 3;
  return (
    <Box flexDirection="column">
      <Lines lines={[heading(goal, state, width)]} width={width} height={1} />
      <Box columnGap={1}>
        <SourcePane
          title={title('source', basename(file.path))}
          file={file}
          marks={highlight.spans.filter((span) => span.file === fileIndex)}
          cursor={near && markOf(program, state.term)}
          focus={shown}
          width={left}
          height={rows}
        />
        <TreePane
          title={title('tree', `Proof tree, node ${state.node}`)}
          proof={proof}
          cursor={state.node}
          isOpen={outlineOf(tree, state).isOpen}
          draw={(node, label) => drawCall(tree, node, label, state, highlight, colour, right)}
          width={right}
          height={rows}
        />
      </Box>
      <Lines lines={[status(tree, state, highlight), HINTS]} width={width} height={2} />
    </Box>
  );
}

function heading(goal: string, { kind, undirected, forward, control }: State, width: number): Line {
  const direction = undirected ? 'undirected' : forward ? 'forward' : 'backward';
  const name = `${direction} ${KIND_NAMES[kind]}${control ? ' + control' : ''}`;
  return spread([piece('?- ', 'dim'), piece(goal.replace(/\s+/g, ' '), 'bold')], [piece(name, 'key')], width);
}

function status({ program }: ProofTree, { term, path }: State, { summary }: Highlight): Line {
  const subterm = path.length > 0 ? `.${path.join('.')}` : '';
  const name = describeTerm(program, program.terms[term]).replace(/^\S+/, (word) => word + subterm);
  return [piece(name, 'bold'), piece(': '), piece(summary, 'warning')];
}

function drawCall(
  tree: ProofTree,
  node: number,
  label: string,
  state: State,
  highlight: Highlight,
  colour: boolean,
  width: number,
): Line {
  const { head } = shapeOf(tree.clause(node));
  const cursor = node === state.node ? argumentIndex(tree, state) : -1;
  const inSlice = highlight.hasNode(node);
  const rest: Style = inSlice ? 'plain' : 'dim';
  const segments = node > 0 ? segmentsOf(label, tree.modes(node), true) : goalSegments(tree);
  const isMarked = (argument: number) => highlight.hasArgument(node, head[argument]);
  const brackets = colour ? 0 : 2 * head.filter(({ index }) => isMarked(index)).length;
  const indent = Math.min(2 * depthOf(tree, node), Math.floor(width / 3));
  return [
    piece(inSlice ? '* ' : '  ', 'warning'),
    ...fitSegments(segments, width - indent - brackets - 3).map(({ text, argument }) => {
      if (argument === null) return piece(text, rest);
      const marked = isMarked(argument);
      return piece(
        marked && !colour ? `⟦${text}⟧` : text,
        argument === cursor ? 'cursor' : marked ? 'slice' : rest,
      );
    }),
  ];
}

/** The root has the variables of the goal for its arguments. */
function goalSegments(tree: ProofTree): Segment[] {
  const modes = tree.modes(0);
  const variables = goalVariables(tree.program).flatMap(({ name }, argument) => [
    { text: ' ', argument: null },
    { text: ARROWS[modes[argument]] + name, argument },
  ]);
  return [{ text: '?-', argument: null }, ...variables];
}
