/** What arrives behind a verdict while it is shown: the place, the questions that choose a fix, and the fixes. */
import type { Answer, Exchange } from '../../diagnose/question.js';
import type { Run } from '../../tree/run.js';
import { type FixQuestion, NO_REPAIR, type Repair } from '../../repair/fix.js';
import { type Command, type CommandName, FIX_KEYS, offer } from '../commands.js';
import type { Watching } from '../mending.js';
import type { Fixing } from '../view/blocks.js';
import { goalText } from '../view/card.js';
import { completed, fixCard } from '../view/fixes.js';
import { withText } from '../view/marking.js';

/** What a session lends to the search for fixes. */
export interface Fixer {
  mend(watching: Omit<Watching, 'tell'>): Promise<Repair>;
  /** Is given all the answers so far, after each and after an undo. */
  keep(answers: Exchange[]): void;
}

export class FixSearch {
  repair = NO_REPAIR;
  private searching = true;
  private answers: Exchange[] = [];
  private pending: { question: FixQuestion; reply(answer: Answer | null): void } | null = null;
  private controller = new AbortController();
  private done: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly run: Run,
    private readonly fixer: Fixer,
    private readonly onChange: () => void,
  ) {}

  get fixing(): Fixing {
    const { pending, searching } = this;
    const asking = pending && {
      question: pending.question,
      card: fixCard(pending.question, this.run.program),
    };
    return { searching: searching && !pending, asking };
  }

  get actions(): CommandName[] {
    const question = this.pending?.question;
    const takesResult = question && (question.wantsResult || question.kind !== 'succeed');
    return [
      ...offer({
        yes: question && !question.wantsResult,
        no: question,
        skip: question,
        answer: question,
        expect: takesResult,
      }),
      // Only a fix that is shown can be written.
      ...FIX_KEYS.slice(0, Math.min(this.repair.fixes.length, question ? 1 : this.searching ? 0 : Infinity)),
      ...offer({ undo: this.answers.length }),
    ];
  }

  /** From the start: the answers that are kept are given again without asking. */
  start(): void {
    const { signal } = (this.controller = new AbortController());
    const change = (repair: Repair, searching: boolean): void => {
      if (signal.aborted) return;
      [this.repair, this.searching] = [repair, searching];
      this.onChange();
    };
    [this.repair, this.searching] = [NO_REPAIR, true];
    this.done = this.fixer
      .mend({
        ask: (question) => this.ask(question, signal),
        onUpdate: (repair) => change(repair, true),
        signal,
      })
      .then((repair) => change(repair, false))
      // Only cancelling ends it so.
      .catch(() => undefined);
  }

  /** Follows a command if it is about the questions. A sentence says why it cannot be followed. */
  async take(command: Command): Promise<boolean | string> {
    const { pending } = this;
    if (command.action === 'undo' && this.answers.length > 0) {
      await this.stop();
      this.fixer.keep((this.answers = this.answers.slice(0, -1)));
      this.start();
      this.onChange();
      return true;
    }
    const answer = pending && answerOf(command, pending.question);
    if (!pending || !answer) return false;
    const problem =
      'expected' in answer && answer.expected && (await pending.question.problemWith(answer.expected));
    if (problem) return problem;
    this.pending = null;
    this.fixer.keep((this.answers = [...this.answers, { question: pending.question, answer }]));
    pending.reply(answer);
    this.onChange();
    return true;
  }

  /** If it waits only for an answer, it goes on without one to its end. Otherwise it is stopped. */
  async finish(): Promise<void> {
    const { pending } = this;
    this.pending = null;
    pending?.reply(null);
    await (pending ? this.done : this.stop());
  }

  async stop(): Promise<void> {
    this.controller.abort();
    this.pending?.reply(null);
    this.pending = null;
    await this.done;
  }

  private async ask(question: FixQuestion, signal: AbortSignal): Promise<Answer | null> {
    const given = this.answers.find((each) => each.question.text === question.text);
    if (given || signal.aborted) return given?.answer ?? null;
    return new Promise((reply) => {
      this.pending = { question, reply };
      this.onChange();
    });
  }
}

function answerOf(command: Command, question: FixQuestion): Answer | null {
  if (command.action === 'answer') return command.answer;
  if (command.action === 'expect' && question.kind === 'print')
    return withText(question.printed.text, command.text) ?? { answer: 'yes' };
  if (command.action === 'no' && question.kind === 'print')
    return { answer: 'no', printed: { fault: 'wrong' } };
  if (command.action === 'expect')
    return {
      answer: question.kind === 'succeed' ? 'yes' : 'no',
      expected: completed(question, goalText(command.text)),
    };
  const { action } = command;
  return action === 'yes' || action === 'no' || action === 'skip' ? { answer: action } : null;
}
