/** Slices over failed branches: what a failure depended on. */
import { argumentsOf, type Goal, subterms, type Term, variablesOf } from '../program/program.js';
import type { Attempt, Behaviour, Call, CallId, Inspection, Run } from '../tree/run.js';
import { attemptSlice } from './attempt.js';
import { directionalSlice } from './directional.js';

export interface FailureSlice {
  terms: Set<number>;
  /** How many calls were looked into. */
  calls: number;
  /** Whether the bounds left nothing out. */
  complete: boolean;
}

export interface FailureBounds {
  /** How many calls to look into. Each look runs the goal again. */
  calls?: number;
  /** How many answers to slice of a call that fed a failure. */
  answers?: number;
}

/** A call to look into. */
interface Lead {
  call: Behaviour | null;
  /** Where it was made; null for the goal. */
  site: { goal: Goal; trial: Trial } | null;
  /** Whether it is known to matter. If not, it is only searched for failed branches. */
  matters: boolean;
}

/** One clause, tried for one call. */
interface Trial {
  lead: Lead;
  call: Call;
  attempt: Attempt;
  calls: Inspection['calls'];
  /** The calls that succeeded, but have a failed branch in them. */
  holdingFailure: Set<Goal>;
}

/**
 * Why a goal has no answer, or no more than it has. In each clause that was tried, the slice takes the head
 * argument that did not match, or else the goals that failed and those that fed or guarded them. It goes on
 * into the calls among these: into their failures, and into the proofs of the answers that they gave.
 */
export function failureSlice(
  run: Run,
  { calls = 100, answers = 3 }: FailureBounds = {},
): Promise<FailureSlice> {
  return new FailureWalk(run, answers).walk(calls);
}

class FailureWalk {
  private readonly slice: FailureSlice = { terms: new Set(), calls: 0, complete: true };
  private readonly pending: Lead[] = [{ call: null, site: null, matters: false }];
  private readonly seen = new Set<string>();
  private readonly followed = new Map<Goal | undefined, number>();

  constructor(
    private readonly run: Run,
    private readonly mostAnswers: number,
  ) {}

  async walk(mostCalls: number): Promise<FailureSlice> {
    const { slice, pending } = this;
    for (; pending.length > 0 && slice.calls < mostCalls; slice.calls++) await this.follow(this.take());
    return { ...slice, complete: slice.complete && pending.length === 0 };
  }

  /** The lead whose goal has been followed least, so that one busy goal cannot use up the bound. */
  private take(): Lead {
    const uses = this.pending.map(({ site }) => this.followed.get(site?.goal) ?? 0);
    const least = uses.reduce((a, b) => Math.min(a, b));
    const [lead] = this.pending.splice(uses.indexOf(least), 1);
    this.followed.set(lead.site?.goal, least + 1);
    return lead;
  }

  private async follow(lead: Lead): Promise<void> {
    const { run, slice, mostAnswers } = this;
    const { call, matters } = lead;
    if (call && matters) {
      if (call.total > mostAnswers) slice.complete = false;
      for (let answer = 1; answer <= Math.min(call.total, mostAnswers); answer++)
        await addProof(run, call.call.id, answer, slice.terms);
      if (call.ending === 'pending') return;
    }
    const answers = call?.ending === 'pending' ? call.total : undefined;
    const { attempts, calls, omitted, call: made } = await run.inspect(call?.call.id ?? 0, { answers });
    if (omitted > 0) slice.complete = false;
    let failed = false;
    for (const attempt of attempts) {
      const own = calls.filter(({ clause }) => clause === attempt.clause);
      const trial = { lead, call: made, attempt, calls: own, holdingFailure: new Set<Goal>() };
      if (this.addTrial(trial)) failed = true;
      if (!matters && attempt.answers > 0) for (const each of own) this.addLead(trial, each, false);
    }
    // A failure inside a call that succeeded still depends on what that call was given.
    for (let { site } = lead; failed && !matters && site; site = site.trial.lead.site) {
      if (site.trial.holdingFailure.has(site.goal)) break;
      site.trial.holdingFailure.add(site.goal);
      this.addTrial(site.trial);
    }
  }

  /** Whether anything failed in it. */
  private addTrial(trial: Trial): boolean {
    const { attempt, holdingFailure } = trial;
    const clause = this.run.program.clauses[attempt.clause];
    const add = (term: Term) => subterms(term).forEach(({ id }) => this.slice.terms.add(id));
    const addInHead = (indices: Set<number>) =>
      variablesOf(clause.head).forEach((variable) => indices.has(variable.index) && add(variable));
    if (attempt.mismatch !== null) {
      const argument = argumentsOf(clause.head)[attempt.mismatch - 1] ?? clause.head;
      add(argument);
      addInHead(new Set(variablesOf(argument).map(({ index }) => index)));
      return true;
    }
    const goals = attemptSlice(clause, attempt, trial.call, holdingFailure);
    for (const goal of goals) add(goal.term);
    addInHead(new Set([...goals].flatMap(({ term }) => variablesOf(term)).map(({ index }) => index)));
    for (const call of trial.calls) {
      const goal = clause.goals[call.goal];
      const feeds = !holdingFailure.has(goal) || [...goals].some(({ index }) => index > goal.index);
      if (goals.has(goal) && feeds) this.addLead(trial, call, true);
    }
    return goals.size > 0;
  }

  private addLead(trial: Trial, call: Inspection['calls'][number], matters: boolean): void {
    const { instance, given } = call.call;
    const key = JSON.stringify([instance.text, instance.constraints, given, call.total, call.ending]);
    if (this.seen.has(`true${key}`) || this.seen.has(matters + key)) return;
    this.seen.add(matters + key);
    const goal = this.run.program.clauses[call.clause].goals[call.goal];
    this.pending.push({ call, site: goal ? { goal, trial } : null, matters });
  }
}

async function addProof(run: Run, call: CallId, answer: number, terms: Set<number>) {
  const { tree } = await run.proofOf(call, answer);
  const [node] = tree.children(0);
  if (node === undefined) return;
  const { head } = tree.clause(node);
  const criteria = [head, ...argumentsOf(head)].map(({ id }) => ({ node, term: id }));
  for (const id of directionalSlice(tree, criteria, { control: true }).terms())
    if (tree.program.clauses[tree.program.terms[id].clause].origin !== 'goal') terms.add(id);
}
