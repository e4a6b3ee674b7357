/** The library API. See docs/library.md. */
export { load, nodeHost } from './host/node.js';
export { DEFAULT_LIMITS, type LoadedProgram, type LoadOptions, type PlainRun } from './engine/load.js';
export { EngineStopped } from './engine/connection.js';
export type { CommandStart } from './engine/effects.js';
export type { Keyboard } from './engine/keyboard.js';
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
export { explainReason, promptOf } from './session/view/prompts.js';

export { ReferenceOracle } from './oracle/reference.js';
export { type Marking } from './script/script.js';
export { withExchanges, type SavedOptions } from './oracle/saved.js';
export { testName, TestSuite, type TestComplaint, type Tested, type TestEvidence } from './oracle/tests.js';
export type { TestCase, TestResult } from './engine/tests.js';

export { parseScript } from './script/parse.js';
export type { Scenario } from './script/scenarios.js';
export type { Expectation, SavedAnswer, Script, Testimony } from './script/script.js';
export { expectationOf } from './script/sites.js';
export { formatScript } from './script/write.js';

export { bundledScenarios, debug, meets, readScript, SavedOracle } from './library.js';
export type { Command as SessionCommand } from './session/commands.js';
export type { Result as SessionResult } from './session/debug.js';
export { answering, drive } from './session/drive.js';
export type { DebugOptions } from './session/plan.js';
export type { Session } from './session/session.js';
export type { State as SessionState, View } from './session/state.js';
export type { Card, Selection } from './session/view/card.js';
export { reportOf } from './session/view/report.js';
export type { Block, Fixing, Report as SessionReport } from './session/view/blocks.js';
export { repair, type RepairOptions } from './repair/repair.js';
export type { Asker, Cause, Conviction, Fix, FixQuestion, Repair } from './repair/fix.js';
export type { Workshop } from './tree/workshop.js';
export type { Surroundings } from './session/workspace.js';

export { measure, type MeasureOptions, type Progress } from './measure/measure.js';
export type { Group, Report, Row } from './measure/report.js';
export { subjectsOf, type Subject } from './measure/subject.js';
