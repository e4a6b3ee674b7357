/** The body of the dialogue, for each kind of view. */
import type { QuestionView, SymptomView, TestsView, View } from '../../session/state.js';
import { clip } from '../../session/view/text.js';
import { CardView, ROOM } from './card.js';
import { Conversation } from './conversation.js';
import { Report, Sentences } from './report.js';
import type { Interaction } from './use-interaction.js';

interface Props<V> {
  view: V;
  interaction: Interaction;
}

function Asking({ view: { card }, interaction: { position, move } }: Props<SymptomView | QuestionView>) {
  return (
    <>
      <h2>{card.prompt}</h2>
      <CardView
        card={card}
        opened={position.opened}
        selection={position.selection}
        onSelect={(selection) => move({ selection, probe: undefined, focus: 'card' })}
      />
    </>
  );
}

function Tests({ view: { prompt, tests }, interaction: { position, send } }: Props<TestsView>) {
  return (
    <>
      <h2>{prompt}</h2>
      <div className="choices">
        {tests.map(({ name, detail }, index) => (
          <button
            key={index}
            aria-current={index === position.cursor}
            onClick={() => send({ action: 'pick', index })}
          >
            <b>{clip(name, ROOM)}</b> <span>{clip(detail, ROOM)}</span>
          </button>
        ))}
      </div>
    </>
  );
}

export function ViewBody({ view, interaction }: Props<View>): React.JSX.Element {
  switch (view.kind) {
    case 'input':
      return <Conversation view={view} />;
    case 'tests':
      return <Tests view={view} interaction={interaction} />;
    case 'symptom':
      return <Asking view={view} interaction={interaction} />;
    case 'question':
      return (
        <div data-question={view.question.text}>
          <Asking view={view} interaction={interaction} />
          <p className="dim">Why: {view.why}</p>
          <Sentences texts={view.situation.notes} />
        </div>
      );
    case 'verdict':
      return <Report diagnosis={view.diagnosis} interaction={interaction} />;
  }
}
