import { basename } from 'node:path';
import { Box } from 'ink';
import { Lines } from '../panes/lines.js';
import { SourcePane } from '../panes/source-pane.js';
import { sliceMarks } from '../source.js';
import { piece } from '../styled.js';
import { bodySize, mainWidth, verdictSheet, visible } from './layout.js';
import type { State, VerdictView } from './state.js';

/** The verdict. A wide screen also shows the clause among its neighbours. */
export function VerdictScreen({ state, view }: { state: State; view: VerdictView }) {
  const { width, height } = bodySize(state);
  const main = mainWidth(state);
  const { program } = view.run;
  const { verdict } = view.diagnosis;
  const span = verdict && program.clauses[verdict.clause]?.span;
  return (
    <Box gap={1}>
      <Lines
        lines={visible(verdictSheet(state, view), state.scroll, '↓ scrolls')}
        width={main}
        height={height}
      />
      {span && main < width && (
        <Box marginTop={1}>
          <SourcePane
            title={[piece(basename(program.files[span.file].path), 'bold')]}
            file={program.files[span.file]}
            marks={sliceMarks(program, verdict.slice, span.file)}
            focus={span}
            width={width - main - 1}
            height={height - 1}
          />
        </Box>
      )}
    </Box>
  );
}
