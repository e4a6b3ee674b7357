/** What happened inside the convicted call, from which the place and the cause are read. */
import type { Symptom, Verdict } from '../diagnose/verdict.js';
import type { Draft, Stretch } from '../program/edits/draft.js';
import { locate } from '../program/location.js';
import type { Goal, Term } from '../program/program.js';
import type { Call } from '../tree/run.js';
import type { Value } from '../tree/value.js';
import type { Moment, Passage, Survey } from '../tree/workshop.js';
import type { Candidate, Hints } from './candidates/candidate.js';
import { brief } from './values.js';

export interface Scene extends Hints {
  symptom: Symptom['kind'];
  verdict: Verdict;
  call: Call;
  passage: Passage;
  /** The calls of its own predicate that the call led to. */
  survey: Survey;
  /** The convicted clause. */
  convicted: Draft;
  /** The clauses that can be at fault: the convicted one first, and without a wrong answer all that were tried. */
  drafts: Draft[];
}

/** A fact of the run that may be the cause. */
export interface Finding {
  kind: string;
  text: string;
  draft: Draft;
  at: Stretch;
  /** The edits that it suggests. */
  remedies: Candidate[];
  /** The run itself shows that this is what went wrong. Otherwise only a remedy that works does. */
  certain?: boolean;
}

export type Detector = (scene: Scene) => Finding[];

/** A goal that is written out, at one of its ports. */
export interface Sighting {
  draft: Draft;
  goal: Goal;
  /** Without its arity. */
  name: string;
  args: Term[];
  at: Stretch;
  /** The goal as it is written, for a sentence. */
  written: string;
  moment: Moment;
}

/** The last passing of a port by each goal of the scene's clauses. */
export function sightings({ drafts, passage }: Scene, port: Moment['port']): Sighting[] {
  return drafts.flatMap((draft) =>
    draft.clause.goals.flatMap((goal) => {
      const moment = momentOf(passage, draft, goal.index, port);
      const { term } = goal;
      if (!moment || !term.span || term.kind === 'var') return [];
      const [name, args] = term.kind === 'compound' ? [term.name, term.args] : [term.text, []];
      return [{ draft, goal, name, args, at: term.span, written: brief(draft.quote(term.span)), moment }];
    }),
  );
}

export const momentOf = (
  { moments }: Passage,
  { clause }: Draft,
  goal: number | null,
  port: Moment['port'],
): Moment | undefined =>
  moments.findLast((each) => each.clause === clause.id && each.goal === goal && each.port === port);

/** The variables of a clause when it gave its last answer, or else as far as it got. */
export function lastMoment({ answers, moments }: Passage, { clause }: Draft): Moment | undefined {
  const own = moments.filter((each) => each.clause === clause.id);
  const furthest = Math.max(...own.map(({ goal }) => goal ?? -1));
  return (
    own.findLast(({ port }) => port === 'error') ??
    answers.findLast(({ moment }) => moment.clause === clause.id)?.moment ??
    own.findLast(({ goal }) => (goal ?? -1) === furthest)
  );
}

export const valueOf = ({ bindings }: Moment, name: string): Value | undefined =>
  bindings.find((each) => each.name === name)?.value;

export const isUnbound = (moment: Moment, name: string): boolean => valueOf(moment, name)?.kind === 'var';

/** The goals that raised the call's error, if it is of this kind. */
export const raising = (scene: Scene, error: RegExp): Sighting[] =>
  error.test(scene.passage.error?.term ?? '') ? sightings(scene, 'error') : [];

export const lineOf = ({ program, clause: { span } }: Draft): number =>
  locate(program.files[span.file], span.from).line;

/** The same edits at the cost of a remedy, in the order of their own costs. */
export const asRemedies = (candidates: Candidate[], cost = 1.5): Candidate[] => {
  const least = Math.min(...candidates.map((each) => each.cost));
  return candidates.map((each) => ({ ...each, cost: cost + each.cost - least }));
};
