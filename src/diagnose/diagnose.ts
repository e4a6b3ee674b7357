/** Drives the search: expands the tree and puts the questions, for a person, a replay and a measurement alike. */
import { Stopped, TooLarge } from '../program/errors.js';
import type { Clause } from '../program/program.js';
import type { Run } from '../tree/run.js';
import { Answers } from './answers.js';
import { minimalConflict } from './conflict.js';
import { noVerdict, worded, type Finding } from './finding.js';
import { Lazy, type Inquiry } from './node.js';
import { openLead, openSymptom } from './nodes/index.js';
import type { Answer, Exchange, Oracle, Question, Situation } from './question.js';
import { Recall } from './recall.js';
import { say, type Ground } from './sentences.js';
import { step, Tree, type Ask, type Conclusion } from './step.js';
import { suspicionOf } from './strategies/suspicion.js';
import { WEIGHTS, type Weights } from './strategies/weights.js';
import { nodeAt } from './survey.js';
import type { Diagnosis, Remark, Slicing, StrategyName, Symptom, Verdict } from './verdict.js';

export { symptomOf } from './nodes/index.js';

export interface DiagnoseOptions {
  /** `auto` by default. */
  strategy?: StrategyName;
  /** `relevant` by default. */
  slice?: Slicing;
  /** Check the calls that the slice left out before giving a verdict. */
  confirm?: boolean;
  /** With `confirm`: check all that each call did, and give no verdict that rests on a skipped question. */
  certain?: boolean;
  /** Answers that need no asking. */
  known?: (question: Question) => Answer | undefined;
  /** Called after each answer, and after each undo. */
  onAnswer?: (history: readonly Exchange[]) => void;
  /** Multiplies the odds that `auto` gives a clause. */
  suspicion?: (clause: Clause) => number;
  /** Whether a verdict has been accepted before. It then stands, even if it rests on state that cannot be seen. */
  expects?: (verdict: Verdict) => boolean;
  /** Other weights for `auto`, to fit them. */
  weights?: Weights;
  /** Whether a failing constraint model is searched for a minimal conflict; it is by default. */
  conflict?: boolean;
}

/** Finds the clause behind a symptom of a run, by putting questions to an oracle. */
export function diagnose(
  run: Run,
  symptom: Symptom,
  oracle: Oracle,
  options: DiagnoseOptions = {},
): Promise<Diagnosis> {
  return new Interview(run, symptom, oracle, options).hold();
}

type Ending = Pick<Conclusion, 'step' | 'finding' | 'notes'>;

function ifStopped(error: unknown): Ending {
  if (!(error instanceof Stopped || error instanceof TooLarge)) throw error;
  const kind = error instanceof Stopped ? 'look-stopped' : 'too-large';
  return { step: 'verdict', finding: noVerdict([{ kind }]), notes: [] };
}

class Interview {
  private readonly answers: Answers;
  private readonly nodes: Inquiry['nodes'] = new Map();
  private tree: Tree;
  private recall: Recall | null = null;
  /** The step that put each question, to put it again after an undo. */
  private last: { text: string; ask: Ask }[] = [];

  constructor(
    private readonly run: Run,
    private readonly symptom: Symptom,
    private readonly oracle: Oracle,
    private readonly options: DiagnoseOptions,
  ) {
    this.answers = new Answers(options.known);
    this.tree = this.plant(options.confirm ?? false);
  }

  async hold(): Promise<Diagnosis> {
    const { answers, oracle } = this;
    for (let next: Ask | Ending | undefined; ;) {
      next ??= await this.advance().catch(ifStopped);
      if (next.step === 'ask') {
        const reply = await this.put(next);
        if (reply === 'quit') return this.diagnosisOf(noVerdict([{ kind: 'quit' }]), [], []);
        next = reply;
        continue;
      }
      const { finding } = next;
      const presumed = finding.verdict ? undefined : finding.presumed;
      const found = presumed && this.options.expects?.(presumed) ? { verdict: presumed } : finding;
      const diagnosis = this.diagnosisOf(found, next.notes, await this.conflict());
      const review = (await oracle.review?.(diagnosis)) ?? 'accept';
      if (review !== 'undo' && (review === 'accept' || !diagnosis.verdict)) return diagnosis;
      if (review === 'reject' && diagnosis.verdict)
        answers.rejections.push({ clause: diagnosis.verdict.clause, answers: answers.history.length });
      if (review !== 'undo') this.setConfirm(true);
      next = review === 'undo' ? this.undo() : undefined;
    }
  }

  /** Expands the tree until there is something to ask or to say. */
  private async advance(): Promise<Ask | Conclusion> {
    for (;;) {
      let next = step(this.tree, this.answers);
      if (next.step !== 'expand' && this.recall) next = await this.recall.before(next);
      if (next.step === 'expand') await next.part.load();
      else if (next.step === 'verdict') return next;
      else if (!(await nodeAt(next.spot).questions.load()).some((each) => this.answers.recall(each)))
        return next;
    }
  }

  /** Puts a question. Returns the one that must come next, if one must. */
  private async put(ask: Ask): Promise<Ask | 'quit' | undefined> {
    const node = nodeAt(ask.spot);
    const question = (await this.recall?.questionFor(node)) ?? (await node.questions.load())[0];
    const situation = this.situationOf(ask);
    const reply = await this.oracle.ask(question, situation);
    if (!('command' in reply)) {
      this.answers.add({ question, answer: reply });
      const isSmall = ask.survey.suspects.count <= UNDONE_AS_ASKED.suspects;
      this.last = isSmall ? [...this.last.slice(-UNDONE_AS_ASKED.steps), { text: question.text, ask }] : [];
      return void this.options.onAnswer?.(this.answers.history);
    }
    if (reply.command !== 'ask')
      return reply.command === 'quit' ? 'quit' : reply.command === 'undo' ? this.undo() : undefined;
    if (!situation.proof?.tree.isCall(reply.node)) return ask;
    return { ...ask, spot: { ...shownIn(ask), index: reply.node }, reason: { kind: 'chosen' } };
  }

  private situationOf(ask: Ask): Situation {
    const { survey, spot, reason, notes } = ask;
    const node = nodeAt(spot);
    const { children } = shownIn(ask);
    return {
      reason: reason.kind === 'confirm' || reason.kind === 'chosen' ? reason : (node.reason ?? reason),
      suspects: survey.suspects.count || survey.unchecked.length,
      proof: children.proof ?? null,
      node: node.place?.node ?? null,
      status: (index) => (children.proof ? survey.status(children, index) : 'suspect'),
      slice: () => spot.inside.slice?.() ?? new Set(),
      clause: node.clause,
      notes: notes.map(say),
      history: this.answers.history,
      offer: (stock) => {
        if (stock === this.answers.stock) return false;
        this.answers.stock = stock;
        this.recall = new Recall(stock);
        return true;
      },
    };
  }

  private undo(): Ask | undefined {
    const { answers, options } = this;
    const undone = answers.undo();
    this.setConfirm((options.confirm ?? false) || answers.rejections.length > 0);
    options.onAnswer?.(answers.history);
    return undone && this.last.at(-1)?.text === undone.question.text ? this.last.pop()?.ask : undefined;
  }

  private setConfirm(confirm: boolean): void {
    if (confirm !== this.tree.inquiry.confirm) this.tree = this.plant(confirm);
  }

  private plant(confirm: boolean): Tree {
    const { run, symptom, options, nodes } = this;
    const { strategy = 'auto', slice = 'relevant', weights = WEIGHTS } = options;
    const inquiry: Inquiry = {
      ...{ strategy, slice, confirm, weights, nodes },
      certain: (options.confirm && options.certain) ?? false,
      suspicion: suspicionOf(run.program, weights, options.suspicion),
      open: (kind, lead, within = inquiry) => openLead(within, kind, lead),
    };
    return new Tree(run.program, inquiry, new Lazy(() => openSymptom(inquiry, run, symptom)));
  }

  private async conflict(): Promise<Remark[]> {
    const { run, symptom, options } = this;
    const fails = symptom.kind === 'missing' && run.outcome.kind === 'failure' && run.answers === 0;
    return fails && (options.conflict ?? true) ? minimalConflict(run, 0) : [];
  }

  /** Adds what is known of the symptom: the error or the loop, and the constraints that conflict. */
  private diagnosisOf(finding: Finding, notes: Ground[], conflict: Remark[]): Diagnosis {
    const asked = { symptom: this.symptom.kind, questions: [...this.answers.history] };
    if (finding.verdict) {
      const [first, ...rest] = finding.verdict.reasons;
      const facts = notes.filter(({ kind }) => kind !== 'maybe-long');
      const verdict = worded({ ...finding.verdict, conflict, reasons: [first, ...facts, ...rest] });
      return { ...asked, verdict, notes: [], suspects: [] };
    }
    const conflicting = conflict.map((each) => ({
      ...each,
      text: say({ kind: 'conflicts', goal: each.text }),
    }));
    const said = new Set([...notes, ...finding.reasons].map(say));
    return { ...asked, verdict: null, notes: [...said], suspects: [...finding.suspects, ...conflicting] };
  }
}

/** A step holds its suspects. Further back than this, or among more of them, an undo searches afresh. */
const UNDONE_AS_ASKED = { steps: 4, suspects: 500_000 };

/** The children whose proof is shown beside a question, if any are of a proof. */
const shownIn = ({ spot }: Ask): Ask['spot'] =>
  spot.children.proof ? spot : { ...spot, children: spot.inside.children };
