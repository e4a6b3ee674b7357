/** One `debug` session: run the goal, settle the symptom, diagnose, and go round again after an edit. */
import { diagnose, symptomOf } from '../diagnose/diagnose.js';
import type { Oracle } from '../diagnose/question.js';
import type { Diagnosis } from '../diagnose/verdict.js';
import { ReferenceOracle } from '../oracle/reference.js';
import { SavedOracle } from '../oracle/saved.js';
import { type TestComplaint, type TestEvidence, testName, TestSuite } from '../oracle/tests.js';
import { Cancelled, WhittleError } from '../program/errors.js';
import type { Program } from '../program/program.js';
import { checkMark } from '../script/check-mark.js';
import { Notebook } from '../script/notebook.js';
import { expectationOf } from '../script/sites.js';
import { describeOutcome, misfit, statementOf } from '../script/symptom.js';
import type { Run } from '../tree/run.js';
import {
  canOpenScreen,
  type Complaint,
  count,
  type FailingTest,
  type Frontend,
  openPlain,
  openScreen,
  printable,
} from '../ui/index.js';
import { warn } from './output.js';
import {
  afterEdit,
  describeFailure,
  failingTests,
  heldAgainst,
  noTests,
  pickTest,
  presumption,
} from './pick-test.js';
import type { Plan } from './plan.js';
import { loadPrograms, type Programs } from './programs.js';
import { noDiagnosis, withoutSymptom } from './report.js';
import { interrupt } from './signals.js';
import { NewTestFile } from './test-files.js';
import { TestWriting } from './write-tests.js';

export interface Result {
  diagnosis: Diagnosis;
  program: Program;
  /** Says that the user edited the program after this diagnosis, and nothing was wrong then. */
  fixed?: string;
  /** The test that the session started from, its goal, and all the tests that fail. */
  test?: { test: string; goal: string; failing: FailingTest[] };
  /** Says what was written as tests. */
  wrote?: string;
}

export async function runSession(plan: Plan): Promise<Result> {
  const session = new Session(plan);
  try {
    const result = await session.run();
    return { ...result, wrote: session.wrote };
  } finally {
    await session.close();
  }
}

class Session {
  private readonly notebook: Notebook;
  private readonly onScreen: boolean;
  /** Null when a reference answers. */
  private frontend: Frontend | null = null;
  private programs: Programs | null = null;
  private evidence: TestEvidence = {};
  /** The test that gave the goal. */
  private test: TestComplaint | null = null;
  private newTests: NewTestFile | null;
  wrote?: string;

  constructor(private readonly plan: Plan) {
    const { plain, json, reference } = plan.options;
    this.notebook = new Notebook(plan.script, plan.file);
    this.newTests = plan.newTests;
    this.onScreen = !reference && !plain && !json && canOpenScreen();
  }

  async run(): Promise<Result> {
    const { script, options } = this.plan;
    // The engine boots while the interface is being imported.
    const opening = [this.load(), options.reference === undefined && this.openFrontend()] as const;
    // Both settle before either throws, so that a screen is never left to open after it was closed.
    await Promise.allSettled(opening);
    const [programs] = await Promise.all(opening);
    this.adopt(programs);
    const reference = programs.reference && new ReferenceOracle(programs.reference, { marks: script.marks });
    const suite = await this.runTests(programs);
    if (suite && !script.goal) return this.fromTest(suite, programs, reference);
    const run = await this.runGoal(programs, script.answer);
    if (options.welcome) this.tell(options.welcome);
    const complaint = this.statedComplaint(run) ?? (await this.findComplaint(run, reference));
    if (!complaint) return stopped(run);
    if (reference) return this.diagnose(complaint, reference);
    return this.interview(complaint, this.frontend!);
  }

  async close(): Promise<void> {
    await this.frontend?.close();
    await this.programs?.close();
  }

  private load(): Promise<Programs> {
    const { script, options } = this.plan;
    const withReference = options.reference !== undefined;
    return loadPrograms(
      script,
      { ...options, withReference },
      {
        keepStdin: !withReference,
        quiet: !withReference,
        onProgress: (calls) => this.frontend?.onProgress(calls),
      },
    );
  }

  private adopt(programs: Programs): void {
    this.programs = programs;
    this.frontend?.warn(programs.loaded.warnings);
  }

  private async openFrontend(): Promise<void> {
    this.frontend = await (this.onScreen ? openScreen() : openPlain());
    this.frontend.signal.addEventListener('abort', interrupt);
    this.frontend.busy('Loading the program');
  }

  private async runTests({ loaded }: Programs): Promise<TestSuite | null> {
    if (!this.plan.script.tests) return null;
    this.frontend?.busy('Running the tests');
    const suite = await TestSuite.run(loaded);
    this.evidence = await suite.evidence();
    return suite;
  }

  private async fromTest(
    suite: TestSuite,
    { loaded }: Programs,
    reference: ReferenceOracle | null,
  ): Promise<Result> {
    const { script, options } = this.plan;
    if (suite.results.length === 0) throw noTests(script.program, script.tests!);
    const { frontend } = this;
    const asks = frontend && !options.json && process.stdin.isTTY;
    const picked = await pickTest(suite, {
      name: options.test,
      ask: asks ? (tests) => frontend.pickTest(tests) : undefined,
      list: (line) => this.tell(line),
    });
    if (picked === null || typeof picked === 'string')
      return {
        diagnosis: noDiagnosis('none', picked ?? 'Stopped before a test was picked.'),
        program: loaded.program,
      };
    const test = { test: testName(picked.test), goal: picked.run.goal, failing: failingTests(suite) };
    this.adoptTest(picked);
    if (!reference) return { ...(await this.interview(picked, frontend!)), test };
    this.test = await heldAgainst(reference, picked);
    const result = await this.diagnose(this.test, reference);
    if (this.test.symptom.kind === 'none') result.diagnosis.notes.push('So the test itself may be wrong.');
    return { ...result, test };
  }

  private adoptTest(complaint: TestComplaint): void {
    this.test = complaint;
    const { run, symptom } = complaint;
    this.notebook.update({ goal: run.goal, ...statementOf(run, symptom), expect: undefined });
    this.tell(describeFailure(complaint));
  }

  private async writeTests(writing: TestWriting, diagnosis: Diagnosis): Promise<string> {
    this.newTests ??= NewTestFile.beside(this.plan.script.program);
    this.wrote = await writing.write(this.newTests, diagnosis);
    return this.newTests.path;
  }

  private runGoal({ loaded }: Programs, answer?: number): Promise<Run> {
    const { goal } = this.plan.script;
    this.frontend?.busy(`Running ${goal}`);
    return loaded.run(goal, { answer });
  }

  private tell(message: string): void {
    if (this.frontend) this.frontend.tell(message);
    else warn(printable(message));
  }

  /** The symptom that the command line or the script gives, if the run shows it. */
  private statedComplaint(run: Run): Complaint | null {
    const { stated, script, options } = this.plan;
    if (options.answer && run.outcome.kind === 'failure' && run.answers > 0 && stated?.kind !== 'missing')
      throw new WhittleError(`The goal ${describeOutcome(run)}, so there is no answer ${options.answer}.`);
    const symptom = stated ?? script.symptom;
    if (!symptom || symptom.kind === 'none') return null;
    const change = misfit(run, symptom, stated ? undefined : script.gave);
    if (symptom.kind === 'wrong' && symptom.mark && (stated || !change)) checkMark(run, symptom.mark);
    if (!change) return { run, symptom };
    this.tell(stated ? `The goal ${describeOutcome(run)}, so --${stated.kind} does not apply.` : change);
    return null;
  }

  private async findComplaint(run: Run, reference: ReferenceOracle | null): Promise<Complaint | null> {
    if (!reference) return this.frontend!.chooseSymptom(run);
    const found = await reference.findSymptom(run);
    if (!this.plan.options.answer || found.run.answer === run.answer) return found;
    // To call this answer wrong when the reference does not would blame an innocent clause.
    if (found.symptom.kind !== 'none')
      this.tell(
        `The reference agrees with answer ${run.answer}, but differs elsewhere. Leave out --answer to see where.`,
      );
    return { run, symptom: { kind: 'none' } };
  }

  private async diagnose(
    complaint: Complaint,
    oracle: Oracle,
    writing = new TestWriting(this.programs!.loaded, complaint),
  ): Promise<Result> {
    const { run, symptom } = complaint;
    const { notebook } = this;
    const byReference = this.frontend === null;
    if (symptom.kind === 'none') {
      if (!this.plan.file?.script) notebook.update({ symptom, expect: { kind: 'none' } });
      return { diagnosis: withoutSymptom(run, byReference), program: run.program };
    }
    notebook.update(statementOf(run, symptom));
    const { script } = notebook;
    const { strategy, slice, confirm, answers } = script;
    if (answers.length > 0) this.tell(`Kept ${count(answers.length, 'answer')}.`);
    const saved = new SavedOracle(script, { fallback: notebook.watch(oracle), inTurn: byReference });
    const kept = writing.watch(saved.known);
    const { known, suspicion } = this.evidence;
    const diagnosis = await diagnose(run, symptom, saved, {
      strategy,
      slice,
      confirm,
      certain: confirm && byReference,
      known: (question) => kept(question) ?? known?.(question),
      suspicion,
      onAnswer: notebook.onAnswer,
    });
    notebook.settle();
    if (diagnosis.verdict) notebook.update({ expect: expectationOf(diagnosis.verdict) });
    if (this.test?.result.presumed) diagnosis.verdict?.notes.push(presumption(this.test));
    if (this.plan.newTests) await this.writeTests(writing, diagnosis);
    return { diagnosis, program: run.program };
  }

  private async interview(complaint: Complaint, frontend: Frontend): Promise<Result> {
    for (;;) {
      const writing = new TestWriting(this.programs!.loaded, complaint);
      const person = frontend.person(complaint.run, {
        writeTests: (diagnosis) => this.writeTests(writing, diagnosis),
      });
      const result = await this.diagnose(complaint, person, writing);
      if (!person.edited) return result;
      const again = await this.runAgain(complaint.run, frontend);
      if (!again) continue;
      if (typeof again === 'string') return { ...result, fixed: again };
      if ('test' in again) this.adoptTest(again);
      const next = 'test' in again ? again : await frontend.chooseSymptom(again);
      if (!next) return result;
      if (next.symptom.kind === 'none')
        return { ...result, fixed: 'After your edit, nothing is wrong with the goal.' };
      // Reviews name clauses by line, and the lines may have moved.
      this.notebook.update({ reviews: [] });
      complaint = next;
    }
  }

  /**
   * Runs the goal, or the test that gave it; a sentence says that the test now passes. Uses a new engine, so that
   * an edit that does not load leads back to the verdict and loses nothing.
   */
  private async runAgain(before: Run, frontend: Frontend): Promise<Run | TestComplaint | string | null> {
    const { evidence } = this;
    let programs: Programs | undefined;
    try {
      frontend.busy('Loading the program');
      programs = await this.load();
      const suite = await this.runTests(programs);
      const run = await (suite && this.test
        ? afterEdit(suite, this.test.test)
        : this.runGoal(programs, before.outcome.kind === 'answer' ? before.answer : 1));
      await this.programs?.close();
      this.adopt(programs);
      return run;
    } catch (error) {
      await programs?.close();
      this.evidence = evidence;
      if (!(error instanceof WhittleError) || error instanceof Cancelled) throw error;
      frontend.warn([{ severity: 'error', message: error.message, place: error.place }]);
      frontend.tell('The edited program cannot be run, so this is the verdict from before the edit.');
      return null;
    }
  }
}

const stopped = (run: Run): Result => ({
  diagnosis: noDiagnosis(symptomOf(run)?.kind ?? 'wrong', 'Stopped before a symptom was given.'),
  program: run.program,
});
