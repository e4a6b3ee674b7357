/** An oracle that is a right version of the program. */
import type { Answer, Oracle, Question } from '../diagnose/question.js';
import { ENDLESS, valueArguments } from '../diagnose/questions.js';
import type { GoalMark, Symptom } from '../diagnose/verdict.js';
import type { Claim, Comparison } from '../engine/compare.js';
import type { LoadedProgram } from '../engine/load.js';
import { WhittleError } from '../program/errors.js';
import { variablesOf, type Path } from '../program/program.js';
import type { Behaviour, Call, Limits, Run } from '../tree/run.js';
import type { Instance } from '../tree/value.js';
import { judgeClause } from './reference-clause.js';

export const MARKINGS = ['subterm', 'argument', 'none'] as const;
export type Marking = (typeof MARKINGS)[number];

/** How many answers of the goal are compared. */
const COMPARED = 100;

/** A call may take this many inferences, and this many times those of the whole goal. Then it is held to loop. */
const PATIENCE = { inferences: 400_000, factor: 20 };

/** Errors that say more about how the reference is written than about the call. */
const UNTELLING =
  /^(instantiation_error|uninstantiation_error|type_error|existence_error\(procedure|resource_error)/;

const SKIP: Answer = { answer: 'skip' };

interface Memory {
  comparisons: Map<string, Promise<unknown>>;
  /** The most that the reference took for a goal. */
  inferences: number | null;
}

const memories = new WeakMap<LoadedProgram, Memory>();

export class ReferenceOracle implements Oracle {
  private readonly marks: Marking;
  private readonly memory: Memory;

  constructor(
    private readonly reference: LoadedProgram,
    options: { marks?: Marking } = {},
  ) {
    this.marks = options.marks ?? 'subterm';
    this.memory = memories.get(reference) ?? { comparisons: new Map(), inferences: null };
    memories.set(reference, this.memory);
  }

  /** The first difference between the two programs' answers, from the run's on; and the run that shows it. */
  async findSymptom(first: Run): Promise<{ run: Run; symptom: Symptom }> {
    const none = { run: first, symptom: { kind: 'none' } as const };
    if (first.outcome.kind === 'halt') return none;
    const start = await behaviourOf(first);
    const opening = await this.compareGoal(start, first.answer, this.reference.limits);
    if (opening.count > 0 || opening.ending !== 'limit') {
      this.memory.inferences = Math.max(this.memory.inferences ?? 0, opening.inferences);
    }
    if (
      opening.ending === 'error' &&
      opening.count === 0 &&
      opening.error?.term.startsWith('existence_error(procedure')
    ) {
      const file = this.reference.program.files[0].path;
      if (first.outcome.kind !== 'error')
        throw new WhittleError(`The reference cannot run the goal: ${opening.error.term}.`, { file });
    }
    if (first.outcome.kind !== 'answer') return this.symptomAtEnd(first, start, opening);
    const suspected = opening.agree < start.total ? await this.judgeRun(first) : null;
    if (suspected) return suspected;

    // Where the reference does not end, there is nothing to compare the program with.
    const own = await this.compareGoal(start, COMPARED);
    const run = await first.seek(
      Math.max(first.answer, own.ending === 'exhausted' ? own.count + 1 : own.count),
    );
    const behaviour = await behaviourOf(run);
    const all = await this.compareGoal(behaviour, COMPARED);
    const extra = all.wrong === null ? null : await this.judgeRun(await first.seek(all.wrong));
    if (extra) return extra;
    if (run.outcome.kind !== 'answer') return this.symptomAtEnd(run, behaviour, all);
    if (all.missing === null || own.ending !== 'exhausted') return none;
    // It repeats some answers, and may still give the others.
    const longer = await first.seek(COMPARED);
    const whole = await behaviourOf(longer);
    const final = await this.compareGoal(whole, COMPARED);
    const late = final.wrong === null ? null : await this.judgeRun(await first.seek(final.wrong));
    return late ?? (longer.outcome.kind === 'answer' ? none : this.symptomAtEnd(longer, whole, final));
  }

  async ask(question: Question): Promise<Answer> {
    switch (question.kind) {
      case 'answer':
        return this.judgeAnswer(question.call, question.answer);
      case 'succeed':
      case 'complete':
        return this.judgeAnswers(
          question.behaviour,
          question.kind === 'complete' && question.ordered,
          question.kind === 'succeed',
        );
      case 'error':
        return this.judgeError(question);
      case 'step':
        return this.judgeStep(question);
      case 'clause':
        return judgeClause(this.reference, question);
    }
  }

  private async symptomAtEnd(
    run: Run,
    { total }: Behaviour,
    own: Comparison['answers'],
  ): Promise<{ run: Run; symptom: Symptom }> {
    const { kind } = run.outcome;
    const getsFurther = own.count > total || own.ending === 'exhausted';
    let symptom: Symptom = { kind: 'none' };
    if (kind === 'failure' && own.missing !== null && total <= COMPARED)
      symptom = { kind: 'missing', ...this.expected(own) };
    if (kind === 'error' && getsFurther) symptom = { kind: 'error' };
    if (kind === 'limit' && getsFurther) symptom = { kind: 'loop' };
    return { run, symptom };
  }

  private async judgeRun(run: Run): Promise<{ run: Run; symptom: Symptom } | null> {
    const visit = run.outcome.kind === 'answer' ? await run.proof?.visit(0) : null;
    if (!visit?.answer) return null;
    const comparison = await this.compareAnswer(visit.call, visit.answer);
    if (!comparison || !isRefuted(comparison, true)) return null;
    const mark =
      comparison.mark && this.marks !== 'none' ? goalMark(run, visit.call, comparison.mark) : undefined;
    if (mark && this.marks === 'argument') mark.path = [];
    return { run, symptom: mark ? { kind: 'wrong', mark } : { kind: 'wrong' } };
  }

  private async compareAnswer(call: Call, answer: Instance): Promise<Comparison['answer'] | null> {
    const [made, given] = await Promise.all([call.instance.source?.(), answer.source?.()]);
    return made && given ? this.compare({ kind: 'answer', call: made, answer: given }) : null;
  }

  private async judgeAnswer(call: Call, answer: Instance): Promise<Answer> {
    const comparison = await this.compareAnswer(call, answer);
    if (!comparison) return SKIP;
    if (comparison.right || (comparison.count > 1 && comparison.direct === 'more')) return { answer: 'yes' };
    return isRefuted(comparison, false) ? { answer: 'no', ...this.marked(comparison.mark) } : SKIP;
  }

  private async judgeAnswers(behaviour: Behaviour, ordered: boolean, asksSuccess: boolean): Promise<Answer> {
    const { answers, total, ending, changes, call } = behaviour;
    const exhausted = ending === 'exhausted';
    const own = await this.compareAnswers(behaviour, exhausted ? (asksSuccess ? 1 : 2 * total + 20) : total);
    if (!own) return SKIP;
    const ended = own.ending === 'exhausted';
    const threw = own.ending === 'error' && !UNTELLING.test(own.error?.term ?? '');
    if (asksSuccess)
      return own.count > 0 || threw
        ? { answer: 'yes', ...this.expected(own) }
        : ended
          ? { answer: 'no' }
          : SKIP;

    const sameStart = own.agree === answers.length;
    const sameEffects = changes.join() === own.changes.join();
    if (sameStart && own.count === total && (!exhausted || (ended && sameEffects))) return { answer: 'yes' };
    if (own.wrong !== null) {
      const judged = await this.judgeAnswer(call, answers[own.wrong - 1]);
      if (judged.answer === 'no') return { ...judged, wrong: own.wrong };
      if (judged.answer === 'skip') return SKIP;
    }
    const allListed = total === answers.length;
    if (own.missing !== null && (allListed || own.count > total))
      return { answer: 'no', ...(allListed ? this.expected(own) : {}) };
    if (!ended && own.ending !== 'more') return threw ? { answer: 'no' } : SKIP;
    if (ordered || (exhausted && ended && !sameEffects)) return { answer: 'no' };
    return allListed && ended ? { answer: 'yes' } : SKIP;
  }

  private async judgeError({ call, answers, error }: Question & { kind: 'error' }): Promise<Answer> {
    const made = await call.instance.source?.();
    const own = made && (await this.compare({ kind: 'answers', call: made, answers: [], most: answers + 1 }));
    if (!own) return SKIP;
    if (own.ending === 'limit') return error === ENDLESS ? { answer: 'no' } : { answer: 'bad-call' };
    if (own.ending === 'error') {
      const lacksIt =
        own.error?.term.startsWith('existence_error(procedure') && own.error.term !== error.term;
      if (lacksIt) return SKIP;
      return {
        answer: own.error?.term === error.term || UNTELLING.test(own.error?.term ?? '') ? 'no' : 'yes',
      };
    }
    return { answer: 'yes', ...(await this.answerBeforeTrouble(made, answers, own.count)) };
  }

  private async judgeStep({ call, next, answers }: Question & { kind: 'step' }): Promise<Answer> {
    const [made, callee] = await Promise.all([call.instance.source?.(), next.instance.source?.()]);
    const own =
      made && callee && (await this.compare({ kind: 'step', call: made, next: callee, most: answers + 1 }));
    if (!own || own.error?.term.startsWith('existence_error(procedure')) return SKIP;
    if (own.ending === 'limit') return { answer: 'bad-call' };
    return own.called ? { answer: 'yes' } : { answer: 'no' };
  }

  /** If the reference runs into trouble too, only one answer later, then what is wrong is the lack of that answer. */
  private async answerBeforeTrouble(
    call: string,
    answers: number,
    count: number,
  ): Promise<{ expected?: string }> {
    if (count <= answers) return {};
    const further = await this.compare({ kind: 'answers', call, answers: [], most: answers + 2 });
    const troubled =
      further && further.count === count && (further.ending === 'error' || further.ending === 'limit');
    return troubled && further.expected ? { expected: further.expected } : {};
  }

  private async compareGoal(
    behaviour: Behaviour,
    most: number,
    limits?: Limits,
  ): Promise<Comparison['answers']> {
    const comparison = await this.compareAnswers(behaviour, most, limits);
    if (comparison) return comparison;
    throw new WhittleError(
      "The goal's answers cannot be put to the reference: they hold streams, or are too deep to write.",
    );
  }

  private async compareAnswers(
    { call, answers }: Behaviour,
    most: number,
    limits?: Limits,
  ): Promise<Comparison['answers'] | null> {
    const [made, ...given] = await Promise.all([call.instance, ...answers].map((each) => each.source?.()));
    const sources = given.filter((each) => typeof each === 'string');
    if (!made || sources.length < given.length) return null;
    return this.compare({ kind: 'answers', call: made, answers: sources, most }, limits);
  }

  private compare<Kind extends Claim['kind']>(
    claim: Claim & { kind: Kind },
    limits?: Partial<Limits>,
  ): Promise<Comparison[Kind] | null> {
    const { comparisons, inferences } = this.memory;
    const key = JSON.stringify(claim);
    const patience =
      inferences === null ? {} : { inferences: PATIENCE.inferences + PATIENCE.factor * inferences };
    if (comparisons.size > 20_000) comparisons.clear();
    if (!comparisons.has(key)) comparisons.set(key, this.reference.compare<Kind>(claim, limits ?? patience));
    return comparisons.get(key) as Promise<Comparison[Kind] | null>;
  }

  private marked(mark: Path | null): { mark?: Path } {
    if (!mark || mark.length === 0 || this.marks === 'none') return {};
    return { mark: this.marks === 'argument' ? mark.slice(0, 1) : mark };
  }

  private expected({ expected }: Comparison['answers']): { expected?: string } {
    return expected === null || this.marks === 'none' ? {} : { expected };
  }
}

/** Whether the reference has been seen not to give an answer. If it gave others and then went astray, that is so. */
function isRefuted({ right, count, ending, error, direct }: Comparison['answer'], isGoal: boolean): boolean {
  if (right) return false;
  if (ending === 'exhausted') return true;
  if (ending === 'error') return count > 0 || isGoal || !UNTELLING.test(error?.term ?? '');
  return count > 0 && (direct === 'exhausted' || (ending === 'limit' && (direct !== 'more' || count === 1)));
}

/** What the goal did in a run. A run that passed its limit is not made to do so again. */
async function behaviourOf(run: Run): Promise<Behaviour> {
  if (run.outcome.kind !== 'limit') return run.inspect(0, { answers: run.answer, most: 0 });
  if (run.answers > 0) return run.inspect(0, { answers: run.answers, most: 0 });
  const { call } = await (await run.proofAfter(1)).visit(0);
  return { call, answers: [], total: 0, ending: 'unfinished', choice: false, error: null, changes: [] };
}

/** Turns a path into the whole goal into one from a variable of the goal. */
function goalMark({ program }: Run, call: Call, path: Path): GoalMark | undefined {
  const { goals } = program.clauses[program.clauses.length - 1];
  const inOrder = [
    ...new Map(
      goals.flatMap(({ term }) => variablesOf(term)).map((each) => [each.index, each.name]),
    ).values(),
  ];
  let value = call.instance.value;
  let depth = 0;
  while (value && value.kind !== 'var' && depth < path.length)
    value = valueArguments(value)[path[depth++] - 1];
  if (value?.kind !== 'var') return undefined;
  // The engine names variables A to Z, A1 to Z1, and so on, in order.
  const variable = inOrder[value.name.charCodeAt(0) - 65 + 26 * Number(value.name.slice(1))];
  return variable && variable !== '_' ? { variable, path: path.slice(depth) } : undefined;
}
