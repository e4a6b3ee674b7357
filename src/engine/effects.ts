/** Words for the effects that cannot be kept inside a run. */
import { WhittleError, type Diagnostic } from '../program/errors.js';
import { lineText, locate } from '../program/location.js';
import type { Compound, Program, Term } from '../program/program.js';

/** A shell command or a process that is about to run, for real. */
export interface CommandStart {
  command: string;
  /** An earlier run has started it too. */
  again: boolean;
}

export const commandNotice = ({ command, again }: CommandStart): string =>
  `The program really runs this command${again ? ' again' : ''}: ${command.replace(/\p{Cc}/gu, ' ')}`;

export interface WireRefusal {
  reason: string;
  place: { file: string; line: number } | null;
}

export const refusal = ({ reason, place }: WireRefusal): WhittleError =>
  new WhittleError(`The program was stopped, as ${reason}.`, place);

const STARTERS = ['shell/1', 'shell/2', 'process_create/3'];
const OPENERS = ['open', 'see', 'tell', 'append'];

function startsCommand(term: Term, { predicates }: Program): term is Compound {
  if (term.kind !== 'compound') return false;
  const [first] = term.args;
  const indicator = `${term.name}/${term.args.length}`;
  const starts =
    STARTERS.includes(indicator) ||
    (OPENERS.includes(term.name) && first?.kind === 'compound' && first.name === 'pipe');
  return starts && !predicates.some((each) => each.indicator === indicator);
}

/** A warning at the first goal of the program that would start a command, if it has one. */
export function commandWarnings(program: Program): Diagnostic[] {
  const called = (term: Term): boolean =>
    term.id >= (program.clauses[term.clause].goals[0]?.term.id ?? Infinity);
  const span = program.terms.find((term) => startsCommand(term, program) && called(term))?.span;
  if (!span) return [];
  const file = program.files[span.file];
  const location = locate(file, span.from);
  const message =
    'A shell command or process will really run. It can change real files, ' +
    'and does not see the changes that the program makes to them.';
  return [{ severity: 'warning', message, place: { ...location, text: lineText(file, location.line) } }];
}
