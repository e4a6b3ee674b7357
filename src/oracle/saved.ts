/** Answers that were given before, and are kept under the text of their questions. */
import type { Answer, Command, Exchange, Oracle, Question, Review, Situation } from '../diagnose/question.js';
import type { Diagnosis } from '../diagnose/verdict.js';
import { WhittleError } from '../program/errors.js';
import { deadEnd } from '../script/check-mark.js';
import { keyOf } from '../script/prolog-text.js';
import type { Judgement, SavedAnswer, SavedReview, Testimony } from '../script/script.js';
import { sameFile, samePredicate, sameSite } from '../script/sites.js';

/** Answers from a script. What the script lacks goes to `fallback`; without one, the search stops there. */
export class SavedOracle implements Oracle {
  /** The question at which the search stopped for want of an answer. */
  unanswered: Question | null = null;
  private readonly byText: Map<string, SavedAnswer>;
  private readonly byKey: Map<string, SavedAnswer>;
  private readonly unusedReviews: Set<SavedReview>;

  constructor(
    private readonly testimony: Testimony,
    private readonly fallback?: Oracle,
  ) {
    this.byText = new Map(testimony.answers.map((saved) => [saved.question, saved]));
    this.byKey = new Map(testimony.answers.map((saved) => [keyOf(saved.question), saved]));
    this.unusedReviews = new Set(testimony.reviews);
  }

  /** An answer about the call itself comes before trust in its predicate, which may have been given later. */
  readonly known = (question: Question): Answer | undefined => {
    const saved = this.byText.get(question.text) ?? this.byKey.get(keyOf(question.text));
    if (saved) return checked(saved, question);
    const trust = this.testimony.trusted.find(({ scope, name }) =>
      scope === 'file' ? sameFile(name, question.file) : samePredicate(name, question.predicate),
    );
    return trust && { answer: 'trust', scope: trust.scope };
  };

  async ask(question: Question, situation: Situation): Promise<Answer | Command> {
    const answer = this.known(question);
    if (answer) return answer;
    if (this.fallback) return this.fallback.ask(question, situation);
    this.unanswered = question;
    return { command: 'quit' };
  }

  async review(diagnosis: Diagnosis): Promise<Review> {
    const { verdict } = diagnosis;
    const saved = [...this.unusedReviews].filter((each) => verdict && sameSite(each, verdict));
    const next = saved.find(({ review }) => review === 'check') ?? saved[0];
    if (!next) return (await this.fallback?.review?.(diagnosis)) ?? 'accept';
    this.unusedReviews.delete(next);
    return next.review === 'check' ? 'confirm' : 'reject';
  }
}

/** A script can be typed, so its marks may name nothing. */
function checked({ question: text, ...answer }: SavedAnswer, question: Question): Judgement {
  const { mark, wrong } = answer;
  if (wrong && question.kind === 'complete' && wrong > question.behaviour.answers.length)
    throw new WhittleError(`The script has "wrong ${wrong}" under ${text}, which lists no such answer.`);
  const end = mark && question.kind === 'answer' && deadEnd(question.answer.value, mark);
  if (!end) return answer;
  const last = end.steps > 0 ? mark.slice(0, end.steps).join('.') : 'the call';
  throw new WhittleError(
    `The script has "mark ${mark.join('.')}" under ${text}, but ${last} is ${end.reached}.`,
  );
}

/** `testimony` with the answers of `history` added. */
export function withExchanges<T extends Testimony>(testimony: T, history: readonly Exchange[]): T {
  const { known } = new SavedOracle(testimony);
  const answers = new Map(testimony.answers.map((saved) => [saved.question, saved]));
  const trusted = [...testimony.trusted];
  for (const { question, answer } of history) {
    if (known(question)) continue;
    if (answer.answer !== 'trust') answers.set(question.text, toSaved(question, answer));
    else trusted.push({ scope: answer.scope, name: question[answer.scope] });
  }
  return { ...testimony, answers: [...answers.values()], trusted };
}

/** Keeps only the details that mean something after this answer. */
function toSaved({ text }: Question, { answer, mark, wrong, expected }: Judgement): SavedAnswer {
  const judged = answer === 'yes' || answer === 'no';
  return {
    question: text,
    answer,
    ...((answer === 'no' || answer === 'bad-call') && mark?.length && { mark }),
    ...(judged && wrong && { wrong }),
    ...(judged && expected && { expected }),
  };
}
