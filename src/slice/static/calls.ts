/** Which of the program's predicates a goal can call, in any run. */
import {
  argumentsOf,
  type Goal,
  type Predicate,
  type Program,
  subterms,
  type Term,
} from '../../program/program.js';
import { nameOf } from '../clause-shape.js';

export type Callees =
  /** It calls this predicate and no other, with these terms as its arguments. */
  | { kind: 'direct'; predicate: number; actuals: Term[] }
  /** It is not the program's own, but may call these back with any part of itself. */
  | { kind: 'indirect'; predicates: number[] };

/** The library predicates that call an argument, with the index of that argument. */
const CALLED_ARGUMENTS = new Map(
  Object.entries({
    'call apply maplist foldl scanl include exclude partition convlist predsort phrase': [0],
    'once ignore not \\+ call_nth call_residue_vars call_with_depth_limit call_with_inference_limit': [0],
    'max_member min_member time notrace': [0],
    'findall bagof setof aggregate aggregate_all freeze when limit offset order_by with_output_to': [1],
    '>> ^ :': [1],
    "forall foreach call_cleanup distinct ',' ; -> *->": [0, 1],
    findnsols: [2],
    catch: [0, 2],
    setup_call_cleanup: [0, 1, 2],
  }).flatMap(([names, indices]) => names.split(' ').map((name) => [name, indices] as const)),
);

export const arityOf = ({ indicator }: Predicate): number =>
  Number(indicator.slice(indicator.lastIndexOf('/') + 1));

export class CallGraph {
  /** The predicates that are not models of library ones. */
  readonly own: Predicate[];
  private readonly isOwn: Set<number>;
  private readonly byName = new Map<string, Predicate[]>();
  private readonly known = new Map<Goal, Callees>();

  constructor(program: Program) {
    this.own = program.predicates.filter(({ clauses }) =>
      clauses.every((id) => program.clauses[id].origin !== 'library'),
    );
    this.isOwn = new Set(this.own.map(({ id }) => id));
    for (const predicate of this.own) {
      const name = predicate.indicator.slice(0, predicate.indicator.lastIndexOf('/'));
      this.byName.set(name, [...(this.byName.get(name) ?? []), predicate]);
    }
  }

  callees(goal: Goal): Callees {
    let callees = this.known.get(goal);
    if (!callees) this.known.set(goal, (callees = this.resolve(goal)));
    return callees;
  }

  /** Whether a goal can leave a call of the program to be woken later. */
  delays(goal: Goal): boolean {
    const callees = this.callees(goal);
    return goal.role === 'constraint' && callees.kind === 'indirect' && callees.predicates.length > 0;
  }

  /** The predicates that a term can stand for, when more arguments may be added to it. */
  named(term: Term): Predicate[] {
    const candidates = this.byName.get(nameOf(term) ?? '') ?? [];
    return candidates.filter((predicate) => arityOf(predicate) >= argumentsOf(term).length);
  }

  private resolve(goal: Goal): Callees {
    const { term, predicate, role } = goal;
    if (predicate !== null && this.isOwn.has(predicate))
      return { kind: 'direct', predicate, actuals: argumentsOf(term) };
    // What an assert names is not called, unless it is in the body of a rule.
    const roots = role === 'assert' ? subterms(term).flatMap(ruleBody) : [term];
    const found = new Set(role === 'assert' ? [] : goal.mentions);
    for (const root of roots) for (const { id } of this.calledBy(root, root === term)) found.add(id);
    return { kind: 'indirect', predicates: [...found].filter((id) => this.isOwn.has(id)) };
  }

  /** A goal that is not known until the program runs may be any predicate with enough arguments. */
  private calledBy(root: Term, isLibrary: boolean): Predicate[] {
    return calledTerms(root).flatMap(({ term, extra }) => {
      if (term.kind === 'var') return this.own.filter((predicate) => arityOf(predicate) >= extra);
      return term !== root || !isLibrary ? this.named(term) : [];
    });
  }
}

/** A goal and the terms in it that it calls, each with the number of arguments that it is given then. */
export function calledTerms(goal: Term): { term: Term; extra: number }[] {
  const called = [{ term: goal, extra: 0 }];
  for (const { term } of called) {
    const args = argumentsOf(term);
    const name = nameOf(term) ?? '';
    const extra = name === 'call' || name === 'maplist' || name === 'foldl' ? args.length - 1 : 0;
    for (const index of CALLED_ARGUMENTS.get(name) ?? [])
      if (args[index]) called.push({ term: args[index], extra });
  }
  return called;
}

const ruleBody = (term: Term): Term[] => (nameOf(term) === ':-' ? argumentsOf(term).slice(1) : []);
