import { Box } from 'ink';
import type { Exchange } from '../../diagnose/question.js';
import type { QuestionView } from '../../session/state.js';
import { callLine, outlineOf } from '../../session/view/calls.js';
import { exchangeRows } from '../../session/view/exchange.js';
import { excerptAt } from '../../session/view/position.js';
import { indent, piece } from '../../session/view/styled.js';
import { Divider, Lines, Pane, type Size } from '../panes/lines.js';
import { TreePane } from '../panes/tree-pane.js';
import { ExcerptPane, paneTitle } from './excerpt-pane.js';
import { bodySize, cardSheet, mainWidth, NARROW, visible } from './layout.js';
import type { State } from './state.js';

interface Props {
  state: State;
  view: QuestionView;
}

/** The latest answers, as many as fit. */
function History({ history, width, height }: Size & { history: readonly Exchange[] }) {
  const rows = exchangeRows(history.slice(-Math.max(1, height - 1))).map(({ head, body }) => [
    ...head,
    ...body,
  ]);
  const lines = indent(rows.length > 0 ? rows : [[piece('None yet.', 'dim')]], 1);
  return <Pane title={paneTitle('Answers')} lines={lines} width={width} height={height} />;
}

function Source({ state, view, ...size }: Props & Size) {
  const focused = state.focus === 'source';
  return <ExcerptPane excerpt={excerptAt(state, view)} focused={focused} top={state.sourceTop} {...size} />;
}

function Calls({ state, view: { situation }, ...size }: Props & Size) {
  const { proof, history } = situation;
  if (!proof) return <History history={history} {...size} />;
  const focused = state.focus === 'tree';
  return (
    <TreePane
      title={paneTitle('Calls', focused)}
      proof={proof}
      cursor={state.cursor}
      isOpen={outlineOf(proof.tree, situation, state.folds).isOpen}
      draw={(node, label) => callLine(situation, node, label, focused && node === state.cursor)}
      {...size}
    />
  );
}

function Panes({ width, height, ...props }: Props & Size) {
  const { state, view } = props;
  if (width < NARROW) {
    const Only = state.focus === 'tree' ? Calls : Source;
    return <Only {...props} width={width} height={height} />;
  }
  const wide = mainWidth(state) < width;
  if (!view.situation.proof && !wide) return <Source {...props} width={width} height={height} />;
  const left = wide ? mainWidth(state) : Math.floor(width * (state.focus === 'tree' ? 0.4 : 0.55));
  return (
    <Box>
      <Source {...props} width={left} height={height} />
      <Divider height={height} />
      <Calls {...props} width={width - left - 1} height={height} />
    </Box>
  );
}

/** The question on top; under it the source and the calls. A wide screen also lists the answers so far. */
export function QuestionScreen({ state, view }: Props) {
  const { width, height } = bodySize(state);
  const sheet = cardSheet(state, view);
  const main = mainWidth(state);
  const lines = visible(sheet, state.scroll, state.opened ? 'PgDn' : 'o shows all');
  const { history, proof } = view.situation;
  return (
    <>
      <Box gap={1}>
        <Lines lines={lines} width={main} height={sheet.height} />
        {main < width && proof && (
          <Box marginTop={1}>
            <History history={history} width={width - main - 1} height={sheet.height - 1} />
          </Box>
        )}
      </Box>
      {sheet.height < height && (
        <Panes state={state} view={view} width={width} height={height - sheet.height} />
      )}
    </>
  );
}
