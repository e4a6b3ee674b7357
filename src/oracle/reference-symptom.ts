/** The first difference between the answers that a program and its reference give to a goal. */
import { valueArguments } from '../diagnose/questions.js';
import type { GoalMark, Symptom } from '../diagnose/verdict.js';
import type { Comparison } from '../engine/compare.js';
import { WhittleError } from '../program/errors.js';
import { locate, textOf } from '../program/location.js';
import { variablesOf, type Path, type Program } from '../program/program.js';
import { isBoggedDown, LONG_RUN, reworkOf } from '../tree/rework.js';
import type { Behaviour, Call, Limits, Run } from '../tree/run.js';
import { isRefuted, type ReferenceCalls } from './reference-calls.js';
import { COMPARED, uncompared } from './reference-gaps.js';
import { printedWrongly } from './reference-printing.js';

export interface FoundSymptom {
  /** The run that shows the symptom. */
  run: Run;
  symptom: Symptom;
  /** With no symptom: what could not be compared, in a sentence. Only without this do the programs agree. */
  unchecked?: string;
}

type Own = Comparison['answers'];

const none = (run: Run, unchecked: string | undefined): FoundSymptom => ({
  run,
  symptom: { kind: 'none' },
  ...(unchecked && { unchecked }),
});

const UNWRITABLE =
  'Its answers could not be compared with the reference: they hold streams, are too deep to write, or need state that the reference lacks.';

/** Looks from the run's answer on. The symptom is marked as finely as can be. */
export async function findSymptom(calls: ReferenceCalls, first: Run): Promise<FoundSymptom> {
  checkLoaded(calls.reference.program, first.program);
  const answers =
    first.outcome.kind === 'halt'
      ? none(first, 'The goal halts, so it has no answer to compare.')
      : await firstDifference(calls, first);
  const found = await withPrinting(calls, first, answers);
  if (found.symptom.kind === 'none' && (await isSlower(calls, first)))
    return { run: first, symptom: { kind: 'slow' } };
  if (found.symptom.kind === 'none' || (await isSteady(calls, found.run))) return found;
  return none(first, 'Its answers could not be compared: those of the reference change from run to run.');
}

/** What is printed counts where the answers are right: up to the first answer, and then, unless one is repeated, to the end. */
async function withPrinting(calls: ReferenceCalls, first: Run, found: FoundSymptom): Promise<FoundSymptom> {
  const { kind } = found.symptom;
  if (kind !== 'none' && kind !== 'duplicate') return found;
  for (const run of new Set([first, ...(kind === 'none' ? [found.run] : [])])) {
    if (run.outcome.kind === 'limit' || run.outcome.kind === 'error') break;
    const symptom = await printedWrongly(calls, run);
    if (typeof symptom === 'string') return kind === 'none' ? { unchecked: symptom, ...found } : found;
    if (symptom) return { run, symptom };
  }
  return found;
}

async function firstDifference(calls: ReferenceCalls, first: Run): Promise<FoundSymptom> {
  const start = await behaviourOf(first);
  if (start.total < first.answers)
    return none(
      first,
      'Its answers could not be compared: the goal did not give them when it was run again.',
    );
  const opening = await compareGoal(calls, first, start, first.answer, calls.reference.limits);
  if (!opening) return none(first, UNWRITABLE);
  if (opening.count > 0 || opening.ending !== 'limit') calls.noteGoal(opening.inferences);
  const lacks = opening.count === 0 && opening.error?.term.startsWith('existence_error(procedure');
  if (lacks && first.outcome.kind !== 'error') {
    const file = calls.reference.program.files[0].path;
    throw new WhittleError(`The reference cannot run the goal: ${opening.error?.term}.`, { file });
  }
  if (first.outcome.kind !== 'answer') return symptomAtEnd(calls, first, start, opening);
  const suspected = opening.agree < start.total ? await wrongAnswer(calls, first) : null;
  if (suspected) return suspected;

  // Where the reference does not end, there is nothing to compare the program with.
  const own = await compareGoal(calls, first, start, COMPARED);
  if (!own) return none(first, UNWRITABLE);
  const ends = own.ending === 'exhausted';
  const found = await differenceUpTo(calls, first, Math.max(first.answer, ends ? own.count + 1 : own.count));
  // A program that has more answers than the reference repeats some, and may still give others.
  const repeats = ends && found.symptom.kind === 'none' && found.run.outcome.kind === 'answer';
  const last = repeats && found.run.answer < COMPARED ? await differenceUpTo(calls, first, COMPARED) : found;
  if (last.symptom.kind !== 'none') return last;
  const all = ends && last.run.answers > 1 && (await behaviourOf(last.run));
  const repeated = all && (await compareGoal(calls, last.run, all, COMPARED))?.repeated;
  if (repeated) return { run: await first.seek(repeated), symptom: { kind: 'duplicate' } };
  return last.run.outcome.kind === 'answer' ? { ...last, run: first } : last;
}

async function differenceUpTo(calls: ReferenceCalls, first: Run, answer: number): Promise<FoundSymptom> {
  const run = await first.seek(answer);
  const behaviour = await behaviourOf(run);
  const own = await compareGoal(calls, run, behaviour, COMPARED);
  if (!own) return none(first, UNWRITABLE);
  const extra = own.wrong === null ? null : await wrongAnswer(calls, await first.seek(own.wrong));
  return extra ?? symptomAtEnd(calls, run, behaviour, own);
}

async function symptomAtEnd(
  calls: ReferenceCalls,
  run: Run,
  behaviour: Behaviour,
  own: Own,
): Promise<FoundSymptom> {
  const { kind } = run.outcome;
  const { total } = behaviour;
  const getsFurther = own.count > total || own.ending === 'exhausted';
  if (kind === 'failure' && own.missing !== null && total <= COMPARED)
    return { run, symptom: { kind: 'missing', ...(own.expected !== null && { expected: own.expected }) } };
  if (kind === 'error' && getsFurther) return { run, symptom: { kind: 'error' } };
  if (kind === 'limit' && getsFurther && (await fitsLimits(calls, run)))
    return { run, symptom: { kind: (await isBoggedDown(run)) ? 'slow' : 'loop' } };
  return none(run, uncompared(run, behaviour, own));
}

async function compareGoal(
  calls: ReferenceCalls,
  run: Run,
  behaviour: Behaviour,
  most: number,
  limits?: Limits,
): Promise<Own | null> {
  const options = { limits, hidden: anonymous(run) };
  const own = await calls.answers(behaviour, most, options);
  if (own?.ending !== 'process') return own;
  await calls.runCommands(run.goal, most);
  return calls.answers(behaviour, most, options);
}

async function wrongAnswer(calls: ReferenceCalls, run: Run): Promise<FoundSymptom | null> {
  const visit = run.outcome.kind === 'answer' ? await run.proof?.visit(0) : null;
  const comparison = visit?.answer && (await calls.answer(visit.call, visit.answer, anonymous(run)));
  if (!visit || !comparison || !isRefuted(comparison, true)) return null;
  const mark = comparison.mark && goalMark(run, visit.call, comparison.mark);
  return { run, symptom: mark ? { kind: 'wrong', mark } : { kind: 'wrong' } };
}

/**
 * Whether the reference, recorded too, gets past the answer at which a run was stopped. If not, the run may only be
 * long. Inferences vary a little from run to run, and time a lot, so it must have some to spare.
 */
async function fitsLimits(calls: ReferenceCalls, run: Run): Promise<boolean> {
  const { goal, answers, limits, outcome } = run;
  const passed = outcome.kind === 'limit' && outcome.limit;
  const fits = (spare: Partial<Limits>): Promise<boolean> => {
    const options = { answer: answers + 1, limits: { ...limits, ...spare } };
    return calls.once(
      [goal, options],
      async () => (await calls.reference.run(goal, options)).outcome.kind !== 'limit',
    );
  };
  if (passed === 'loop') return true;
  if (passed !== 'seconds') return fits({ inferences: Math.ceil(limits.inferences / 2) });
  return (await fits({ seconds: limits.seconds / 10 })) || fits({ calls: Math.max(1, run.calls - 1) });
}

/** Whether a run that ends takes ten times the reference's steps, by working the same ones out again. */
async function isSlower({ reference }: ReferenceCalls, run: Run): Promise<boolean> {
  if (run.calls < LONG_RUN || run.outcome.kind === 'limit' || !(await reworkOf(run))) return false;
  const limits = { inferences: Math.floor(run.calls / 10) };
  return (await reference.answers(run.goal, { most: run.answer, limits })).outcome.kind === run.outcome.kind;
}

/** A reference that reads the clock can differ from itself. */
async function isSteady({ reference }: ReferenceCalls, { goal, answer, outcome }: Run): Promise<boolean> {
  const readsWorld = reference.program.clauses.some(({ goals }) =>
    goals.some(({ uses }) => uses.includes('random')),
  );
  if (!readsWorld || outcome.kind === 'limit') return true;
  const given = async (): Promise<string> =>
    JSON.stringify((await reference.answers(goal, { most: answer })).answers);
  return (await given()) === (await given());
}

/** A reference that lacks a clause of the program would call right answers wrong. */
function checkLoaded(reference: Program, program: Program): void {
  const shared = new Set(program.skipped.map(({ span }) => textOf(program, span)));
  const own = reference.skipped.find(({ span }) => !shared.has(textOf(reference, span)));
  if (!own) return;
  const place = locate(reference.files[own.span.file], own.span.from);
  throw new WhittleError(`The reference does not load whole. ${own.message}`, place);
}

/** What the goal did in a run. A run that passed its limit is not made to do so again. */
async function behaviourOf(run: Run): Promise<Behaviour> {
  if (run.outcome.kind !== 'limit') return run.inspect(0, { answers: run.answer, most: 0 });
  if (run.answers > 0) return run.inspect(0, { answers: run.answers, most: 0 });
  const { call } = await (await run.proofAfter(1)).visit(0);
  return { call, answers: [], total: 0, ending: 'unfinished', choice: false, error: null, changes: [] };
}

/** The names of the goal's variables, in order. */
function variableNames({ program }: Run): string[] {
  const { goals } = program.clauses[program.clauses.length - 1];
  const variables = goals.flatMap(({ term }) => variablesOf(term));
  return [...new Map(variables.map(({ index, name }) => [index, name])).values()];
}

const anonymous = (run: Run): number[] =>
  variableNames(run).flatMap((name, at) => (name === '_' ? [at] : []));

/** Turns a path into the whole goal into one from a variable of the goal. */
function goalMark(run: Run, call: Call, path: Path): GoalMark | undefined {
  let value = call.instance.value;
  let depth = 0;
  while (value && value.kind !== 'var' && depth < path.length)
    value = valueArguments(value)[path[depth++] - 1];
  if (value?.kind !== 'var') return undefined;
  // The engine names variables A to Z, A1 to Z1, and so on, in order.
  const variable = variableNames(run)[value.name.charCodeAt(0) - 65 + 26 * Number(value.name.slice(1))];
  return variable && variable !== '_' ? { variable, path: path.slice(depth) } : undefined;
}
