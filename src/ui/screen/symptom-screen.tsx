import type { SymptomView } from '../../session/state.js';
import { Lines } from '../panes/lines.js';
import { ExcerptPane } from './excerpt-pane.js';
import { bodySize, cardSheet, visible } from './layout.js';
import type { State } from './state.js';

/** An answer of the goal, and under it the source, where there is room. */
export function SymptomScreen({ state, view }: { state: State; view: SymptomView }) {
  const { width, height } = bodySize(state);
  const sheet = cardSheet(state, view);
  return (
    <>
      <Lines lines={visible(sheet, state.scroll, 'PgDn')} width={width} height={sheet.height} />
      {sheet.height < height && (
        <ExcerptPane excerpt={view.source} width={width} height={height - sheet.height} />
      )}
    </>
  );
}
