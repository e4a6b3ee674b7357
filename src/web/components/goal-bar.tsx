import type { Desk, DeskState } from '../desk.js';
import { scriptOf } from '../project.js';
import { capitalised } from './text.js';

export function GoalBar({ desk, state }: { desk: Desk; state: DeskState }) {
  const { goal, session, stale, files, program } = state;
  const live = session !== null && !session.ended;
  return (
    <div className="goal">
      <label htmlFor="goal">?-</label>
      <input
        id="goal"
        aria-label="Goal"
        value={goal}
        placeholder="The goal that goes wrong, or nothing to start from a failing test"
        spellCheck={false}
        autoComplete="off"
        autoCapitalize="off"
        onChange={({ target }) => desk.setGoal(target.value)}
        onKeyDown={({ key, ctrlKey, metaKey }) => key === 'Enter' && !ctrlKey && !metaKey && desk.run()}
      />
      <button
        className={live && !stale ? '' : 'primary'}
        onClick={() => desk.run()}
        title="Run the goal, and keep the answers so far (Ctrl-Enter)"
      >
        {session ? 'Run again' : 'Run'}
      </button>
      <button
        disabled={!(scriptOf(program) in files)}
        onClick={() => desk.startOver()}
        title="Forget the answers, and run the goal"
      >
        Start over
      </button>
      <button disabled={!live} onClick={() => desk.stop()}>
        {capitalised(session?.work?.stop ?? 'stop')}
      </button>
    </div>
  );
}
