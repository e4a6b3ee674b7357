import type { Program } from '../program/program.js';
import type { Answer, Exchange, Oracle, Question, Situation } from './question.js';
import { soleAnswerTexts } from './questions.js';

/** The oracle wants to take back an answer, or to stop. */
export class Interruption extends Error {
  constructor(readonly command: 'undo' | 'quit') {
    super(command);
  }
}

/** All that a situation says but for what the interview knows itself. */
export type Context = Omit<Situation, 'history' | 'notes'>;

/** Puts questions to the oracle, never the same one twice. */
export class Interview {
  readonly history: Exchange[] = [];
  /** What is known of the symptom. */
  notes: string[] = [];
  /** Questions whose "wrong" led only to a clause that the user holds to be right. They count as skipped. */
  readonly dismissed = new Set<string>();
  /** Answers that came without asking. */
  private readonly given = new Map<string, Exchange>();
  private remembered = new Map<string, Answer>();
  private trust: Exchange[] = [];

  constructor(
    private readonly oracle: Oracle,
    private readonly known?: (question: Question) => Answer | undefined,
    private readonly onAnswer?: (history: readonly Exchange[]) => void,
  ) {}

  /** The answer, if there is no need to ask. */
  recall(question: Question): Answer | undefined {
    if (this.dismissed.has(question.text)) return { answer: 'skip' };
    const remembered = this.remembered.get(question.text);
    if (remembered) return remembered;
    if (soleAnswerTexts(question).some((text) => this.remembered.get(text)?.answer === 'yes'))
      return { answer: 'yes' };
    const trusted = this.trust.find((each) => covers(each, question));
    if (trusted) return trusted.answer;
    const answer = this.known?.(question);
    if (answer) {
      this.given.set(question.text, { question, answer });
      this.remember({ question, answer });
    }
    return answer;
  }

  /** The answer; or the node that the oracle would rather be asked about. */
  async ask(question: Question, context: Context, again = false): Promise<Answer | { node: number }> {
    const recalled = again ? undefined : this.recall(question);
    if (recalled) return recalled;
    const reply = await this.oracle.ask(question, { ...context, notes: this.notes, history: this.history });
    if ('command' in reply) {
      if (reply.command === 'ask') return { node: reply.node };
      throw new Interruption(reply.command);
    }
    const earlier = again ? this.history.findIndex((each) => each.question.text === question.text) : -1;
    if (earlier >= 0) this.history.splice(earlier, 1);
    this.history.push({ question, answer: reply });
    this.remember({ question, answer: reply });
    this.onAnswer?.(this.history);
    return reply;
  }

  /** Asks where the oracle has no tree to move in. */
  async answer(question: Question, context: Context): Promise<Answer> {
    for (;;) {
      const reply = await this.ask(question, context);
      if ('answer' in reply) return reply;
    }
  }

  undo(): void {
    this.history.pop();
    this.remembered = new Map();
    this.trust = [];
    for (const exchange of [...this.given.values(), ...this.history]) this.remember(exchange);
    this.onAnswer?.(this.history);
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

  private remember(exchange: Exchange): void {
    this.remembered.set(exchange.question.text, exchange.answer);
    if (exchange.answer.answer === 'trust') this.trust.push(exchange);
  }
}

const covers = ({ question, answer }: Exchange, other: Pick<Question, 'predicate' | 'file'>): boolean =>
  answer.answer === 'trust' &&
  question.file === other.file &&
  (answer.scope === 'file' || question.predicate === other.predicate);
