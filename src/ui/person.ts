/** The person as an oracle, and what they can do from a verdict. The same on the screen and at a plain prompt. */
import type { Oracle } from '../diagnose/question.js';
import type { Diagnosis } from '../diagnose/verdict.js';
import { Cancelled, WhittleError } from '../program/errors.js';
import type { OracleOptions, Person } from './frontend.js';
import { shortPath } from './source.js';

export type VerdictAction = 'accept' | 'confirm' | 'reject' | 'undo' | 'edit' | 'tests';

/** How a frontend talks to the person. */
export interface Dialogue {
  ask: Oracle['ask'];
  choose(diagnosis: Diagnosis, actions: VerdictAction[]): Promise<VerdictAction>;
  tell(message: string): void;
  /** Opens the user's editor. Returns what went wrong, or null. */
  edit(file: string, line: number): string | null;
}

function actionsFor({ verdict, questions }: Diagnosis, options: OracleOptions): VerdictAction[] {
  const possible: Record<VerdictAction, unknown> = {
    accept: true,
    edit: verdict,
    confirm: verdict?.unchecked,
    reject: verdict,
    undo: questions.length,
    tests: options.writeTests,
  };
  return (Object.keys(possible) as VerdictAction[]).filter((action) => possible[action]);
}

/** Has the tests written, and says how that went. A failure must not cost the user the session. */
async function writeTests(diagnosis: Diagnosis, options: OracleOptions): Promise<string> {
  try {
    return `Wrote the answers as tests to ${shortPath((await options.writeTests?.(diagnosis)) ?? '')}.`;
  } catch (error) {
    if (error instanceof WhittleError && !(error instanceof Cancelled)) return error.message;
    throw error;
  }
}

export function personOf({ ask, choose, tell, edit }: Dialogue, options: OracleOptions = {}): Person {
  let edited = false;
  return {
    get edited() {
      return edited;
    },
    ask,
    async review(diagnosis) {
      const { verdict } = diagnosis;
      for (;;) {
        const action = await choose(diagnosis, actionsFor(diagnosis, options));
        if (action === 'tests') tell(await writeTests(diagnosis, options));
        else if (action !== 'edit') return action;
        else if (verdict) {
          const problem = edit(verdict.file, verdict.line);
          edited = problem === null;
          if (problem === null) return 'accept';
          tell(problem);
        }
      }
    },
  };
}
