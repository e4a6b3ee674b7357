import { Box, Text } from 'ink';
import { createContext, useContext } from 'react';
import { clipLine, piece, rule, type Line } from '../../session/view/styled.js';
import { paint } from '../paint.js';

/** Whether the screen may use colour. */
export const Colour = createContext(false);

export interface Size {
  width: number;
  height: number;
}

/** A block of exactly this size. What does not fit is cut off. */
export function Lines({ lines, width, height }: Size & { lines: Line[] }) {
  const colour = useContext(Colour);
  if (height <= 0 || width <= 0) return null;
  const rows = lines.slice(0, height).map((line) => paint(clipLine(line, width), colour));
  return (
    <Box width={width} height={height} flexShrink={0}>
      <Text>{rows.join('\n')}</Text>
    </Box>
  );
}

/** Lines under a rule with a title, which takes one row of `height`. */
export function Pane({ title, lines, width, height }: Size & { title: Line; lines: Line[] }) {
  return <Lines lines={[rule(title, width), ...lines]} width={width} height={height} />;
}

/** The column between two panes. */
export function Divider({ height }: { height: number }) {
  const lines = Array.from({ length: height }, (_, row) => [piece(row === 0 ? '┬' : '│', 'dim')]);
  return <Lines lines={lines} width={1} height={height} />;
}
