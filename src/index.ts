/** The library API. See docs/library.md. */
export { load, DEFAULT_LIMITS, type LoadedProgram, type LoadOptions, type PlainRun } from './engine/load.js';
export { ENGINES, type EngineName } from './engine/connection.js';

export { Cancelled, WhittleError, type Diagnostic, type Place } from './program/errors.js';
export { rangeOf, startOf, textOf, type Location, type Range } from './program/location.js';
export type { Clause, Goal, Path, Predicate, Program, SourceFile, Span, Term } from './program/program.js';

export type { ProofTree } from './tree/proof-tree.js';
export type { Behaviour, Binding, Call, Limits, Outcome, Proof, Run, Thrown, Visit } from './tree/run.js';
export type { Instance, Mode, Value } from './tree/value.js';

export * from './slice/index.js';

export { diagnose, symptomOf, type DiagnoseOptions } from './diagnose/diagnose.js';
export type { Answer, Command, Exchange, Oracle, Question, Review, Situation } from './diagnose/question.js';
export type {
  Diagnosis,
  GoalMark,
  Remark,
  Slicing,
  StrategyName,
  Symptom,
  Verdict,
} from './diagnose/verdict.js';
export { explainReason, promptOf } from './diagnose/wording.js';

export { ReferenceOracle, type Marking } from './oracle/reference.js';
export { measure } from './measure/measure.js';
export { subjectsOf, type Subject } from './measure/subject.js';
