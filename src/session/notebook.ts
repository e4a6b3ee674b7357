/** The script of a session, kept up to date as the session goes. */
import type { Exchange, Oracle, Review } from '../diagnose/question.js';
import type { Verdict } from '../diagnose/verdict.js';
import { withExchanges } from '../oracle/saved.js';
import { baseName, type Links } from '../program/files.js';
import type { ScriptFile } from '../script/script-file.js';
import type { SavedReview, Script } from '../script/script.js';
import { sameSite, siteOf } from '../script/sites.js';
import { withReading } from './view/reading.js';
import { clip } from './view/text.js';

const LONGEST_QUESTION = 120;

/** With a file, every change is on disk before the next question is asked. */
export class Notebook {
  private history: readonly Exchange[] = [];
  private afterVerdict: readonly Exchange[] = [];

  constructor(
    private readonly files: Links,
    private base: Script,
    private readonly file: ScriptFile | null,
  ) {}

  get script(): Script {
    return withExchanges(this.base, [...this.history, ...this.afterVerdict]);
  }

  update(changes: Partial<Script>): void {
    this.base = { ...this.base, ...changes };
    this.file?.save(this.script);
  }

  /** For `diagnose`. The history is taken whole, so an answer that was undone leaves the script. */
  readonly onAnswer = (history: readonly Exchange[]): void => {
    this.history = [...history];
    this.file?.save(this.script);
  };

  /** The same for the answers that choose a fix. */
  readonly onFixAnswers = (answers: readonly Exchange[]): void => {
    this.afterVerdict = answers;
    this.file?.save(this.script);
  };

  /** Ends a diagnosis: its answers are now among those that are kept. */
  settle(): void {
    this.base = this.script;
    this.history = this.afterVerdict = [];
  }

  /** Whether `takeBack` has anything to take. */
  get hasKept(): boolean {
    const { answers, trusted, reviews } = this.base;
    return answers.length + trusted.length + reviews.length > 0;
  }

  /** Forgets the last answer that was kept, and what was said of verdicts, which may rest on it. Says what went. */
  takeBack(): string {
    const { answers, trusted } = this.base;
    const [answer, trust] = [answers.at(-1), trusted.at(-1)];
    this.update({
      reviews: [],
      ...(answer ? { answers: answers.slice(0, -1) } : { trusted: trusted.slice(0, -1) }),
    });
    if (answer)
      return `Took back "${answer.answer}" to ${clip(withReading(answer.question), LONGEST_QUESTION)}.`;
    return trust
      ? `Took back the trust in ${trust.scope === 'file' ? baseName(trust.name) : trust.name}.`
      : 'Took back what was said of the verdict.';
  }

  /** The same oracle, with what it says to a verdict noted. */
  watch(oracle: Oracle): Oracle {
    return {
      ask: (question, situation) => oracle.ask(question, situation),
      review: async (diagnosis) => {
        const review = (await oracle.review?.(diagnosis)) ?? 'accept';
        if (diagnosis.verdict) this.noteReview(diagnosis.verdict, review);
        return review;
      },
    };
  }

  private noteReview(verdict: Verdict, said: Review): void {
    // To accept a verdict takes back an earlier rejection of it.
    const review: SavedReview['review'] = said === 'confirm' ? 'check' : 'reject';
    const reviews = this.base.reviews.filter(
      (each) => each.review !== review || !sameSite(this.files, each, verdict),
    );
    if (said === 'confirm' || said === 'reject') reviews.push({ review, ...siteOf(verdict) });
    this.update({ reviews });
  }
}
