/** The slicing API. */
export { printedDirectionalSlice } from './as-printed.js';
export {
  type Constraint,
  type ConstraintSet,
  constraintsOfSlice,
  constraintsOfTree,
  sliceConstraints,
} from './constraints.js';
export {
  argumentCriteria,
  goalClause,
  goalVariable,
  goalVariables,
  positionCriteria,
  type SourcePosition,
  termAt,
  variableCriterion,
} from './criteria.js';
export { directionalSlice } from './directional.js';
export {
  type Branches,
  dynamicSlice,
  errorCriteria,
  intersectSlices,
  programPositionSlice,
  proofTreeSlice,
  sliceAllAnswers,
  type SliceOptions,
} from './dynamic.js';
export { type FailureBounds, type FailureSlice, failureSlice } from './failure.js';
export { instancesOf } from './positions.js';
export { type Share, sizeInProgram, sizeOfSlice, type SliceSize } from './size.js';
export { parseEntry } from './static/entry.js';
export type { Entry, Instantiation } from './static/groundness.js';
export { reachableClauses, type StaticOptions, staticSlice } from './static/static-slice.js';
export { type Criterion, TreeSlice } from './tree-slice.js';
export { undirectedSlice } from './undirected.js';
