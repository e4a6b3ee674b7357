import { useState } from 'react';
import type { InputView } from '../../session/state.js';
import { dialogueLines, WAITING } from '../../session/view/dialogue.js';
import { Styled } from './text.js';
import type { Interaction } from './use-interaction.js';

export const Conversation = ({ view }: { view: InputView }) => (
  <>
    <p>{WAITING}</p>
    <div className="printed last-in-view">
      <pre>
        {dialogueLines(view).map((line, index) => (
          <div key={index}>
            <Styled line={line} />
            {'\n'}
          </div>
        ))}
      </pre>
    </div>
  </>
);

/** Where the person types a line to the program. */
export function LineInput({ interaction: { send } }: { interaction: Interaction }) {
  const [line, setLine] = useState('');
  const type = () => send({ action: 'type', line }) && setLine('');
  return (
    <div className="typing">
      <input
        id="line"
        aria-label="A line for the program"
        spellCheck={false}
        autoComplete="off"
        value={line}
        onChange={({ target }) => setLine(target.value)}
        onKeyDown={({ key, ctrlKey }) => key === 'Enter' && !ctrlKey && type()}
      />
      <button className="primary" onClick={type}>
        Send
      </button>
      <button onClick={() => send({ action: 'end-input' })} title="The program reads end_of_file">
        End input
      </button>
    </div>
  );
}
