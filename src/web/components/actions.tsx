/** Under the dialogue: a button for each command that the view takes, from the key table. */
import type { View } from '../../session/state.js';
import { hintOf } from '../../session/view/hints.js';
import { type Action, keyName } from '../../session/view/keys.js';
import { bindingsAt } from '../../session/view/position.js';
import { isFolded } from './card.js';
import { LineInput } from './conversation.js';
import { capitalised, Styled } from './text.js';
import type { Interaction } from './use-interaction.js';

/** These come first, and in this order, so that the pointer finds them in one place. */
const MAIN: Action[] = ['yes', 'no'];

function Expected({ interaction: { position, move, send } }: { interaction: Interaction }) {
  const text = position.draft ?? '';
  const close = () => (move({ draft: undefined }), document.getElementById('dialogue')?.focus());
  const answer = () => (text.trim() ? send({ action: 'expect', text }) : close());
  return (
    <div className="typing">
      <label htmlFor="expected">It should give</label>
      <input
        id="expected"
        autoFocus
        spellCheck={false}
        autoComplete="off"
        value={text}
        onChange={({ target }) => move({ draft: target.value })}
        onKeyDown={({ key }) => (key === 'Enter' ? answer() : key === 'Escape' && close())}
      />
      <button className="primary" onClick={answer}>
        Answer
      </button>
      <button onClick={close}>Back</button>
    </div>
  );
}

export function Actions({ view, interaction }: { view: View; interaction: Interaction }) {
  const { position, act } = interaction;
  if (view.kind === 'input') return <LineInput interaction={interaction} />;
  if (position.draft !== undefined) return <Expected interaction={interaction} />;
  const isButton = (action: Action) =>
    action === 'open'
      ? 'card' in view && isFolded(view.card)
      : action !== 'pick' && view.actions.some((each) => each === action);
  const buttons = bindingsAt({ ...position, focus: 'card' }, view, false).filter(
    ({ action, brief, label }) => (brief ?? label) && isButton(action),
  );
  const rank = (action: Action) => (MAIN.includes(action) ? MAIN.indexOf(action) : MAIN.length);
  buttons.sort((a, b) => rank(a.action) - rank(b.action));
  return (
    <>
      <p className="hint">
        <Styled line={hintOf(position, view, 'with a click')} />
      </p>
      <div className="buttons">
        {buttons.map(({ action, keys, brief, label, help }) => (
          <button
            key={action}
            className={MAIN.includes(action) ? 'primary' : ''}
            data-action={action}
            title={capitalised(help)}
            aria-keyshortcuts={keyName(keys[0])}
            // The second click of a double click would answer the next question unseen.
            onClick={({ detail }) => detail < 2 && act(action)}
          >
            {capitalised(brief ?? label ?? '')} <kbd aria-hidden>{keyName(keys[0])}</kbd>
          </button>
        ))}
      </div>
    </>
  );
}
