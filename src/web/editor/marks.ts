/** The clause in question, the slice and the load errors, in the editor. */
import { setDiagnostics } from '@codemirror/lint';
import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { Diagnostic, Place } from '../../program/errors.js';
import type { Span } from '../../program/program.js';
import type { Excerpt } from '../../session/state.js';
import { sliceMarks } from '../../session/view/source.js';

const setMarks = StateEffect.define<DecorationSet>();

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((each) => each.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

const [SLICE, FAINT, FAULT] = ['slice', 'faint', 'fault'].map((style) => Decoration.mark({ class: style }));

/** Marks nothing unless the editor's text is the one that was loaded. */
export function showExcerpt(editor: EditorView, excerpt: (Excerpt & { blamed?: boolean }) | null): void {
  const { doc } = editor.state;
  if (!excerpt || excerpt.program.files[excerpt.file].text !== doc.toString())
    return editor.dispatch({ effects: setMarks.of(Decoration.none) });
  const { program, file, clause, slice, place, blamed } = excerpt;
  const marked = (spans: Span[], mark: Decoration) =>
    spans.flatMap(({ from, to }) => (from < to ? [mark.range(from, to)] : []));
  const ranges = [
    ...marked(sliceMarks(program, slice, file), place ? FAINT : SLICE),
    ...marked(place?.file === file ? [place] : [], FAULT),
  ];
  const span = program.clauses[clause ?? -1]?.span;
  if (span) {
    const bar = Decoration.line({ class: blamed ? 'clause blamed' : 'clause' });
    for (let line = doc.lineAt(span.from).number; line <= doc.lineAt(span.to - 1).number; line++)
      ranges.push(bar.range(doc.line(line).from));
  }
  const scroll = span
    ? [EditorView.scrollIntoView(span.from, { y: 'nearest', yMargin: editor.dom.clientHeight / 3 })]
    : [];
  editor.dispatch({ effects: [setMarks.of(Decoration.set(ranges, true)), ...scroll] });
}

/** A place's column is in code points. */
export function offsetOf(doc: Text, { line = 1, column = 1 }: Place): number {
  const { from, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return from + [...text].slice(0, column - 1).join('').length;
}

export function showDiagnostics(editor: EditorView, diagnostics: Diagnostic[]): void {
  const { state } = editor;
  const placed = diagnostics.flatMap(({ severity, message, place }) => {
    if (!place?.line) return [];
    const from = offsetOf(state.doc, place);
    const end = state.doc.lineAt(from).to;
    const to = place.column ? (state.wordAt(from)?.to ?? from) : end;
    return [{ from, to: Math.min(end, Math.max(to, from + 1)), severity, message }];
  });
  editor.dispatch(setDiagnostics(state, placed));
}
