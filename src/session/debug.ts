/** A debugging session: run the goal, settle the symptom, search, and go round again after an edit. */
import { diagnose, symptomOf } from '../diagnose/diagnose.js';
import type { Oracle } from '../diagnose/question.js';
import type { Diagnosis } from '../diagnose/verdict.js';
import { SavedOracle } from '../oracle/saved.js';
import { type TestComplaint, testName, type TestSuite } from '../oracle/tests.js';
import type { Diagnostic } from '../program/errors.js';
import type { Program } from '../program/program.js';
import type { Fix, Repair } from '../repair/fix.js';
import { askerOf } from '../repair/questions.js';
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
import { type Rewrite, undoFix, writeFix } from './fix-files.js';
import { mend, type Mending, savedFirst, suspicionFor, type Watching } from './mending.js';
import { Notebook } from './notebook.js';
import { type DebugOptions, NO_SYMPTOM, type Plan, planOf } from './plan.js';
import { describeRerun, type Rerun, rerun } from './rerun.js';
import { Session } from './session.js';
import type { Stage } from './stage.js';
import type { FailingTest } from './state.js';
import type { Fixer } from './steps/fixes.js';
import { keyboardOn } from './steps/keyboard.js';
import { Person, WentBack } from './steps/person.js';
import { chooseSymptom } from './steps/symptom.js';
import { describeFailure, failingTests, heldAgainst, noTests, pickTest, presumption } from './steps/tests.js';
import { reviewFix } from './steps/verdict.js';
import { NewTestFile } from './test-files.js';
import type { Report } from './view/blocks.js';
import { count } from './view/text.js';
import { type Surroundings, Workspace } from './workspace.js';
import { TestWriting } from './write-tests.js';

interface Finding {
  diagnosis: Report;
  program: Program;
  /** Says that the program was changed after this diagnosis, and nothing was wrong then. */
  fixed?: string;
  /** The test that the session started from, its goal, and all the tests that fail. */
  test?: { test: string; goal: string; failing: FailingTest[] };
}

interface Written {
  fix: Fix;
  rewrites: Rewrite[];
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

const unstated = (run: Run): Finding => ({
  diagnosis: noDiagnosis(symptomOf(run)?.kind ?? 'wrong', 'Stopped before a symptom was given.'),
  program: run.program,
});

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
      (await statedComplaint(stage, plan, run)) ??
      (await (reference
        ? referenceComplaint(stage, plan, run, reference)
        : chooseSymptom(stage, run, this.surroundings.canType)));
    if (complaint) return reference ? this.search(complaint, reference) : this.interview(complaint);
    return unstated(run);
  }

  private async fromTest(suite: TestSuite): Promise<Finding> {
    const { script, options } = this.plan;
    const { loaded, reference } = this.workspace;
    if (suite.results.length === 0) throw noTests(this.surroundings, script.program, script.tests!);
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
    this.notebook.update({ goal: complaint.run.goal, ...NO_SYMPTOM, expect: undefined });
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
    notebook.update(await statementOf(run, symptom));
    const { script } = notebook;
    const { strategy, slice, confirm, answers } = script;
    if (answers.length > 0) this.stage.tell(`Kept ${count(answers.length, 'answer')}.`);
    const files = this.surroundings.host;
    const saved = new SavedOracle(script, { files, fallback: notebook.watch(oracle), inTurn: byReference });
    const kept = writing.watch(saved.known);
    const { workspace } = this;
    const { known } = workspace.evidence;
    const triesEdits = this.plan.options.fix !== false && (strategy ?? 'auto') === 'auto';
    const suspicion = triesEdits
      ? await suspicionFor({ workspace, complaint, test: this.test?.test }, this.stage)
      : workspace.evidence.suspicion;
    const diagnosis = await diagnose(run, symptom, saved, {
      strategy,
      slice,
      confirm,
      certain: confirm && byReference,
      known: (question) => kept(question) ?? known?.(question),
      suspicion,
      onAnswer: notebook.onAnswer,
    });
    const { reference } = this.workspace;
    const ask = reference && askerOf(reference);
    const repair =
      ask && this.plan.options.fix !== false
        ? await this.mend(complaint, diagnosis, writing, {
            ask: savedFirst(saved.known, ask, notebook.onFixAnswers),
            saved: answers,
          })
        : undefined;
    notebook.settle();
    if (diagnosis.verdict) notebook.update({ expect: expectationOf(diagnosis.verdict) });
    if (this.test?.result.presumed) diagnosis.verdict?.notes.push(presumption(this.test));
    if (this.plan.newTests) await this.writeTests(writing, diagnosis);
    return { diagnosis: { ...diagnosis, repair }, program: run.program };
  }

  private mend(
    complaint: Complaint,
    diagnosis: Diagnosis,
    writing: TestWriting,
    { saved, ...watching }: Omit<Watching, 'tell'> & Pick<Mending, 'saved'>,
  ): Promise<Repair> {
    const mending = {
      workspace: this.workspace,
      complaint,
      test: this.test?.test,
      exchanges: writing.exchanges(diagnosis),
      saved,
    };
    return mend(mending, diagnosis, { ...watching, tell: (message) => this.stage.tell(message) });
  }

  /** Searches with the person, and again after each change until nothing is wrong or they leave. */
  private async interview(complaint: Complaint): Promise<Finding> {
    const { stage, surroundings, notebook } = this;
    let fixed: string | undefined;
    for (;;) {
      const attended = await this.attend(complaint).catch((error) =>
        error instanceof WentBack ? null : Promise.reject(error),
      );
      if (!attended) {
        const before = await this.before(complaint);
        if (!before) return { ...unstated(complaint.run), fixed };
        complaint = before;
        continue;
      }
      const { finding, edited, written } = attended;
      if (!edited) return { ...finding, fixed };
      const change = written ? 'the fix' : 'your edit';
      const { workspace, test } = this;
      const again = await rerun(() => this.open(), { ...complaint, workspace, test, change });
      const choice = written ? await this.showFix(complaint, finding, written, again) : 'accept';
      if (choice === 'restore' || Array.isArray(again)) {
        await this.goBack(again, choice === 'restore');
        continue;
      }
      await workspace.close();
      this.workspace = again.workspace;
      if (written)
        fixed = `Wrote the fix to ${written.rewrites.map(({ path }) => surroundings.host.display(path)).join(' and ')}.`;
      const ending = (sentence?: string): Finding => ({
        ...finding,
        fixed: [fixed, sentence].filter(Boolean).join(' ') || undefined,
      });
      let { next } = again;
      if (choice === 'quit') return ending();
      const { suite } = again.workspace;
      if (typeof next === 'string' && written && test && suite?.failing.length)
        next = (await pickTest(stage, suite, { ...this.plan.options, test: undefined })) ?? next;
      if (typeof next === 'string') return ending(next);
      if ('test' in next) this.adoptTest(next);
      const found = 'test' in next ? next : await chooseSymptom(stage, next, surroundings.canType);
      if (!found) return ending();
      if (found.symptom.kind === 'none') return ending(`After ${change}, nothing is wrong with the goal.`);
      // Reviews name clauses by line, and the lines may have moved.
      notebook.update({ reviews: [] });
      fixed &&= `An earlier bug was fixed. ${fixed}`;
      complaint = found;
    }
  }

  /** Undoes the last of the kept answers, or else the symptom. Null if the person then quits. */
  private async before(complaint: Complaint): Promise<Complaint | null> {
    const { stage, notebook } = this;
    if (notebook.hasKept) return (stage.tell(notebook.takeBack()), complaint);
    notebook.update({ ...NO_SYMPTOM, expect: undefined });
    return chooseSymptom(stage, await complaint.run.seek(1), this.surroundings.canType);
  }

  /** One search with the person, up to when they leave its verdict. */
  private async attend(
    complaint: Complaint,
  ): Promise<{ finding: Finding; edited: boolean; written?: Written }> {
    const { host, edit } = this.surroundings;
    const { notebook } = this;
    const writing = new TestWriting(this.workspace.loaded, complaint);
    const { script } = notebook;
    const { known } = new SavedOracle(script, { files: host });
    let written: Written | undefined;
    const fixer = (diagnosis: Diagnosis): Fixer => ({
      mend: ({ ask, ...rest }) =>
        this.mend(complaint, diagnosis, writing, {
          ...rest,
          ask: savedFirst(known, ask),
          saved: script.answers,
        }),
      keep: notebook.onFixAnswers,
    });
    const person = new Person(this.stage, complaint.run, {
      edit,
      goesBack: notebook.hasKept || (!this.test && complaint.run.outcome.kind === 'answer'),
      writeTests: (diagnosis) => this.writeTests(writing, diagnosis),
      fixer: this.plan.options.fix === false ? undefined : fixer,
      apply: (fix) => (written = { fix, rewrites: writeFix(host, complaint.run.program, fix) }),
    });
    const { diagnosis, program } = await this.search(complaint, person, writing);
    const repair = person.repair && written ? { ...person.repair, fixes: [written.fix] } : person.repair;
    return { finding: { diagnosis: { ...diagnosis, repair }, program }, edited: person.edited, written };
  }

  private async showFix(
    { run }: Complaint,
    { diagnosis }: Finding,
    { rewrites }: Written,
    again: Rerun | Diagnostic[],
  ) {
    const applied = Array.isArray(again) ? ['With it, the program cannot be run.'] : describeRerun(again);
    const report = { ...diagnosis, fixing: { searching: false, asking: null, applied } };
    try {
      return await reviewFix(this.stage, run, report, () => undoFix(this.surroundings.host, rewrites));
    } catch (error) {
      if (!Array.isArray(again)) await again.workspace.close();
      throw error;
    }
  }

  private async goBack(again: Rerun | Diagnostic[], restored: boolean): Promise<void> {
    if (!Array.isArray(again)) await again.workspace.close();
    this.stage.update({
      warnings: Array.isArray(again) && !restored ? again : this.workspace.loaded.warnings,
    });
    this.stage.tell(
      restored
        ? 'The file is as it was.'
        : 'The edited program cannot be run, so this is the verdict from before the edit.',
    );
  }
}
