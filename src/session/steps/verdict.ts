/** Showing the verdict, and what the person can do from there. */
import type { Review } from '../../diagnose/question.js';
import type { Diagnosis } from '../../diagnose/verdict.js';
import type { Run } from '../../tree/run.js';
import { type CommandName, offer } from '../commands.js';
import { isUserError } from '../errors.js';
import type { Stage } from '../stage.js';
import type { VerdictView } from '../state.js';
import { verdictExcerpt } from '../view/excerpt.js';
import type { Surroundings } from '../workspace.js';

/** What the session can do beside the search. What is left out is not offered. */
export interface Means extends Pick<Surroundings, 'edit'> {
  /** Writes the answers as plunit tests, and returns the file's name. */
  writeTests?(diagnosis: Diagnosis): Promise<string>;
}

export const verdictView = (run: Run, diagnosis: Diagnosis, actions: CommandName[] = []): VerdictView => ({
  kind: 'verdict',
  run,
  diagnosis,
  source: verdictExcerpt(run, diagnosis.verdict),
  actions: ['accept', ...actions, 'quit'],
});

/** `edited`: the program's text may have changed, so the goal has to be run again. */
export function reviewVerdict(
  stage: Stage,
  run: Run,
  diagnosis: Diagnosis,
  { edit, writeTests }: Means,
): Promise<Review | 'edited'> {
  const { verdict, questions } = diagnosis;
  const actions = offer({
    edit: verdict && edit,
    confirm: verdict?.unchecked,
    reject: verdict,
    undo: questions.length,
    tests: writeTests,
  });
  return stage.present<Review | 'edited'>(verdictView(run, diagnosis, actions), async ({ action }) => {
    try {
      switch (action) {
        case 'confirm':
        case 'reject':
        case 'undo':
          return action;
        case 'tests':
          return stage.tell(`Wrote the answers as tests to ${await writeTests!(diagnosis)}.`);
        case 'edit': {
          const problem = await edit!(verdict!.file, verdict!.line);
          return problem === null ? 'edited' : stage.tell(problem);
        }
        default:
          return 'accept';
      }
    } catch (error) {
      // A failure must not cost the person the session.
      if (!isUserError(error)) throw error;
      stage.tell(error.message);
    }
  });
}
