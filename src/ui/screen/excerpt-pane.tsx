import { useMemo } from 'react';
import { baseName } from '../../program/files.js';
import type { Excerpt } from '../../session/state.js';
import { sliceMarks } from '../../session/view/source.js';
import { type Line, piece } from '../../session/view/styled.js';
import type { Size } from '../panes/lines.js';
import { SourcePane } from '../panes/source-pane.js';

export const paneTitle = (text: string, focused = false): Line => [
  focused ? piece(`[${text}]`, 'key') : piece(text, 'bold'),
];

interface Props extends Size {
  excerpt: Excerpt;
  focused?: boolean;
  top?: number | null;
}

/** The source that goes with a view. */
export function ExcerptPane({ excerpt: { program, file, clause, slice, place }, focused, ...rest }: Props) {
  const marks = useMemo(() => sliceMarks(program, slice, file), [program, slice, file]);
  return (
    <SourcePane
      title={paneTitle(baseName(program.files[file].path), focused)}
      file={program.files[file]}
      marks={marks}
      place={place?.file === file ? place : null}
      focus={program.clauses[clause ?? -1]?.span}
      {...rest}
    />
  );
}
