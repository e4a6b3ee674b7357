/** Under the dialogue: a button for each command that the view takes, from the key table. */
import { FIX_KEYS } from '../../session/commands.js';
import type { View } from '../../session/state.js';
import { hintOf } from '../../session/view/hints.js';
import { type Action, type Binding, keyName } from '../../session/view/keys.js';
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

interface ButtonProps {
  binding: Binding & { action: Action };
  interaction: Interaction;
  primary?: boolean;
  /** In place of the key table's word. */
  children?: string;
}

export function ActionButton({ binding, interaction, primary, children }: ButtonProps) {
  const { action, keys, brief, label, help } = binding;
  return (
    <button
      className={primary ? 'primary' : ''}
      data-action={action}
      title={capitalised(help)}
      aria-keyshortcuts={keyName(keys[0])}
      // The second click of a double click would answer the next question unseen.
      onClick={({ detail }) => detail < 2 && interaction.act(action)}
    >
      {children ?? capitalised(label ?? brief ?? '')} <kbd aria-hidden>{keyName(keys[0])}</kbd>
    </button>
  );
}

/** The commands of the view that have a word to put on a button. */
export function offered({ view, position }: Interaction): ButtonProps['binding'][] {
  if (!view) return [];
  const isButton = (action: Action) =>
    action === 'open'
      ? 'card' in view && isFolded(view.card)
      : action !== 'pick' && view.actions.some((each) => each === action);
  const rank = (action: Action) => (MAIN.includes(action) ? MAIN.indexOf(action) : MAIN.length);
  return bindingsAt({ ...position, focus: 'card' }, view, false)
    .filter(({ action, brief, label }) => (brief ?? label) && isButton(action))
    .sort((a, b) => rank(a.action) - rank(b.action));
}

/** The buttons of the actions that `has`, or in their place the line on which an expected answer is typed. */
export function Buttons({ has, interaction }: { has(action: Action): boolean; interaction: Interaction }) {
  if (interaction.position.draft !== undefined && has('expect'))
    return <Expected interaction={interaction} />;
  const bindings = offered(interaction).filter(({ action }) => has(action));
  const offers = (action: Action) => bindings.some((each) => each.action === action);
  // A question with no "yes" asks for a value.
  const wantsValue = offers('expect') && offers('no') && !offers('yes');
  const leads = (action: Action) =>
    wantsValue ? action === 'expect' : MAIN.includes(action) || (action === 'accept' && offers('restore'));
  const ordered = bindings.toSorted((a, b) => Number(leads(b.action)) - Number(leads(a.action)));
  return (
    <div className="buttons">
      {ordered.map((binding) => (
        <ActionButton key={binding.action} {...{ binding, interaction }} primary={leads(binding.action)}>
          {wantsValue && binding.action === 'no' ? 'It should fail' : undefined}
        </ActionButton>
      ))}
    </div>
  );
}

export const answersFixQuestion = (action: Action): boolean =>
  ['yes', 'no', 'expect', 'skip'].includes(action);

export function Actions({ view, interaction }: { view: View; interaction: Interaction }) {
  if (view.kind === 'input') return <LineInput interaction={interaction} />;
  // A fix, and a question that chooses one, have their buttons beside them.
  const inReport = (action: Action) => answersFixQuestion(action) || FIX_KEYS.some((each) => each === action);
  if (view.kind === 'verdict')
    return <Buttons has={(action) => !inReport(action)} interaction={interaction} />;
  return (
    <>
      <p className="hint">
        <Styled line={hintOf(interaction.position, view, 'with a click')} />
      </p>
      <Buttons has={() => true} interaction={interaction} />
    </>
  );
}
