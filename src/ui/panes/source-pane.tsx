import { useContext } from 'react';
import type { Line } from '../../session/view/styled.js';
import { sourceWindow, type SourceView } from '../source.js';
import { Colour, Pane, type Size } from './lines.js';

export interface SourcePaneProps extends Size, Omit<SourceView, 'carets'> {
  title: Line;
  /** The first line to show. Without it, the pane centres on the cursor or the focus. */
  top?: number | null;
}

/** A file with its slice highlighted, or marked with carets where there is no colour. */
export function SourcePane({ title, top, height, ...view }: SourcePaneProps) {
  const carets = !useContext(Colour);
  const lines = sourceWindow({ ...view, carets }, height - 1, top);
  return <Pane title={title} lines={lines} width={view.width} height={height} />;
}
