/** An oracle that is a right version of the program. */
import type { Answer, Oracle, Question } from '../diagnose/question.js';
import { ENDLESS } from '../diagnose/questions.js';
import { answersClaim, type Comparison, type Ending } from '../engine/compare.js';
import type { LoadedProgram } from '../engine/load.js';
import type { Path } from '../program/program.js';
import type { Marking } from '../script/script.js';
import type { Behaviour, Call, Run } from '../tree/run.js';
import { steady } from '../tree/text-mark.js';
import type { Instance } from '../tree/value.js';
import { isRefuted, ReferenceCalls, UNTELLING } from './reference-calls.js';
import { judgeClause } from './reference-clause.js';
import { judgePrinted } from './reference-printing.js';
import { findSymptom, type FoundSymptom } from './reference-symptom.js';

const SKIP: Answer = { answer: 'skip' };

/** An answer's repeats are counted among this many. */
const MOST_COUNTED = 2000;

/** These say nothing of what the call would have done. */
const CUT_SHORT: Ending[] = ['halt', 'process', 'stopped'];

/** "No" to a list of answers of which none is wrong. */
const lacking = ({ expected }: { expected?: string } = {}): Answer =>
  expected === undefined ? { answer: 'no', lacking: true } : { answer: 'no', expected };

export class ReferenceOracle implements Oracle {
  private readonly marks: Marking;
  private readonly calls: ReferenceCalls;

  constructor(
    private readonly reference: LoadedProgram,
    options: { marks?: Marking } = {},
  ) {
    this.marks = options.marks ?? 'subterm';
    this.calls = ReferenceCalls.of(reference);
  }

  /** The first difference between the two programs' answers, from the run's on; and the run that shows it. */
  async findSymptom(first: Run): Promise<FoundSymptom> {
    const found = await findSymptom(this.calls, first);
    const { symptom } = found;
    if (this.marks === 'none') return { ...found, symptom: { kind: symptom.kind } };
    if (this.marks === 'subterm' || symptom.kind !== 'wrong' || !symptom.mark) return found;
    return { ...found, symptom: { ...symptom, mark: { ...symptom.mark, path: [] } } };
  }

  async ask(question: Question): Promise<Answer> {
    switch (question.kind) {
      case 'answer':
        return this.judgeAnswer(question.call, question.answer);
      case 'succeed':
      case 'complete':
        if (question.kind === 'complete' && question.each) return this.judgeEach(question.behaviour);
        return this.judgeAnswers(
          question.behaviour,
          question.kind === 'complete' && question.ordered,
          question.kind === 'succeed',
        );
      case 'repeat':
        return this.judgeRepeat(question);
      case 'print':
        return this.judgePrint(question);
      case 'error':
        return this.judgeError(question);
      case 'step':
        return this.judgeStep(question);
      case 'clause':
        return judgeClause(this.reference, question);
    }
  }

  /** A right answer that is not among those of `behaviour`, as a person would type it. */
  async correction(behaviour: Behaviour): Promise<string | undefined> {
    const own = this.marks === 'none' ? null : await this.calls.answers(behaviour, 2 * behaviour.total + 20);
    return own?.lacked ?? undefined;
  }

  /** Whether the call raises an error before it has given an answer. */
  async raises(behaviour: Behaviour): Promise<boolean> {
    const own = await this.calls.answers(behaviour, 1);
    return own?.ending === 'error' && own.count === 0;
  }

  private async judgeAnswer(call: Call, answer: Instance): Promise<Answer> {
    const comparison = await this.calls.answer(call, answer);
    if (!comparison) return SKIP;
    if (comparison.right || (comparison.count > 1 && comparison.direct === 'more')) return { answer: 'yes' };
    if (await this.differsInNumbering(call, answer)) return { answer: 'yes' };
    return isRefuted(comparison, false) ? { answer: 'no', ...this.marked(comparison.mark) } : SKIP;
  }

  /** The name of an unbound variable, written into a text, is another in each run. */
  private async differsInNumbering(call: Call, { text }: Instance): Promise<boolean> {
    const made = steady(text) !== text && (await call.instance.source?.());
    const own = made && (await this.calls.compare({ kind: 'answers', call: made, answers: [], most: 1 }));
    return !!own && own.lacked !== null && steady(own.lacked) === steady(text);
  }

  private async judgeAnswers(behaviour: Behaviour, ordered: boolean, asksSuccess: boolean): Promise<Answer> {
    const { answers, total, ending, changes, call } = behaviour;
    const exhausted = ending === 'exhausted';
    const own = await this.calls.answers(behaviour, exhausted ? (asksSuccess ? 1 : 2 * total + 20) : total);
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
      return lacking(allListed ? this.expected(own) : {});
    if (!ended && own.ending !== 'more') return threw ? lacking() : SKIP;
    if (ordered && ended && own.repeated !== null) return { answer: 'no', repeated: own.repeated };
    if (ordered || (exhausted && ended && !sameEffects)) return lacking();
    return allListed && ended ? { answer: 'yes' } : SKIP;
  }

  private async judgePrint({ behaviour, printed, answers }: Question & { kind: 'print' }): Promise<Answer> {
    const given: Answer = answers ? await this.ask(answers) : { answer: 'yes' };
    if (given.answer === 'no')
      return answers?.kind === 'answer' && !given.mark ? { ...given, wrong: 1 } : given;
    const judged = await judgePrinted(this.calls, behaviour, printed);
    if (judged.answer !== 'no') return judged.answer === 'yes' ? given : judged;
    return this.marks === 'none' ? { answer: 'no', printed: { fault: 'wrong' } } : judged;
  }

  private async judgeRepeat({ call, answer, times }: Question & { kind: 'repeat' }): Promise<Answer> {
    const answers = Array.from({ length: times }, () => answer);
    const claim = await answersClaim({ call, answers }, MOST_COUNTED);
    const own = claim && (await call.standsAlone?.(answer)) !== false && (await this.calls.compare(claim));
    if (!own) return SKIP;
    if (own.wrong === null && own.repeated === null) return { answer: 'yes' };
    return own.ending === 'exhausted' ? { answer: 'no' } : SKIP;
  }

  private async judgeEach({ call, answers }: Behaviour): Promise<Answer> {
    for (const [index, answer] of answers.entries()) {
      const judged = await this.judgeAnswer(call, answer);
      if (judged.answer !== 'yes') return judged.answer === 'no' ? { ...judged, wrong: index + 1 } : judged;
    }
    return { answer: 'yes' };
  }

  private async judgeError({ call, answers, error }: Question & { kind: 'error' }): Promise<Answer> {
    const made = await call.instance.source?.();
    const own =
      made && (await this.calls.compare({ kind: 'answers', call: made, answers: [], most: answers + 1 }));
    if (!own || (CUT_SHORT.includes(own.ending) && own.count <= answers)) return SKIP;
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
      made &&
      callee &&
      (await this.calls.compare({ kind: 'step', call: made, next: callee, most: answers + 1 }));
    if (!own || own.error?.term.startsWith('existence_error(procedure')) return SKIP;
    if (own.ending === 'limit') return { answer: 'bad-call' };
    if (own.called) return { answer: 'yes' };
    return CUT_SHORT.includes(own.ending) ? SKIP : { answer: 'no' };
  }

  /** If the reference runs into trouble too, only one answer later, then what is wrong is the lack of that answer. */
  private async answerBeforeTrouble(
    call: string,
    answers: number,
    count: number,
  ): Promise<{ expected?: string }> {
    if (count <= answers) return {};
    const further = await this.calls.compare({ kind: 'answers', call, answers: [], most: answers + 2 });
    const troubled =
      further && further.count === count && (further.ending === 'error' || further.ending === 'limit');
    return troubled && further.expected ? { expected: further.expected } : {};
  }

  private marked(mark: Path | null): { mark?: Path } {
    if (!mark || mark.length === 0 || this.marks === 'none') return {};
    return { mark: this.marks === 'argument' ? mark.slice(0, 1) : mark };
  }

  private expected({ expected }: Comparison['answers']): { expected?: string } {
    return expected === null || this.marks === 'none' ? {} : { expected };
  }
}
