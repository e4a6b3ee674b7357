/** A fix as a diff, and a question that chooses among fixes. */
import { FIX_KEYS } from '../../session/commands.js';
import type { Block } from '../../session/view/blocks.js';
import { expandTabs, printable } from '../../session/view/text.js';
import { nameOf } from '../files.js';
import { ActionButton, answersFixQuestion, Buttons, offered } from './actions.js';
import { CardView } from './card.js';
import type { Interaction } from './use-interaction.js';

interface Props<Kind> {
  block: Block & { kind: Kind };
  interaction?: Interaction;
}

/** These arrive after the verdict, and can be below what is in view. */
const reveal = (element: HTMLElement | null): void => void element?.scrollIntoView({ block: 'nearest' });

/** `index` is its place among the fixes. A hunk says which file it is in, unless that is `file`. */
export function Fix({ block, index, file, interaction }: Props<'fix'> & { index: number; file?: string }) {
  const { title, summary, diff } = block;
  const binding = interaction && offered(interaction).find(({ action }) => action === FIX_KEYS[index]);
  return (
    <div className="fix" ref={index === 0 ? reveal : undefined}>
      <div className="summary">
        <span>
          <b className="good">{title}</b> {printable(summary)}
        </span>
        {binding && (
          <ActionButton {...{ binding, interaction }} primary={index === 0}>
            Apply
          </ActionButton>
        )}
      </div>
      {diff.map((hunk, at) => (
        <div key={at} className="hunk">
          {hunk.file !== (diff[at - 1]?.file ?? file) && (
            <div className="dim">{printable(nameOf(hunk.file))}</div>
          )}
          {hunk.lines.map(({ sign, line, text }, row) => (
            <div key={row} className={sign === '+' ? 'added' : 'taken'}>
              <span className="dim">{line}</span>
              <b>{sign}</b>
              <code>{printable(expandTabs(text.trimEnd()))}</code>
            </div>
          ))}
        </div>
      ))}
    </div>
  );
}

export const FixQuestion = ({ block: { title, card }, interaction }: Props<'ask'>) => (
  <div className="fix asking" ref={reveal}>
    <p>
      <span className="dim">{title}:</span> <b>{card.prompt}</b>
    </p>
    <CardView card={card} />
    {interaction && <Buttons has={answersFixQuestion} interaction={interaction} />}
  </div>
);
