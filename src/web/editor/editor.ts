import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentUnit } from '@codemirror/language';
import { lintGutter } from '@codemirror/lint';
import { Annotation, EditorState } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { colouring } from './colouring.js';
import { marks } from './marks.js';

const fromOutside = Annotation.define<true>();

/** Tab is left to the browser, so that the keyboard can leave the editor. */
export const editorState = (text: string, onType: (text: string) => void): EditorState =>
  EditorState.create({
    doc: text,
    extensions: [
      lintGutter(),
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      bracketMatching(),
      indentUnit.of('    '),
      EditorState.tabSize.of(8),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Program' }),
      placeholder('Paste your program here.'),
      keymap.of([
        // The page runs the goal.
        { key: 'Mod-Enter', run: () => true },
        ...defaultKeymap,
        ...historyKeymap,
        { key: 'Escape', run: () => (document.getElementById('dialogue')?.focus(), true) },
      ]),
      colouring,
      marks,
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((each) => each.annotation(fromOutside)))
          onType(state.doc.toString());
      }),
    ],
  });

/** Changes only what differs, so that the scroll stays and the editor's undo takes it back. */
export function replaceText(editor: EditorView, text: string): void {
  const old = editor.state.doc.toString();
  if (old === text) return;
  let [from, tail] = [0, 0];
  while (from < old.length && old[from] === text[from]) from++;
  while (tail < Math.min(old.length, text.length) - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const changes = { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
  editor.dispatch({ changes, annotations: fromOutside.of(true) });
}
