/** Showing the verdict, and what the person can do from there. */
import type { Review } from '../../diagnose/question.js';
import type { Diagnosis } from '../../diagnose/verdict.js';
import type { Fix, Repair } from '../../repair/fix.js';
import type { Run } from '../../tree/run.js';
import { type Command, type CommandName, FIX_KEYS, offer } from '../commands.js';
import { isUserError } from '../errors.js';
import type { Stage } from '../stage.js';
import type { VerdictView } from '../state.js';
import type { Report } from '../view/blocks.js';
import { verdictExcerpt } from '../view/excerpt.js';
import type { Surroundings } from '../workspace.js';
import { type Fixer, FixSearch } from './fixes.js';

/** What the session can do beside the search. What is left out is not offered. */
export interface Means extends Pick<Surroundings, 'edit'> {
  /** Writes the answers as plunit tests, and returns the file's name. */
  writeTests?(diagnosis: Diagnosis): Promise<string>;
  fixer?(diagnosis: Diagnosis): Fixer;
  /** Writes a fix to the program's files. */
  apply?(fix: Fix): void;
  /** Whether something that was said before this search can be undone. */
  goesBack?: boolean;
}

/** `edited`: the program's text may have changed, so the goal has to be run again. */
export interface Reviewed {
  review: Review | 'edited';
  repair?: Repair;
}

export const verdictView = (run: Run, diagnosis: Report, actions: CommandName[] = []): VerdictView => ({
  kind: 'verdict',
  run,
  diagnosis,
  source: verdictExcerpt(run, diagnosis.verdict, diagnosis.repair?.place),
  actions: ['accept', ...actions, 'quit'],
});

export async function reviewVerdict(
  stage: Stage,
  run: Run,
  diagnosis: Diagnosis,
  means: Means,
): Promise<Reviewed> {
  const { verdict, questions } = diagnosis;
  const actions = offer({
    edit: verdict && means.edit,
    confirm: verdict?.unchecked,
    reject: verdict,
    undo: questions.length || means.goesBack,
    tests: means.writeTests,
  });
  const fixer = verdict && means.fixer?.(diagnosis);
  const search = fixer ? new FixSearch(run, fixer, () => stage.update({ view: view() })) : null;
  const view = (): VerdictView =>
    verdictView(run, { ...diagnosis, repair: search?.repair, fixing: search?.fixing }, [
      ...new Set([...(search?.actions ?? []), ...actions]),
    ]);
  search?.start();
  try {
    const review = await stage.present(view(), async (command) => {
      try {
        const taken = await search?.take(command);
        if (typeof taken === 'string') return stage.tell(taken);
        return taken ? undefined : await follow(stage, command, diagnosis, means, search?.repair.fixes ?? []);
      } catch (error) {
        // A failure must not cost the person the session.
        if (!isUserError(error)) throw error;
        stage.tell(error.message);
      }
    });
    if (review === 'accept') await search?.finish();
    return { review, repair: search?.repair };
  } finally {
    await search?.stop();
  }
}

async function follow(
  stage: Stage,
  { action }: Command,
  diagnosis: Diagnosis,
  { edit, writeTests, apply }: Means,
  fixes: Fix[],
): Promise<Reviewed['review'] | void> {
  const fix = fixes[FIX_KEYS.findIndex((key) => key === action)];
  if (fix) return (apply!(fix), 'edited');
  switch (action) {
    case 'confirm':
    case 'reject':
    case 'undo':
      return action;
    case 'tests':
      return stage.tell(`Wrote the answers as tests to ${await writeTests!(diagnosis)}.`);
    case 'edit': {
      const problem = await edit!(diagnosis.verdict!.file, diagnosis.verdict!.line);
      return problem === null ? 'edited' : stage.tell(problem);
    }
    default:
      return 'accept';
  }
}

/** Shows what a fix that has been written does. `restore` takes it back, and throws if it cannot. */
export const reviewFix = (
  stage: Stage,
  run: Run,
  report: Report,
  restore: () => void,
): Promise<'accept' | 'restore' | 'quit'> =>
  stage.present<'accept' | 'restore' | 'quit'>(
    { ...verdictView(run, report, ['restore']), source: null },
    ({ action }) => {
      if (action !== 'restore') return action === 'quit' ? action : 'accept';
      try {
        restore();
        return action;
      } catch (error) {
        if (!isUserError(error)) throw error;
        stage.tell(error.message);
      }
    },
  );
