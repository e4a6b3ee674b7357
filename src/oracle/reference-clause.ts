/** Whether a reference commits a call to one of its clauses. */
import { hasCommitted } from '../diagnose/attempts.js';
import type { Answer, Question } from '../diagnose/question.js';
import { clauseText, writtenClauses } from '../diagnose/remarks.js';
import type { LoadedProgram } from '../engine/load.js';
import { WhittleError } from '../program/errors.js';

const SKIP: Answer = { answer: 'skip' };
const LIMITS = { calls: 100_000, inferences: 20_000_000 };

/** Clauses are matched by their place, so it can tell only if at most one of them is written otherwise. */
export async function judgeClause(
  reference: LoadedProgram,
  question: Question & { kind: 'clause' },
): Promise<Answer> {
  const { call, predicate, clauses, index } = question;
  const { program } = reference;
  const own = program.predicates.find(({ indicator }) => indicator === predicate);
  const written = own ? writtenClauses(program, own.id) : [];
  const changed = written.filter((clause, place) => clauseText(program, clause) !== clauses[place]);
  const isPlain = call.given.length === 0 && call.instance.constraints.length === 0;
  if (!isPlain || written.length !== clauses.length || changed.length > 1) return SKIP;
  try {
    const run = await reference.run(call.instance.text, { limits: LIMITS });
    if (run.outcome.kind === 'limit') return SKIP;
    const [made] = (await run.inspect(0, { answers: 1 })).calls;
    if (!made) return SKIP;
    const { attempts } = await run.inspect(made.call.id, { answers: 1, most: 0 });
    const attempt = attempts.find(({ clause }) => clause === written[index].id);
    return { answer: attempt && hasCommitted(written[index], attempt) ? 'yes' : 'no' };
  } catch (error) {
    // The call is too long to be written out, or is private to a module.
    if (error instanceof WhittleError && error.name === 'WhittleError') return SKIP;
    throw error;
  }
}
