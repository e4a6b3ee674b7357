/** Settles which failing test a session starts from. */
import type { ReferenceOracle } from '../../oracle/reference.js';
import { type TestComplaint, type Tested, testName, type TestSuite } from '../../oracle/tests.js';
import { WhittleError } from '../../program/errors.js';
import { nearest } from '../../program/nearest.js';
import type { DebugOptions } from '../plan.js';
import type { Stage } from '../stage.js';
import type { FailingTest } from '../state.js';
import { clip, count } from '../view/text.js';
import type { Surroundings } from '../workspace.js';

/** How many failing tests are listed when nobody is asked to pick one. */
const LISTED = 10;
const LONGEST_LINE = 200;

export const failingTests = ({ failing }: Pick<TestSuite, 'failing'>): FailingTest[] =>
  failing.map(({ test, result }) => ({
    name: testName(test),
    detail: `${result.detail}${test.fixme ? ' (fixme)' : ''}`,
  }));

/** The test's complaint; a sentence if there is nothing to debug; null if the user backs out. */
export async function pickTest(
  stage: Stage,
  suite: TestSuite,
  { test: name, firstTest, reference }: DebugOptions,
): Promise<TestComplaint | string | null> {
  if (name !== undefined)
    return (await firstComplaint(suite, named(suite, name))) ?? `The test ${name} passes.`;
  const { failing, warned } = suite;
  const lines = failingTests(suite);
  if (!firstTest && !reference && failing.length > 1) {
    const index = await askWhich(stage, lines);
    if (index === null) return null;
    return (await suite.complaint(failing[index])) ?? `The test ${lines[index].name} is slow, but passes.`;
  }
  const complaint = await firstComplaint(suite, failing);
  if (!complaint && !firstTest && !reference && warned.length > 0) {
    const prompt = 'No test fails, but these leave a choice point. Which do you want to see?';
    const index = await askWhich(stage, failingTests({ failing: warned }), prompt);
    if (index !== null) return suite.complaint(warned[index]);
  }
  if (!complaint) return allPass(suite);
  if (failing.length > 1) {
    stage.tell(`${failing.length} of ${suite.results.length} tests fail. Pick another with --test NAME.`);
    for (const line of lines.slice(0, LISTED))
      stage.tell(clip(`  ${line.name}: ${line.detail}`, LONGEST_LINE));
    if (lines.length > LISTED) stage.tell(`  and ${lines.length - LISTED} more`);
  }
  return complaint;
}

export function askWhich(
  stage: Stage,
  tests: FailingTest[],
  prompt = `${count(tests.length, 'failing test')}. Which do you want to debug?`,
): Promise<number | null> {
  return stage.present({ kind: 'tests', prompt, tests, actions: ['pick', 'quit'] }, (command) => {
    if (command.action !== 'pick') return null;
    return tests[command.index] ? command.index : stage.tell('There is no such test.');
  });
}

async function firstComplaint(suite: TestSuite, tests: Tested[]): Promise<TestComplaint | null> {
  for (const tested of tests) {
    const complaint = await suite.complaint(tested);
    if (complaint) return complaint;
  }
  return null;
}

function named(suite: TestSuite, name: string): Tested[] {
  const found = suite.named(name);
  if (found.length > 0) return found;
  const names = suite.results.map(({ test }) => (name.includes(':') ? testName(test) : test.name));
  const near = nearest(name, [...new Set(names)]).slice(0, 3);
  throw new WhittleError(
    `There is no test ${name}.${near.length > 0 ? ` Did you mean ${near.join(' or ')}?` : ''}`,
  );
}

function allPass({ results, warned }: TestSuite): string {
  const skipped = results.filter(({ result }) => result.status === 'skipped').length;
  const others = skipped > 0 ? `, and ${skipped} blocked or held back by a condition` : '';
  const next = warned[0]
    ? `A choice point is left by ${warned.length} of them: --test ${testName(warned[0].test)} shows where.`
    : 'Give a goal to debug something else.';
  return `No test fails: ${results.length - skipped} passed${others}. ${next}`;
}

export function noTests(
  { host: files, noFlags }: Surroundings,
  program: string,
  tests: string,
): WhittleError {
  const shown = files.display(program);
  const where =
    tests === program
      ? `${shown} has no plunit tests in it or beside it`
      : `${files.display(tests)} has no plunit tests`;
  if (noFlags) return new WhittleError(`Type the goal that goes wrong. ${where}.`);
  return new WhittleError(
    `Give the goal that goes wrong, as in: whittle debug ${shown} 'main(X)'. ${where}; --tests names a file of them.`,
  );
}

export const describeFailure = ({ test, result }: TestComplaint): string =>
  clip(
    `${result.symptom?.kind === 'choice' ? 'In the test,' : 'The test fails:'} ${result.detail} (${testName(test)}).`,
    LONGEST_LINE,
  );

export const presumption = ({ test, run }: TestComplaint): string =>
  `This takes ${run.goal} to have one right answer. If it has several, add nondet to the test ${test.name}.`;

/** The test's new complaint, or a sentence if it now passes. */
export async function afterEdit(
  suite: TestSuite,
  { test, symptom }: TestComplaint,
  change: string,
): Promise<TestComplaint | string> {
  const name = testName(test);
  const wasChoice = symptom.kind === 'choice';
  const complaint = await firstComplaint(suite, named(suite, name));
  if (complaint && (wasChoice || complaint.symptom.kind !== 'choice')) return complaint;
  const left = suite.failing.filter((each) => testName(each.test) !== name).length;
  const others = `${count(left, 'other test')} still ${left === 1 ? 'fails' : 'fail'}.`;
  return `After ${change}, the test ${name} passes. ${left === 0 ? 'No test fails now.' : others}`;
}

/** A test can be wrong too, so where a reference sees another symptom, or none, the reference holds. */
export async function heldAgainst(
  reference: ReferenceOracle,
  complaint: TestComplaint,
): Promise<TestComplaint> {
  const { run, symptom } = complaint;
  if (symptom.kind === 'choice') return complaint;
  try {
    const found = await reference.findSymptom(run);
    const agrees =
      found.symptom.kind === symptom.kind && (symptom.kind !== 'wrong' || found.run.answer === run.answer);
    const result = { ...complaint.result, presumed: false };
    const detailed = 'mark' in symptom || 'expected' in symptom;
    return { ...complaint, ...(agrees && detailed ? {} : found), result };
  } catch (error) {
    // The goal may need a predicate of tests that are in the program's own file.
    if (error instanceof WhittleError && error.name === 'WhittleError') return complaint;
    throw error;
  }
}
