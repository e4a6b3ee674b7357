/** A program's plunit tests: the failing ones state symptoms, and the passing ones answer questions. */
import { type DiagnoseOptions, symptomOf } from '../diagnose/diagnose.js';
import type { Answer, Question } from '../diagnose/question.js';
import type { Symptom } from '../diagnose/verdict.js';
import type { LoadedProgram } from '../engine/load.js';
import type { TestCase, TestFact, TestFailure, TestResult } from '../engine/tests.js';
import { WhittleError } from '../program/errors.js';
import type { Clause } from '../program/program.js';
import { isBoggedDown } from '../tree/rework.js';
import type { Run } from '../tree/run.js';
import { describeInstance, type Instance } from '../tree/value.js';

/**
 * The inferences that a test gets while the suite is surveyed. One loop tends to hold up many tests, so after the
 * first that does not end the others get fewer. The test that is picked gets more.
 */
const PATIENCE = { first: 2_000_000, later: 100_000, picked: 20_000_000 };

/** How many passing tests are recorded to see which clauses they run, and how far. */
const COVERAGE = { tests: 25, calls: 20_000, inferences: 500_000 };

/** A clause's odds fall with each passing test that runs it, down to this. */
const LEAST_SUSPICION = 0.1;

export interface Tested<Result = TestResult> {
  test: TestCase;
  result: Result;
}

export type TestEvidence = Pick<DiagnoseOptions, 'known' | 'suspicion'>;

export interface TestComplaint extends Tested<TestFailure> {
  run: Run;
  symptom: Symptom;
}

/** `unit:name`, and `#2` for the second instance of a `forall`. */
export const testName = ({ unit, name, instance }: TestCase): string =>
  `${unit}:${name}${instance === null ? '' : `#${instance}`}`;

const isFailure = (result: TestResult): result is TestFailure => 'detail' in result;

export class TestSuite {
  private readonly facts = new Map<number, TestFact[]>();

  private constructor(
    private readonly loaded: LoadedProgram,
    readonly results: readonly Tested[],
  ) {
    for (const { result } of results) {
      for (const fact of result.status === 'passed' ? result.facts : [])
        this.facts.set(fact.predicate, [...(this.facts.get(fact.predicate) ?? []), fact]);
    }
  }

  /** Runs every test that is not blocked, each from the state that loading left. */
  static async run(loaded: LoadedProgram, onTest?: (test: TestCase) => void): Promise<TestSuite> {
    const results: Tested[] = [];
    let inferences = PATIENCE.first;
    for (const test of await loaded.tests()) {
      onTest?.(test);
      const result: TestResult = test.blocked
        ? { status: 'skipped' }
        : await loaded.runTest(test, { inferences });
      if (result.status === 'unfinished') inferences = PATIENCE.later;
      results.push({ test, result });
    }
    return new TestSuite(loaded, results);
  }

  /** In source order, but those that may only be slow come later, and those marked `fixme` last. */
  get failing(): Tested<TestFailure>[] {
    const rank = ({ test, result }: Tested<TestFailure>): number =>
      4 * Number(result.goal === null) + 2 * Number(test.fixme) + Number(result.status === 'unfinished');
    return this.results
      .flatMap(({ test, result }) => (isFailure(result) ? [{ test, result }] : []))
      .sort((a, b) => rank(a) - rank(b));
  }

  /** The tests that pass but leave a choice point, which plunit warns of. */
  get warned(): Tested<TestFailure>[] {
    return this.results.flatMap(({ test, result }) =>
      result.status === 'passed' && result.warning ? [{ test, result: result.warning }] : [],
    );
  }

  /** The tests that go by a name, with or without their unit and instance. */
  named(name: string): Tested[] {
    return this.results.filter(({ test }) =>
      [test, { ...test, instance: null }].some((each) =>
        [name, `${test.unit}:${name}`].includes(testName(each)),
      ),
    );
  }

  /** The run and the symptom that a test shows, blocked or not; null if it passes cleanly, given time. */
  async complaint({ test, result: surveyed }: Tested): Promise<TestComplaint | null> {
    const { loaded } = this;
    let result = surveyed;
    if (result.status === 'unfinished' && result.goal !== null && !result.symptom) {
      const run = await loaded.run(result.goal, { answer: result.answer });
      if (run.outcome.kind === 'limit')
        return { test, result, run, symptom: { kind: (await isBoggedDown(run)) ? 'slow' : 'loop' } };
      result = await loaded.runTest(test);
    } else if (result.status === 'unfinished' || test.blocked) {
      result = await loaded.runTest(test, { inferences: PATIENCE.picked });
    }
    if (result.status === 'passed') {
      if (!result.warning) return null;
      result = result.warning;
    }
    const refuse = (why: string): WhittleError =>
      new WhittleError(`The test ${testName(test)} ${why}.`, { file: test.file, line: test.line });
    if (result.status === 'skipped') throw refuse('is not run, as its condition does not hold');
    if (result.goal === null) throw refuse(`goes wrong before it calls the program: ${result.detail}`);
    const run = await loaded.run(result.goal, { answer: result.answer });
    const shown = symptomOf(run);
    const stated = !shown || (shown.kind === 'missing' && result.symptom?.kind === 'missing');
    const symptom = stated ? result.symptom : shown;
    if (!symptom) {
      const unseen = /existence_error\(procedure,\w+:(.+)\)$/.exec(result.detail)?.[1];
      throw refuse(
        unseen
          ? `cannot see ${unseen}. Export it, or call it with its module`
          : `fails (${result.detail}), but its goal ${result.goal} does not go wrong by itself`,
      );
    }
    return { test, result, run, symptom };
  }

  /** The answer to a question, if the passing tests establish it. */
  readonly known = (question: Question): Answer | undefined => {
    const { call } = question;
    if (call.given.length > 0) return undefined;
    const facts = this.facts.get(call.predicate ?? -1) ?? [];
    const isRight = (answer: Instance): boolean =>
      facts.some(({ answers }) => answers.includes(describeInstance(answer)));
    if (question.kind === 'answer') return isRight(question.answer) ? { answer: 'yes' } : undefined;
    if (question.kind !== 'succeed' && question.kind !== 'complete') return undefined;

    const made = describeInstance(call.instance);
    const whole = facts.filter((fact) => fact.call === made && fact.extent !== 'some');
    if (question.kind === 'succeed')
      return whole.some(({ answers }) => answers.length === 0) ? { answer: 'no' } : undefined;
    const { answers, total, ending, changes } = question.behaviour;
    if (total > answers.length || changes.length > 0) return undefined;
    const given = answers.map(describeInstance);
    const agrees = (fact: TestFact): boolean =>
      question.ordered
        ? fact.extent === 'all' &&
          given.every((each, index) => each === fact.answers[index]) &&
          (ending !== 'exhausted' || total === fact.answers.length)
        : answers.every(isRight) && fact.answers.every((each) => given.includes(each));
    // A call with no variables has no answer but itself.
    const itself = !question.ordered && given[0] === made && isRight(answers[0]);
    return itself || whole.some(agrees) ? { answer: 'yes' } : undefined;
  };

  /** What the passing tests add to a diagnosis. This makes runs, so call it before the run to debug. */
  async evidence(): Promise<TestEvidence> {
    return { known: this.known, suspicion: await this.suspicion() };
  }

  /** How much the passing tests lower each clause's odds. */
  private async suspicion(): Promise<(clause: Clause) => number> {
    const goals = this.results.flatMap(({ result }) =>
      result.status === 'passed' ? (result.goal ?? []) : [],
    );
    const stride = Math.ceil(goals.length / COVERAGE.tests);
    const passes = new Map<number, number>();
    for (const goal of goals.filter((_, index) => index % stride === 0)) {
      for (const clause of await this.clausesRunBy(goal)) passes.set(clause, (passes.get(clause) ?? 0) + 1);
    }
    return ({ id }) => Math.max(LEAST_SUSPICION, 1 / (1 + (passes.get(id) ?? 0)));
  }

  private async clausesRunBy(goal: string): Promise<number[]> {
    const { calls, inferences } = COVERAGE;
    try {
      const { proof, outcome } = await this.loaded.run(goal, { limits: { calls, inferences } });
      if (!proof || outcome.kind !== 'answer') return [];
      const { clause, size } = proof.tree.skeleton;
      return [...new Set(clause.subarray(0, size))].filter((id) => id < this.loaded.program.clauses.length);
    } catch (error) {
      // A branch that the test never takes may call what does not exist.
      if (error instanceof WhittleError && error.name === 'WhittleError') return [];
      throw error;
    }
  }
}
