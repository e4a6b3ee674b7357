/** A debugging session: run the goal, settle the symptom, search, and go round again after an edit. */
import { diagnose, symptomOf } from '../diagnose/diagnose.js';
import type { Oracle } from '../diagnose/question.js';
import type { Diagnosis } from '../diagnose/verdict.js';
import { SavedOracle } from '../oracle/saved.js';
import { type TestComplaint, testName, type TestSuite } from '../oracle/tests.js';
import type { Diagnostic } from '../program/errors.js';
import type { Program } from '../program/program.js';
import type { Script } from '../script/script.js';
import { expectationOf } from '../script/sites.js';
import { statementOf } from '../script/symptom.js';
import type { Run } from '../tree/run.js';
import {
  type Complaint,
  noDiagnosis,
  referenceComplaint,
  statedComplaint,
  withoutSymptom,
} from './complaint.js';
import { isUserError } from './errors.js';
import { Notebook } from './notebook.js';
import { type DebugOptions, type Plan, planOf } from './plan.js';
import { Session } from './session.js';
import type { Stage } from './stage.js';
import type { FailingTest } from './state.js';
import { keyboardOn } from './steps/keyboard.js';
import { Person } from './steps/person.js';
import { chooseSymptom } from './steps/symptom.js';
import {
  afterEdit,
  describeFailure,
  failingTests,
  heldAgainst,
  noTests,
  pickTest,
  presumption,
} from './steps/tests.js';
import { NewTestFile } from './test-files.js';
import { count } from './view/text.js';
import { type Surroundings, Workspace } from './workspace.js';
import { TestWriting } from './write-tests.js';

interface Finding {
  diagnosis: Diagnosis;
  program: Program;
  /** Says that the person edited the program after this diagnosis, and nothing was wrong then. */
  fixed?: string;
  /** The test that the session started from, its goal, and all the tests that fail. */
  test?: { test: string; goal: string; failing: FailingTest[] };
}

export interface Result extends Finding {
  /** The session as a script, with absolute paths. */
  script: Script;
  /** Says what was written as tests. */
  wrote?: string;
}

/** Throws at once if the arguments make no sense. With a reference, the session waits for no command. */
export function debugSession(
  surroundings: Surroundings,
  file: string,
  goal: string | undefined,
  options: DebugOptions,
): Session<Result> {
  const plan = planOf(surroundings.host, file, goal, options);
  return new Session((stage) => new Debugging(stage, surroundings, plan).run(), surroundings.signal);
}

class Debugging {
  private readonly notebook: Notebook;
  private workspace!: Workspace;
  /** The test that gave the goal. */
  private test: TestComplaint | null = null;
  private newTests: NewTestFile | null;
  private wrote?: string;

  constructor(
    private readonly stage: Stage,
    private readonly surroundings: Surroundings,
    private readonly plan: Plan,
  ) {
    this.notebook = new Notebook(surroundings.host, plan.script, plan.file);
    this.newTests = plan.newTests;
  }

  async run(): Promise<Result> {
    this.workspace = await this.open();
    try {
      const { suite } = this.workspace;
      const finding = await (suite && !this.plan.script.goal ? this.fromTest(suite) : this.fromGoal());
      return { ...finding, script: this.notebook.script, wrote: this.wrote };
    } finally {
      await this.workspace.close();
    }
  }

  private open(): Promise<Workspace> {
    const { engine, input, reference } = this.plan.options;
    // Where a person answers, the pipe holds their answers.
    const withReference = reference !== undefined;
    const { stage, surroundings, notebook } = this;
    const { typed } = notebook.script;
    if (typed) stage.tell('The program is given the input that was typed before.');
    return Workspace.open(
      stage,
      surroundings,
      { ...this.plan.script, typed },
      {
        engine,
        input,
        withReference,
        takesPipe: withReference,
        keyboard: withReference
          ? surroundings.keyboard
          : surroundings.canType
            ? keyboardOn(stage)
            : undefined,
        onTyped: (typed) => notebook.update({ typed }),
      },
    );
  }

  private async fromGoal(): Promise<Finding> {
    const { stage, plan } = this;
    const { reference } = this.workspace;
    const run = await this.workspace.run(plan.script.answer);
    if (plan.options.welcome) stage.tell(plan.options.welcome);
    const complaint =
      statedComplaint(stage, plan, run) ??
      (await (reference ? referenceComplaint(stage, plan, run, reference) : chooseSymptom(stage, run)));
    if (complaint) return reference ? this.search(complaint, reference) : this.interview(complaint);
    const diagnosis = noDiagnosis(symptomOf(run)?.kind ?? 'wrong', 'Stopped before a symptom was given.');
    return { diagnosis, program: run.program };
  }

  private async fromTest(suite: TestSuite): Promise<Finding> {
    const { script, options } = this.plan;
    const { loaded, reference } = this.workspace;
    if (suite.results.length === 0) throw noTests(this.surroundings.host, script.program, script.tests!);
    const picked = (await pickTest(this.stage, suite, options)) ?? 'Stopped before a test was picked.';
    if (typeof picked === 'string')
      return { diagnosis: noDiagnosis('none', picked), program: loaded.program };
    const test = { test: testName(picked.test), goal: picked.run.goal, failing: failingTests(suite) };
    this.adoptTest(picked);
    if (!reference) return { ...(await this.interview(picked)), test };
    this.test = await heldAgainst(reference, picked);
    const finding = await this.search(this.test, reference);
    if (this.test.symptom.kind === 'none') finding.diagnosis.notes.push('So the test itself may be wrong.');
    return { ...finding, test };
  }

  private adoptTest(complaint: TestComplaint): void {
    this.test = complaint;
    const { run, symptom } = complaint;
    this.notebook.update({ goal: run.goal, ...statementOf(run, symptom), expect: undefined });
    this.stage.tell(describeFailure(complaint));
  }

  private async writeTests(writing: TestWriting, diagnosis: Diagnosis): Promise<string> {
    this.newTests ??= NewTestFile.beside(this.surroundings.host, this.plan.script.program);
    this.wrote = await writing.write(this.newTests, diagnosis);
    return this.newTests.name;
  }

  /** One search, in which `oracle` gets the questions that the script and the tests do not answer. */
  private async search(
    complaint: Complaint,
    oracle: Oracle,
    writing = new TestWriting(this.workspace.loaded, complaint),
  ): Promise<Finding> {
    const { run, symptom } = complaint;
    const { notebook } = this;
    const byReference = this.workspace.reference !== null;
    if (symptom.kind === 'none') {
      if (!this.plan.file?.script) notebook.update({ symptom, expect: { kind: 'none' } });
      return { diagnosis: withoutSymptom(complaint, byReference), program: run.program };
    }
    notebook.update(statementOf(run, symptom));
    const { script } = notebook;
    const { strategy, slice, confirm, answers } = script;
    if (answers.length > 0) this.stage.tell(`Kept ${count(answers.length, 'answer')}.`);
    const files = this.surroundings.host;
    const saved = new SavedOracle(script, { files, fallback: notebook.watch(oracle), inTurn: byReference });
    const kept = writing.watch(saved.known);
    const { known, suspicion } = this.workspace.evidence;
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

  /** Searches with the person, and again after each edit until nothing is wrong or they leave. */
  private async interview(complaint: Complaint): Promise<Finding> {
    for (;;) {
      const writing = new TestWriting(this.workspace.loaded, complaint);
      const person = new Person(this.stage, complaint.run, {
        edit: this.surroundings.edit,
        writeTests: (diagnosis) => this.writeTests(writing, diagnosis),
      });
      const finding = await this.search(complaint, person, writing);
      if (!person.edited) return finding;
      const again = await this.runAgain(complaint.run);
      if (!again) continue;
      if (typeof again === 'string') return { ...finding, fixed: again };
      if ('test' in again) this.adoptTest(again);
      const next = 'test' in again ? again : await chooseSymptom(this.stage, again);
      if (!next) return finding;
      if (next.symptom.kind === 'none')
        return { ...finding, fixed: 'After your edit, nothing is wrong with the goal.' };
      // Reviews name clauses by line, and the lines may have moved.
      this.notebook.update({ reviews: [] });
      complaint = next;
    }
  }

  /**
   * Runs the goal, or the test that gave it; a sentence says that the test now passes. Uses a new engine, so that
   * an edit that does not load leads back to the verdict and loses nothing.
   */
  private async runAgain(before: Run): Promise<Run | TestComplaint | string | null> {
    let fresh: Workspace | undefined;
    try {
      fresh = await this.open();
      const broken = fresh.loaded.program.skipped.length > this.workspace.loaded.program.skipped.length;
      if (broken) return await this.keepVerdict(fresh, fresh.loaded.warnings);
      const run = await (fresh.suite && this.test
        ? afterEdit(fresh.suite, this.test.test)
        : fresh.run(before.outcome.kind === 'answer' ? before.answer : 1));
      await this.workspace.close();
      this.workspace = fresh;
      return run;
    } catch (error) {
      if (isUserError(error))
        return this.keepVerdict(fresh, [{ severity: 'error', message: error.message, place: error.place }]);
      await fresh?.close();
      throw error;
    }
  }

  private async keepVerdict(fresh: Workspace | undefined, warnings: Diagnostic[]): Promise<null> {
    await fresh?.close();
    this.stage.update({ warnings });
    this.stage.tell('The edited program cannot be run, so this is the verdict from before the edit.');
    return null;
  }
}
