/** The pane in which Whittle asks and reports. */
import { useEffect, useRef } from 'react';
import type { Work } from '../../session/state.js';
import { standingOf } from '../../session/view/hints.js';
import { tallyOf } from '../../session/view/report.js';
import { clip } from '../../session/view/text.js';
import { soFar } from '../../session/view/work.js';
import type { Desk, DeskState, Ending } from '../desk.js';
import type { Example } from '../project.js';
import { Actions } from './actions.js';
import { Diagnostics } from './place.js';
import { Report, Sentences } from './report.js';
import { capitalised } from './text.js';
import { openProject } from './toolbar.js';
import type { Interaction } from './use-interaction.js';
import { ViewBody } from './views.js';

function Welcome({ desk, example }: { desk: Desk; example?: Example }) {
  return (
    <div className="welcome">
      <h2>Find the clause that is wrong</h2>
      <ol>
        <li>Paste your program into the editor, or drop its files on this page.</li>
        <li>Type a goal that goes wrong, and press Run.</li>
        <li>Answer a few questions about what its calls should give.</li>
      </ol>
      {example && (
        <button className="primary" onClick={() => openProject(desk, example.project)}>
          Try it on a buggy sort
        </button>
      )}
      <p className="dim">SWI-Prolog runs in this page. Nothing leaves your computer.</p>
    </div>
  );
}

function Ended({ ending }: { ending: Ending }) {
  if ('error' in ending) return <Diagnostics list={[ending.error]} />;
  if ('stopped' in ending) return <p className="note">Stopped. Your answers are kept for the next run.</p>;
  const { diagnosis, fixed } = ending.result;
  if (fixed) return <h2 className="good">✓ {fixed}</h2>;
  return (
    <>
      <Report diagnosis={diagnosis} />
      <p className="dim">{tallyOf(diagnosis)}</p>
    </>
  );
}

const Progress = ({ work }: { work: Work }) => (
  <span className="progress" role="status">
    {soFar(work) && <b>{soFar(work)} </b>}
    {clip(work.doing, 200)}
  </span>
);

interface Props {
  desk: Desk;
  state: DeskState;
  interaction: Interaction;
  example?: Example;
}

export function Dialogue({ desk, state, interaction, example }: Props) {
  const { session, ending, stale, problem, attempt } = state;
  const { view, position } = interaction;
  const body = useRef<HTMLDivElement>(null);
  // Keys go to each new view, unless the person has gone on typing elsewhere.
  useEffect(() => {
    if (view && !stale) (document.getElementById('line') ?? body.current)?.focus();
    body.current?.scrollTo(0, 0);
  }, [attempt, session?.scene]);
  useEffect(() => {
    if (position.focus === 'card' && document.activeElement?.closest('.tree')) body.current?.focus();
  }, [position.focus]);
  const work = session?.work;
  const warnings = session?.warnings ?? [];
  const errors = warnings.filter(({ severity }) => severity === 'error');
  return (
    <section
      className="pane dialogue"
      aria-label="Dialogue"
      aria-busy={Boolean(work)}
      data-view={view?.kind ?? (ending ? 'end' : 'none')}
      data-scene={`${attempt}.${session?.scene}`}
    >
      <div className="bar">
        <span className="title">
          {view?.kind === 'question'
            ? capitalised(standingOf(view).join(' · '))
            : capitalised(view?.kind ?? (ending ? 'result' : work ? 'running' : 'start'))}
        </span>
        {view?.kind === 'verdict' && <span className="dim">{tallyOf(view.diagnosis)}</span>}
        {view && work && <Progress work={work} />}
      </div>
      <div className="body" id="dialogue" ref={body} tabIndex={0} aria-live="polite">
        {problem && <Diagnostics list={[problem]} />}
        {stale && (
          <p className="note">
            The program or the goal has changed. Run again to go on with it; your answers are kept.
          </p>
        )}
        <Diagnostics list={errors} />
        {session && session.messages.length > 0 && (
          <div className="note">
            <Sentences texts={session.messages} />
          </div>
        )}
        {ending ? (
          <Ended ending={ending} />
        ) : view ? (
          <ViewBody view={view} interaction={interaction} />
        ) : work ? (
          <Progress work={work} />
        ) : (
          !session && <Welcome desk={desk} example={example} />
        )}
        <Diagnostics list={warnings.filter((each) => !errors.includes(each))} />
      </div>
      {view && (
        <footer>
          <Actions view={view} interaction={interaction} />
        </footer>
      )}
    </section>
  );
}
