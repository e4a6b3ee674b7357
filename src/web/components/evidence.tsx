/** The pane under the dialogue: the proof tree, or the answers so far. */
import { useState } from 'react';
import { count } from '../../session/view/text.js';
import type { DeskState } from '../desk.js';
import { Exchanges } from './report.js';
import { Tree } from './tree.js';
import type { Focus } from './use-focus.js';
import type { Interaction } from './use-interaction.js';

interface Props {
  state: DeskState;
  interaction: Interaction;
  focus: Focus;
}

export function Evidence({ state: { ending }, interaction, focus: { proof, slice } }: Props) {
  const { view } = interaction;
  const [wanted, want] = useState<'calls' | 'answers'>('calls');
  const diagnosis =
    view?.kind === 'verdict' ? view.diagnosis : ending && 'result' in ending ? ending.result.diagnosis : null;
  const answers = view?.kind === 'question' ? view.situation.history : (diagnosis?.questions ?? []);
  if (!proof && answers.length === 0) return null;
  const shown = proof ? wanted : 'answers';
  return (
    <section className={`pane evidence ${shown}`} aria-label="Calls and answers">
      <div className="bar">
        {proof && (
          <button className="tab" aria-pressed={shown === 'calls'} onClick={() => want('calls')}>
            Calls
          </button>
        )}
        <button className="tab" aria-pressed={shown === 'answers'} onClick={() => want('answers')}>
          {answers.length > 0 ? count(answers.length, 'answer') : 'Answers'}
        </button>
        {shown === 'calls' && (
          <span className="dim">
            {slice ? 'The slice of that value. Esc leaves it.' : 'Click a value to see its slice.'}
          </span>
        )}
      </div>
      {shown === 'calls' && proof ? (
        <Tree proof={proof} slice={slice} interaction={interaction} />
      ) : (
        <div className="body" tabIndex={0}>
          {answers.length > 0 ? <Exchanges exchanges={answers} /> : <p className="dim">None yet.</p>}
        </div>
      )}
    </section>
  );
}
