/** The answers of a session as plunit tests. Those that found the fault fail until it is fixed. */
import type { Answer, Exchange, Question } from '../diagnose/question.js';
import { convicts, detailsOf, ENDLESS } from '../diagnose/questions.js';
import type { Symptom } from '../diagnose/verdict.js';
import type { LoadedProgram } from '../engine/load.js';
import type { Requirement, TestText } from '../engine/tests.js';
import type { Printed } from '../tree/printing.js';
import { placesOf, seekRepeat } from '../tree/repeats.js';
import type { Behaviour, Call, Run } from '../tree/run.js';
import { steady } from '../tree/text-mark.js';
import type { Instance } from '../tree/value.js';

/** A call with more answers than this may have no end of them, so a test looks only at the first ones. */
const MANY_ANSWERS = 50;
const FIRST_ANSWERS = 100;

/** A call that takes more inferences than this is held not to end. */
const INFERENCES = 5_000_000;

const LONGEST_COMMENT = 200;

export interface Testament {
  run: Run;
  symptom: Symptom;
  exchanges: readonly Exchange[];
  /** The goal should raise an error. A call that is at fault may then have to raise one too. */
  raises: boolean;
  /** The name of the plunit unit. */
  unit: string;
  /** The program, as the file of tests is to load it. */
  program: string;
}

export interface WrittenTests {
  text: string;
  /** How many tests there are, how many of them state a fault, and how many answers could not be written. */
  tests: number;
  faults: number;
  omitted: number;
}

/** Says why something cannot be written as a test. */
class Unwritable extends Error {}

export async function writeTests(loaded: LoadedProgram, testament: Testament): Promise<WrittenTests> {
  const { run, symptom, exchanges, raises, unit, program } = testament;
  const writer = new Writer(loaded, raises);
  for (const { question, answer } of exchanges) {
    if (answer.answer !== 'yes' && answer.answer !== 'no') continue;
    if (question.kind === 'complete' && question.each && !answer.wrong) continue;
    const about = `${question.text}: ${answer.answer}`;
    const name = question.predicate.replace(/\/\d+$/, '');
    await writer.add(name, about, convicts(question, answer), () => writer.ofAnswer(question, answer));
  }
  // Last, as only the goal may leave changes in the database.
  await writer.add('goal', run.goal, true, () => writer.ofSymptom(run, symptom));
  const text = [
    ':- encoding(utf8).',
    `:- use_module(library(plunit)).\n:- ensure_loaded(${quoted(program)}).`,
    `:- begin_tests(${quoted(unit)}).`,
    ...writer.parts,
    `:- end_tests(${quoted(unit)}).\n`,
  ].join('\n\n');
  return { text, ...writer.counts };
}

class Writer {
  readonly parts: string[] = [];
  readonly counts = { tests: 0, faults: 0, omitted: 0 };
  private readonly seen = new Set<string>();

  constructor(
    private readonly loaded: LoadedProgram,
    private readonly raises: boolean,
  ) {}

  async add(name: string, about: string, fault: boolean, state: () => Promise<Requirement>): Promise<void> {
    const written =
      fault && this.raises
        ? { why: 'the call may have to raise an error' }
        : await this.write(`${name}_${this.counts.tests + 1}`, state);
    if (!written) return;
    if ('why' in written) {
      this.counts.omitted++;
      this.parts.push(`% Left out, as ${written.why}:\n% ${oneLine(about)}`);
      return;
    }
    this.counts.tests++;
    if (fault) this.counts.faults++;
    this.parts.push(fault ? `% Fails until the fault is fixed.\n${written.test}` : written.test);
  }

  async ofAnswer(question: Question, answer: Answer): Promise<Requirement> {
    const call = await this.callOf(question.call);
    const yes = answer.answer === 'yes';
    switch (question.kind) {
      case 'answer':
        if (!yes) return this.notGiving(question.call, question.answer);
        return { kind: 'right', call, answer: await stateless(question.answer) };
      case 'succeed':
        return { kind: yes ? 'succeeds' : 'fails', call };
      case 'complete':
        return this.ofAnswers(call, question.behaviour, question.ordered, answer);
      case 'repeat':
        if (yes) return { kind: 'right', call, answer: await stateless(question.answer) };
        return { kind: 'fewer', call, answer: await stateless(question.answer), times: question.times };
      case 'print':
        if (!yes && question.answers && !('printed' in answer))
          return this.ofAnswer(question.answers, answer);
        return this.ofText(call, question.behaviour, question.printed, answer);
      case 'error':
        if (!yes) throw new Unwritable('it does not say what the call should do');
        return question.error === ENDLESS
          ? { kind: 'ends', call, most: question.answers + 1, inferences: INFERENCES }
          : { kind: 'runs', call, most: question.answers + 1 };
      case 'step':
        throw new Unwritable('a test cannot see which calls are made');
      case 'clause':
        throw new Unwritable('a test cannot see which clause is used');
    }
  }

  async ofSymptom(run: Run, symptom: Symptom): Promise<Requirement> {
    if (symptom.kind === 'wrong' && run.proof) {
      const { call, answer } = await run.proof.visit(0);
      // With a mark, it is the value that is wrong, whatever else the goal changes.
      if (answer) return this.notGiving(call, answer, symptom.mark !== undefined);
    }
    if (symptom.kind === 'choice') throw new Unwritable('the test that showed it already says so');
    if (symptom.kind === 'output') {
      const behaviour = await run.inspect(0, { answers: run.answer, most: 0 });
      const printed = { text: steady(run.output), column: 0 };
      return this.ofText(await this.callOf(behaviour.call), behaviour, printed, { answer: 'no' });
    }
    const repeat = symptom.kind === 'duplicate' && (await seekRepeat(run));
    if (repeat) {
      const behaviour = await repeat.inspect(0, { answers: repeat.answer, most: 0 });
      return this.ofAnswers(await this.callOf(behaviour.call), behaviour, false, {
        answer: 'no',
        repeated: repeat.answer,
      });
    }
    const start = run.outcome.kind === 'limit' ? await run.proofAfter(1) : run.proof;
    const made = start ? (await start.visit(0)).call : (await run.inspect(0, { most: 0 })).call;
    const call = await this.callOf(made);
    const most = run.answers + 1;
    if (symptom.kind === 'loop' || symptom.kind === 'slow')
      return { kind: 'ends', call, most, inferences: INFERENCES };
    if (symptom.kind === 'error') return { kind: 'runs', call, most };
    if (symptom.kind === 'missing' && symptom.expected)
      return { kind: 'gives', call, expected: symptom.expected };
    if (run.answers === 0) return { kind: 'succeeds', call };
    return this.ofAnswers(call, await run.inspect(0, { answers: MANY_ANSWERS, most: 0 }), false, {
      answer: 'no',
    });
  }

  private ofText(
    call: string,
    { total, ending }: Behaviour,
    { text, column }: Omit<Printed, 'alone'>,
    answer: Answer,
  ): Requirement {
    const right = answer.answer === 'yes' ? text : detailsOf({ answer }).expectedText;
    const { terms } = this.loaded.program;
    if (ending === 'error' || ending === 'unfinished') throw new Unwritable('the call does not come back');
    if (/(?<!\w)_(?!\w)/.test(right ?? text)) throw new Unwritable('its text has unbound variables');
    if (column > 0 && terms.some((each) => each.kind === 'atomic' && /~\S?\d*[|+]/.test(each.text)))
      throw new Unwritable('its text depends on the column that it starts in');
    if (terms.some((each) => each.kind === 'atomic' && /^user_(output|error)$/.test(each.text)))
      throw new Unwritable('a test cannot capture a stream that is named');
    const most = ending === 'pending' ? total : 0;
    return { kind: right === undefined ? 'misprints' : 'prints', call, expected: right ?? text, most };
  }

  private async ofAnswers(
    call: string,
    behaviour: Behaviour,
    ordered: boolean,
    answer: Answer,
  ): Promise<Requirement> {
    const { total, ending, changes } = behaviour;
    if (answer.answer === 'no' && answer.wrong)
      return this.notGiving(behaviour.call, behaviour.answers[answer.wrong - 1]);
    if (answer.answer === 'no' && answer.repeated) {
      const repeated = behaviour.answers[answer.repeated - 1];
      const times = placesOf(behaviour, repeated).indexOf(answer.repeated) + 1;
      return { kind: 'fewer', call, answer: await stateless(repeated), times };
    }
    if (answer.answer === 'no' && answer.expected) return { kind: 'gives', call, expected: answer.expected };
    if (changes.length > 0) throw new Unwritable('it depends on state');
    if (total > behaviour.answers.length) throw new Unwritable('its list of answers is abridged');
    const answers = await Promise.all(behaviour.answers.map((each) => stateless(each)));
    const exhausted = ending === 'exhausted';
    if (total === 0 && !exhausted) throw new Unwritable('the call had given no answer yet');
    if (answer.answer === 'no')
      return { kind: 'differs', call, answers, most: exhausted ? total + 1 : total };
    return ordered
      ? { kind: 'exactly', call, answers, most: exhausted ? 0 : total }
      : { kind: 'only', call, answers };
  }

  private async notGiving(made: Call, wrong: Instance, whateverChanges = false): Promise<Requirement> {
    const call = await this.callOf(made);
    const answer = await (whateverChanges ? sourceOf(wrong) : stateless(wrong));
    const claim = { kind: 'answers', call, answers: [] as string[], most: MANY_ANSWERS } as const;
    const own = await this.loaded.compare(claim, { inferences: INFERENCES / 10 });
    // A test that runs through all the answers would not end, even after the fix.
    const most =
      own?.ending === 'exhausted' ? 0 : own?.ending === 'more' ? FIRST_ANSWERS : Math.max(1, own?.count ?? 1);
    return { kind: 'wrong', call, answer, most };
  }

  private async callOf({ given, instance }: Call): Promise<string> {
    if (given.length > 0) throw new Unwritable('it depends on state');
    return sourceOf(instance);
  }

  /** Null if another test says the same. */
  private async write(name: string, state: () => Promise<Requirement>): Promise<TestText | null> {
    try {
      const requirement = await state();
      const key = JSON.stringify(requirement);
      if (this.seen.has(key)) return null;
      this.seen.add(key);
      return await this.loaded.testText(name, requirement);
    } catch (error) {
      if (error instanceof Unwritable) return { why: error.message };
      throw error;
    }
  }
}

function stateless(instance: Instance): Promise<string> {
  if (instance.changes.length > 0) throw new Unwritable('it depends on state');
  return sourceOf(instance);
}

async function sourceOf({ text, source }: Instance): Promise<string> {
  const whole = / #\w+$/.test(text) ? null : await source?.();
  if (!whole) throw new Unwritable('it is abridged');
  return whole;
}

function oneLine(text: string): string {
  const line = text.replace(/\p{Cc}+/gu, ' ');
  return line.length > LONGEST_COMMENT ? `${line.slice(0, LONGEST_COMMENT).toWellFormed()}...` : line;
}

function quoted(text: string): string {
  if (/^[a-z]\w*$/.test(text)) return text;
  const escape = (char: string): string =>
    /['\\]/.test(char) ? `\\${char}` : `\\x${char.charCodeAt(0).toString(16)}\\`;
  return `'${text.replace(/['\\\p{Cc}]/gu, escape)}'`;
}
