/** The library API. See docs/library.md. */
export { load, nodeHost } from './host/node.js';
export { DEFAULT_LIMITS, type LoadedProgram, type LoadOptions, type PlainRun } from './engine/load.js';
export { EngineStopped } from './engine/connection.js';
export { ENGINES, type EngineName, type Host } from './engine/host.js';

export { Cancelled, WhittleError, type Diagnostic, type Place } from './program/errors.js';
export { rangeOf, startOf, textOf, type Location, type Range } from './program/location.js';
export type {
  Clause,
  Goal,
  Path,
  Predicate,
  Program,
  Skipped,
  SourceFile,
  Span,
  Term,
} from './program/program.js';

export type { ProofTree } from './tree/proof-tree.js';
export type {
  Attempt,
  Behaviour,
  Binding,
  Call,
  CallId,
  Inspection,
  Limits,
  Outcome,
  Proof,
  Run,
  Thrown,
  Visit,
} from './tree/run.js';
export type { Instance, Mode, Value } from './tree/value.js';

export * from './slice/index.js';

export { diagnose, symptomOf, type DiagnoseOptions } from './diagnose/diagnose.js';
export type {
  Answer,
  Command,
  Exchange,
  Oracle,
  Question,
  Reason,
  Review,
  Situation,
  Status,
} from './diagnose/question.js';
export type {
  Diagnosis,
  GoalMark,
  Remark,
  Slicing,
  StrategyName,
  Symptom,
  Verdict,
  VerdictKind,
} from './diagnose/verdict.js';
export { explainReason, promptOf } from './diagnose/wording.js';

export { ReferenceOracle, type Marking } from './oracle/reference.js';
export { SavedOracle, withExchanges, type SavedOptions } from './oracle/saved.js';
export { testName, TestSuite, type TestComplaint, type Tested, type TestEvidence } from './oracle/tests.js';
export type { TestCase, TestResult } from './engine/tests.js';

export { parseScript } from './script/parse.js';
export { bundledScenarios, type Scenario } from './script/scenarios.js';
export { readScript } from './script/script-file.js';
export type { Expectation, SavedAnswer, Script, Testimony } from './script/script.js';
export { expectationOf, meets } from './script/sites.js';
export { formatScript } from './script/write.js';

export { measure, type MeasureOptions, type Progress } from './measure/measure.js';
export type { Group, Report, Row } from './measure/report.js';
export { subjectsOf, type Subject } from './measure/subject.js';
