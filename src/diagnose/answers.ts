import type { Program } from '../program/program.js';
import type { Answer, Exchange, Question, Stock } from './question.js';
import { soleAnswerTexts } from './questions.js';

/** An answer, and how many were known before it. */
export type Known = Exchange & { order: number };

/** All that has been said, by the text of each question. */
export class Answers {
  /** What the oracle was asked. */
  readonly history: Exchange[] = [];
  /** Each clause that is held to be right, with the number of answers given by then. */
  rejections: { clause: number; answers: number }[] = [];
  stock: Stock | null = null;
  /** With those that came without asking, in order. */
  private all: Exchange[] = [];
  private byText = new Map<string, Known>();
  private trust: Known[] = [];
  private readonly unknown = new Set<string>();

  constructor(private readonly known?: (question: Question) => Answer | undefined) {}

  /** The answer, if there is no need to ask. */
  recall(question: Question): Known | undefined {
    const { text } = question;
    const found =
      this.byText.get(text) ??
      soleAnswerTexts(question)
        .map((each) => this.byText.get(each))
        .find((each) => each?.answer.answer === 'yes') ??
      this.trust.find((each) => covers(each, question));
    if (found) return { ...found, question };
    const answer = this.unknown.has(text) ? undefined : this.known?.(question);
    if (answer) return this.remember({ question, answer });
    this.unknown.add(text);
  }

  /** An answer takes the place of an earlier one to its question. */
  add(exchange: Exchange): void {
    const earlier = this.history.findIndex(({ question }) => question.text === exchange.question.text);
    if (earlier >= 0) this.forget(this.history.splice(earlier, 1)[0]);
    this.history.push(exchange);
    this.remember(exchange);
  }

  /** Takes back the last rejection or answer. Returns it if it was an answer. */
  undo(): Exchange | undefined {
    if (this.rejections.at(-1)?.answers === this.history.length) return void this.rejections.pop();
    const last = this.history.pop();
    if (last) this.forget(last);
    this.rejections = this.rejections.filter(({ answers }) => answers <= this.history.length);
    return last;
  }

  /** The ids of the predicates that are trusted. */
  trusted(program: Program): Set<number> {
    if (this.trust.length === 0) return new Set();
    const ids = program.predicates.filter(({ indicator, clauses }) => {
      const span = clauses.map((id) => program.clauses[id].span).find((each) => each !== null);
      const file = span ? program.files[span.file].path : '';
      return this.trust.some((each) => covers(each, { predicate: indicator, file }));
    });
    return new Set(ids.map(({ id }) => id));
  }

  private remember(exchange: Exchange): Known {
    const known = { ...exchange, order: this.all.push(exchange) };
    this.byText.set(exchange.question.text, known);
    if (exchange.answer.answer === 'trust') this.trust.push(known);
    return known;
  }

  private forget(exchange: Exchange): void {
    const kept = this.all.filter((each) => each !== exchange);
    [this.all, this.trust, this.byText] = [[], [], new Map()];
    for (const each of kept) this.remember(each);
  }
}

const covers = ({ question, answer }: Exchange, other: Pick<Question, 'predicate' | 'file'>): boolean =>
  answer.answer === 'trust' &&
  question.file === other.file &&
  (answer.scope === 'file' || question.predicate === other.predicate);
