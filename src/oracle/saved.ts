/** Answers that were given before, and are kept under the text of their questions. */
import type {
  Answer,
  Command,
  Exchange,
  Oracle,
  Question,
  Review,
  Situation,
  Stock,
} from '../diagnose/question.js';
import { soleAnswerTexts } from '../diagnose/questions.js';
import type { Diagnosis } from '../diagnose/verdict.js';
import { WhittleError } from '../program/errors.js';
import { type Links, sameFile } from '../program/files.js';
import { deadEnd } from '../script/check-mark.js';
import { keyOf } from '../script/prolog-text.js';
import type { Judgement, SavedAnswer, SavedReview, Testimony, Trust } from '../script/script.js';
import { samePredicate, sameSite } from '../script/sites.js';
import { checkTextMark } from '../tree/text-mark-syntax.js';
import { firstRepeat } from '../tree/repeats.js';
import { inOtherOrder } from './saved-tables.js';

export interface SavedOptions {
  /** Takes the questions that the script cannot answer. Without it, the search stops at the first. */
  fallback?: Oracle;
  /** Answer only what the strategy asks, and never turn to another call that the script has an answer for. */
  inTurn?: boolean;
  /** Tells whether a path of the script and one of the program are one file. */
  files?: Links;
  /** What the script is taken to say where it has no entry. */
  otherwise?: (question: Question) => SavedAnswer | undefined;
}

/** An entry of the script, and what it says to one question. */
interface Found {
  entry: SavedAnswer | Trust;
  said: SavedAnswer | Extract<Answer, { answer: 'trust' }>;
}

const AS_WRITTEN: Links = { realPath: (path) => path };

/** Answers from a script. */
export class SavedOracle implements Oracle {
  /** The question at which the search stopped for want of an answer. */
  unanswered: Question | null = null;
  private readonly find: (text: string) => SavedAnswer | undefined;
  private readonly unused: Set<SavedAnswer | Trust>;
  private readonly unusedReviews: Set<SavedReview>;
  private readonly files: Links;
  private readonly stock: Stock;

  constructor(
    private readonly testimony: Testimony,
    private readonly options: SavedOptions = {},
  ) {
    this.files = options.files ?? AS_WRITTEN;
    this.find = indexOf(testimony.answers);
    this.unused = new Set([...testimony.answers, ...testimony.trusted]);
    this.unusedReviews = new Set(testimony.reviews);
    this.stock = {
      peek: (question) => this.lookUp(question)?.said,
      hasMore: () => this.unused.size > 0,
      closed: !options.fallback,
    };
  }

  readonly known = (question: Question): Answer | undefined => {
    const found = this.lookUp(question);
    if (!found) return undefined;
    this.unused.delete(found.entry);
    return found.said.answer === 'trust' ? found.said : checked(found.said, question);
  };

  async ask(question: Question, situation: Situation): Promise<Answer | Command> {
    const { fallback, inTurn } = this.options;
    const isNews = !inTurn && situation.offer?.(this.stock);
    // A person who picks a call in the tree may want to change its answer.
    if (situation.reason.kind === 'chosen' && fallback) return fallback.ask(question, situation);
    const answer = this.known(question);
    if (answer) return answer;
    // With nothing at hand the question stands, so that a person is asked what a reference would be.
    if (isNews && (this.stock.closed || this.stock.hasMore())) return { command: 'pass' };
    if (fallback) return fallback.ask(question, situation);
    this.unanswered = question;
    return { command: 'quit' };
  }

  async review(diagnosis: Diagnosis): Promise<Review> {
    const { verdict } = diagnosis;
    const saved = [...this.unusedReviews].filter((each) => verdict && sameSite(this.files, each, verdict));
    const next = saved.find(({ review }) => review === 'check') ?? saved[0];
    if (!next) return (await this.options.fallback?.review?.(diagnosis)) ?? 'accept';
    this.unusedReviews.delete(next);
    return next.review === 'check' ? 'confirm' : 'reject';
  }

  /** An answer about the call itself comes before trust in its predicate, which may have been given later. */
  private lookUp(question: Question): Found | undefined {
    const entry = this.find(question.text) ?? this.amongAnswers(question);
    if (entry) return { entry, said: entry };
    const reordered = inOtherOrder(this.testimony.answers, question);
    if (reordered) return reordered;
    const trust = this.testimony.trusted.find((each) => covers(this.files, each, question));
    if (trust) return { entry: trust, said: { answer: 'trust', scope: trust.scope } };
    const said = this.options.otherwise?.(question);
    return said && { entry: said, said };
  }

  /** Another strategy may have asked about this answer as the call's first or only one. */
  private amongAnswers(question: Question): SavedAnswer | undefined {
    const entries = soleAnswerTexts(question).map(this.find);
    return entries.find((entry) => entry?.answer === 'yes' || (entry?.answer === 'no' && entry.wrong === 1));
  }
}

/** Finds an answer by the exact text of its question, or else by how a person might have typed it. */
function indexOf(answers: SavedAnswer[]): (text: string) => SavedAnswer | undefined {
  const byText = new Map(answers.map((saved) => [saved.question, saved]));
  const byKey = new Map(answers.map((saved) => [keyOf(saved.question), saved]));
  return (text) => byText.get(text) ?? byKey.get(keyOf(text));
}

const covers = (files: Links, { scope, name }: Trust, { file, predicate }: Question): boolean =>
  scope === 'file' ? sameFile(files, name, file) : samePredicate(name, predicate);

/** A script can be typed, so its marks may name nothing. */
function checked({ question: text, ...answer }: SavedAnswer, question: Question): Judgement {
  const { mark, wrong, repeated, printed } = answer;
  if (printed && question.kind === 'print') checkTextMark(question.printed.text, printed);
  if (repeated && (question.kind !== 'complete' || firstRepeat(question.behaviour, repeated) !== repeated))
    throw new WhittleError(
      `The script has "repeated ${repeated}" under ${text}, which lists no such repeat.`,
    );
  if (wrong && question.kind === 'complete' && wrong > question.behaviour.answers.length)
    throw new WhittleError(`The script has "wrong ${wrong}" under ${text}, which lists no such answer.`);
  const end = mark && question.kind === 'answer' && deadEnd(question.answer.value, mark);
  if (!end) return answer;
  const last = end.steps > 0 ? mark.slice(0, end.steps).join('.') : 'the call';
  throw new WhittleError(
    `The script has "mark ${mark.join('.')}" under ${text}, but ${last} is ${end.reached}.`,
  );
}

/** `testimony` with the answers of `history` added, each in place of any earlier one to its question. */
export function withExchanges<T extends Testimony>(testimony: T, history: readonly Exchange[]): T {
  const find = indexOf(testimony.answers);
  const answers = new Map(testimony.answers.map((saved) => [saved.question, saved]));
  const trusted = [...testimony.trusted];
  for (const { question, answer } of history) {
    const text = find(question.text)?.question ?? question.text;
    if (answer.answer !== 'trust') answers.set(text, toSaved(text, answer));
    else {
      answers.delete(text);
      const { scope } = answer;
      if (!trusted.some((each) => each.scope === scope && covers(AS_WRITTEN, each, question)))
        trusted.push({ scope, name: question[scope] });
    }
  }
  return { ...testimony, answers: [...answers.values()], trusted };
}

/** Keeps only the details that mean something after this answer. */
function toSaved(text: string, said: Judgement): SavedAnswer {
  const { answer, mark, wrong, repeated, printed, expected, expectedText } = said;
  const judged = answer === 'yes' || answer === 'no';
  return {
    question: text,
    answer,
    ...((answer === 'no' || answer === 'bad-call') && mark?.length && { mark }),
    ...(judged && wrong && { wrong }),
    ...(judged && repeated && { repeated }),
    ...(judged && printed && { printed }),
    ...(judged && expectedText !== undefined && { expectedText }),
    ...(judged && expected && { expected }),
  };
}
