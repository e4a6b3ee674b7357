/** The page's entry point. */
import { createRoot } from 'react-dom/client';
import { App } from './components/app.js';
import { Desk } from './desk.js';
import { firstReply } from './engine/start.js';
import { BLANK, type Cargo, CARGO_ID } from './project.js';
import { Storage } from './storage.js';

const { project, examples } = JSON.parse(document.getElementById(CARGO_ID)!.textContent) as Cargo;
const storage = new Storage(project);
const desk = new Desk(storage, storage.read() ?? { ...(project ?? BLANK), unsaved: false });
const draw = (): void =>
  createRoot(document.getElementById('root')!).render(
    <App desk={desk} examples={examples} carried={project} />,
  );

// Drawing holds up this thread, so the engine is first given the program to load meanwhile.
if (desk.state.session) void firstReply().then(draw);
else draw();
