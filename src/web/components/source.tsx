/** The editor, with a tab for each file. */
import type { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { Place } from '../../program/errors.js';
import { extension } from '../../program/files.js';
import { SCRIPT_EXTENSION } from '../../script/script.js';
import type { Desk, DeskState } from '../desk.js';
import { editorState, replaceText } from '../editor/editor.js';
import { offsetOf, showDiagnostics, showExcerpt } from '../editor/marks.js';
import { nameOf } from '../files.js';
import { download } from './toolbar.js';
import type { Focus } from './use-focus.js';

interface Props {
  desk: Desk;
  state: DeskState;
  excerpt: Focus['excerpt'];
  revealed: Place | null;
}

export function Source({ desk, state, excerpt, revealed }: Props) {
  const { files, program, opening, session, ending } = state;
  const [picked, pick] = useState(program);
  const name = Object.hasOwn(files, picked) ? picked : program;
  const holder = useRef<HTMLDivElement>(null);
  const editor = useMemo(() => new EditorView(), []);
  /** Each file keeps its own undo. */
  const states = useMemo(() => new Map<string, EditorState>(), [opening]);
  const done = useRef<Place | null>(null);

  useLayoutEffect(() => void holder.current!.append(editor.dom), []);
  useLayoutEffect(() => {
    editor.setState(states.get(name) ?? editorState(files[name], (text) => desk.edit(name, text)));
    return () => void states.set(name, editor.state);
  }, [name, states]);
  useLayoutEffect(() => replaceText(editor, files[name]), [name, states, files[name]]);
  useEffect(() => pick(program), [opening]);
  useEffect(() => void (excerpt && pick(nameOf(excerpt.program.files[excerpt.file].path))), [excerpt]);
  useEffect(() => showExcerpt(editor, excerpt), [name, states, excerpt]);
  useEffect(() => {
    const all = [...(session?.warnings ?? []), ...(ending && 'error' in ending ? [ending.error] : [])];
    showDiagnostics(
      editor,
      all.filter(({ place }) => place && nameOf(place.file) === name),
    );
  }, [name, states, session?.warnings, ending]);
  useEffect(() => {
    if (!revealed || revealed === done.current || !Object.hasOwn(files, nameOf(revealed.file))) return;
    if (nameOf(revealed.file) !== name) return pick(nameOf(revealed.file));
    done.current = revealed;
    editor.dispatch({ selection: { anchor: offsetOf(editor.state.doc, revealed) }, scrollIntoView: true });
    editor.focus();
  }, [name, revealed]);

  const tabs = Object.keys(files).filter((each) => extension(each) !== SCRIPT_EXTENSION || each === name);
  return (
    <section className="pane source" aria-label="Source">
      <div className="bar">
        <div className="tabs">
          {tabs.map((each) => (
            <button key={each} className="tab" aria-pressed={each === name} onClick={() => pick(each)}>
              {each}
            </button>
          ))}
        </div>
        {name !== program && extension(name) === '.pl' && (
          <button onClick={() => desk.setProgram(name)} title={`Load this file in place of ${program}`}>
            Make main
          </button>
        )}
        <button
          onClick={() => (download(name, files[name]), name === program && desk.saved())}
          title={`Download ${name}`}
        >
          Save file
        </button>
      </div>
      <div className="editor" ref={holder} />
    </section>
  );
}
