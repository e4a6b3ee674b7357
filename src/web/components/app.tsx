import { useEffect, useState, useSyncExternalStore } from 'react';
import type { Place } from '../../program/errors.js';
import { FIRST_SCENARIO } from '../../script/scenarios.js';
import type { Desk } from '../desk.js';
import type { Example, Project } from '../project.js';
import { Dialogue } from './dialogue.js';
import { Evidence } from './evidence.js';
import { GoalBar } from './goal-bar.js';
import { Help } from './help.js';
import { Reveal } from './place.js';
import { Source } from './source.js';
import { openFiles, Toolbar } from './toolbar.js';
import { useFocus } from './use-focus.js';
import { useInteraction } from './use-interaction.js';

interface Props {
  desk: Desk;
  examples: Example[];
  carried: Project | null;
}

/** The whole page. */
export function App({ desk, examples, carried }: Props) {
  const state = useSyncExternalStore(desk.subscribe, desk.getState);
  const [revealed, setRevealed] = useState<Place | null>(null);
  const reveal = (place: Place) => setRevealed({ ...place });
  const interaction = useInteraction(desk, state, reveal);
  const focus = useFocus(state, interaction);
  useEffect(() => void (document.title = `${state.program} · Whittle`), [state.program]);
  useEffect(() => {
    const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');
    const over = (event: DragEvent) => hasFiles(event) && event.preventDefault();
    const drop = (event: DragEvent) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      void openFiles(desk, [...event.dataTransfer!.files]);
    };
    const listening = new AbortController();
    window.addEventListener('dragover', over, { capture: true, signal: listening.signal });
    window.addEventListener('drop', drop, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [desk]);
  return (
    <Reveal value={reveal}>
      <Toolbar
        desk={desk}
        state={state}
        examples={examples}
        carried={carried}
        onHelp={() => interaction.setHelp(true)}
      />
      <GoalBar desk={desk} state={state} />
      <main>
        <Source desk={desk} state={state} excerpt={focus.excerpt} revealed={revealed} />
        <div className="side">
          <Dialogue
            desk={desk}
            state={state}
            interaction={interaction}
            example={examples.find(({ name }) => name === FIRST_SCENARIO)}
          />
          <Evidence state={state} interaction={interaction} focus={focus} />
        </div>
      </main>
      {interaction.help && (
        <Help bindings={interaction.bindings} onClose={() => interaction.setHelp(false)} />
      )}
    </Reveal>
  );
}
