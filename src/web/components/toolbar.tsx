import { useRef } from 'react';
import { checkSourceSize, decodeSource } from '../../program/decode.js';
import { baseName } from '../../program/files.js';
import { type Desk, type DeskState, diagnosticOf } from '../desk.js';
import { encode } from '../files.js';
import { opened } from '../opening.js';
import { BLANK, type Example, type Project, scriptOf } from '../project.js';

const mayDiscard = ({ state }: Desk): boolean =>
  !state.unsaved || confirm(`Your changes to ${state.program} are not saved. Leave them?`);

export function openProject(desk: Desk, project: Project): void {
  if (mayDiscard(desk)) desk.open(project);
}

export async function openFiles(desk: Desk, files: File[]): Promise<void> {
  try {
    const texts: Project['files'] = {};
    for (const file of files) {
      checkSourceSize(file.size, file.name);
      texts[file.name] = decodeSource(new Uint8Array(await file.arrayBuffer()), file.name);
    }
    const { project, replaces } = opened(desk.state, texts);
    const overwrites = Object.keys(desk.state.files).some(
      (name) => name !== scriptOf(project.program) && project.files[name] !== desk.state.files[name],
    );
    if (replaces || overwrites) openProject(desk, project);
    else desk.open(project, desk.state.unsaved);
  } catch (error) {
    desk.report(diagnosticOf(error));
  }
}

export function download(name: string, text: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([encode(text)], { type: 'application/octet-stream' }));
  link.download = baseName(name);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

interface Props {
  desk: Desk;
  state: DeskState;
  examples: Example[];
  carried: Project | null;
  onHelp(): void;
}

export function Toolbar({ desk, state, examples, carried, onHelp }: Props) {
  const picker = useRef<HTMLInputElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  const script = scriptOf(state.program);
  const choices = [
    ...(carried ? [{ name: carried.program, title: 'As this page came', project: carried }] : []),
    ...examples,
  ];
  return (
    <header>
      <h1>
        Whittle <small>finds the buggy clause</small>
      </h1>
      <button popoverTarget="examples">Bugs to try ▾</button>
      <div id="examples" popover="auto" ref={menu}>
        {choices.map(({ name, title, project }) => (
          <button key={name} onClick={() => (menu.current?.hidePopover(), openProject(desk, project))}>
            <b>{name}</b> <span>{title}</span>
          </button>
        ))}
      </div>
      <button onClick={() => openProject(desk, BLANK)}>New</button>
      <button
        onClick={() => picker.current?.click()}
        title="Programs, tests and .whittle scripts. You can also drop them on the page."
      >
        Open…
      </button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          void openFiles(desk, [...(target.files ?? [])]);
          target.value = '';
        }}
      />
      <button
        disabled={!(script in state.files)}
        onClick={() => download(script, state.files[script])}
        title="The goal and your answers, as a .whittle file"
      >
        Save script
      </button>
      <button onClick={onHelp}>Help</button>
    </header>
  );
}
