/** The kinds of cause. Where two explain a fault equally well, the earlier is given. */
import type { Detector } from '../scene.js';
import { commaForBar } from './comma-for-bar.js';
import { earlyFullStop } from './early-full-stop.js';
import { endlessRecursion } from './endless-recursion.js';
import { formatArguments } from './format-arguments.js';
import { freeVariable } from './free-variable.js';
import { functionCall } from './function-call.js';
import { grammarSlips } from './grammar-slips.js';
import { greedyCut } from './greedy-cut.js';
import { inForIns } from './in-for-ins.js';
import { lambdaCopy } from './lambda-copy.js';
import { letterCase } from './letter-case.js';
import { missingBranch } from './missing-branch.js';
import { misspeltConstant } from './misspelt-constant.js';
import { misspeltVariable } from './misspelt-variable.js';
import { notANumber } from './not-a-number.js';
import { notLinear } from './not-linear.js';
import { overlap } from './overlap.js';
import { reassigned } from './reassigned.js';
import { resultPassedDown } from './result-passed-down.js';
import { staleFact } from './stale-fact.js';
import { repeatedWork } from './repeated-work.js';
import { strayClause } from './stray-clause.js';
import { textTypes } from './text-types.js';
import { twoProofs } from './two-proofs.js';
import { unboundInput } from './unbound-input.js';
import { unboundResult } from './unbound-result.js';
import { unboundTest } from './unbound-test.js';
import { unevaluated } from './unevaluated.js';
import { unknownPredicate } from './unknown-predicate.js';
import { unreadTrail } from './unread-trail.js';

const DETECTORS: Detector[] = [
  earlyFullStop,
  grammarSlips,
  unknownPredicate,
  strayClause,
  letterCase,
  misspeltVariable,
  misspeltConstant,
  lambdaCopy,
  functionCall,
  inForIns,
  formatArguments,
  notANumber,
  unevaluated,
  reassigned,
  commaForBar,
  freeVariable,
  textTypes,
  unboundTest,
  unboundInput,
  notLinear,
  resultPassedDown,
  missingBranch,
  staleFact,
  overlap,
  twoProofs,
  greedyCut,
  endlessRecursion,
  unreadTrail,
  repeatedWork,
  unboundResult,
];

export const findings: Detector = (scene) => DETECTORS.flatMap((detect) => detect(scene));
