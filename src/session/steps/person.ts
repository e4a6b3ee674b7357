/** The two oracles that go through the stage: the person, and a script that the person watches. */
import type { Answer, Command, Oracle, Question, Review, Situation } from '../../diagnose/question.js';
import type { Diagnosis } from '../../diagnose/verdict.js';
import type { Repair } from '../../repair/fix.js';
import type { Run } from '../../tree/run.js';
import type { Stage } from '../stage.js';
import { askQuestion, type Intent, questionView } from './question.js';
import { type Means, reviewVerdict, verdictView } from './verdict.js';

/** Ends a search: the person undoes what they said before it began. */
export class WentBack extends Error {}

/** Whoever sends the session its commands, as the oracle for one search of `run`. */
export class Person implements Oracle {
  /** Set when the verdict was left through an edit. The review then says `accept`. */
  edited = false;
  /** What was found behind the last verdict. */
  repair?: Repair;
  private intent: Intent | null = null;

  constructor(
    private readonly stage: Stage,
    private readonly run: Run,
    private readonly means: Means = {},
  ) {}

  async ask(question: Question, situation: Situation): Promise<Answer | Command> {
    const { intent, stage } = this;
    this.intent = null;
    if (intent && intent.node !== situation.node) stage.tell('That call is settled already.');
    // "Yes" in the tree means "right", which is not what it means to every kind of question.
    else if (intent && question.kind === 'answer') return intent.answer;
    const view = await questionView(this.run, question, situation);
    const reply = await askQuestion(stage, view, this.means.goesBack);
    if ('command' in reply && reply.command === 'undo' && situation.history.length === 0)
      throw new WentBack();
    if ('command' in reply || !('node' in reply)) return reply;
    this.intent = reply;
    return { command: 'ask', node: reply.node };
  }

  async review(diagnosis: Diagnosis): Promise<Review> {
    this.intent = null;
    const { review, repair } = await reviewVerdict(this.stage, this.run, diagnosis, this.means);
    if (review === 'undo' && diagnosis.questions.length === 0) throw new WentBack();
    this.repair = repair;
    this.edited = review === 'edited';
    return review === 'edited' ? 'accept' : review;
  }
}

/** Answers as `oracle` does, but shows each answer and waits for `next`. */
export const played = (stage: Stage, run: Run, oracle: Oracle): Required<Oracle> => ({
  async ask(question, situation) {
    const answer = await oracle.ask(question, situation);
    if ('command' in answer) return answer;
    return stage.present<Answer | Command>(
      await questionView(run, question, situation, answer),
      ({ action }) => (action === 'next' ? answer : { command: 'quit' }),
    );
  },
  async review(diagnosis) {
    const review = (await oracle.review?.(diagnosis)) ?? 'accept';
    if (review !== 'accept') stage.tell(`The script goes on from here: ${review}.`);
    return stage.present(verdictView(run, diagnosis), () => review);
  },
});
