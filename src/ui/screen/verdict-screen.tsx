import { Box } from 'ink';
import type { VerdictView } from '../../session/state.js';
import { Lines } from '../panes/lines.js';
import { ExcerptPane } from './excerpt-pane.js';
import { bodySize, mainWidth, verdictSheet, visible } from './layout.js';
import type { State } from './state.js';

/** The verdict. A wide screen also shows the clause among its neighbours. */
export function VerdictScreen({ state, view }: { state: State; view: VerdictView }) {
  const { width, height } = bodySize(state);
  const main = mainWidth(state);
  return (
    <Box gap={1}>
      <Lines
        lines={visible(verdictSheet(state, view), state.scroll, '↓ scrolls')}
        width={main}
        height={height}
      />
      {view.source && main < width && (
        <Box marginTop={1}>
          <ExcerptPane excerpt={view.source} width={width - main - 1} height={height - 1} />
        </Box>
      )}
    </Box>
  );
}
