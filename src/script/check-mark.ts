/** Checks that a mark names something, and says what there is instead when it does not. */
import type { GoalMark } from '../diagnose/verdict.js';
import { WhittleError } from '../program/errors.js';
import { didYouMean } from '../program/nearest.js';
import { type Path, variablesOf } from '../program/program.js';
import type { Run } from '../tree/run.js';
import type { Value } from '../tree/value.js';
import { formatMark } from './marks.js';

/** How many steps of `path` lead somewhere in `value`, and what they reach. Null if they all do. */
export function deadEnd(value: Value, path: Path): { steps: number; reached: string } | null {
  let at = value;
  let skipped = 0;
  for (const [steps, step] of path.entries()) {
    if (at.kind === 'more') return null;
    if (at.kind === 'var') return { steps, reached: 'an unbound variable' };
    if (at.kind === 'atomic') return { steps, reached: `${at.text.slice(0, 60)}, which has no arguments` };
    if (at.kind === 'compound') {
      const { name, args } = at;
      if (step > args.length) return { steps, reached: `a term ${name}/${args.length}` };
      at = args[step - 1];
    } else if (skipped === at.items.length) return { steps, reached: '[], which has no arguments' };
    else if (step > 2)
      return { steps, reached: 'a list: .1 is its first item, .2 the rest, .2.1 the second item' };
    else if (step === 1) [at, skipped] = [at.items[skipped], 0];
    else if (++skipped === at.items.length && at.tail) [at, skipped] = [at.tail, 0];
  }
  return null;
}

/** If the run has no answer, only the variable is checked. */
export function checkMark(run: Run, mark: GoalMark): void {
  const { variable, path } = mark;
  const names = variablesOf(run.program.clauses.at(-1)!.head).map(({ name }) => name);
  if (!names.includes(variable)) {
    const listed = names.length > 0 ? ` It has ${names.join(', ')}.` : ' It has no named variables.';
    throw new WhittleError(`The goal has no variable ${variable}.${didYouMean(variable, names) || listed}`);
  }
  const binding = run.bindings.find(({ name }) => name === variable);
  const end = binding && deadEnd(binding.value, path);
  if (!end) return;
  const last = formatMark({ variable, path: path.slice(0, end.steps) });
  throw new WhittleError(`There is no subterm ${formatMark(mark)}, as ${last} is ${end.reached}.`);
}
