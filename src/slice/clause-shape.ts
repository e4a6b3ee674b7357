/** A clause cut into its arguments, which are what transition edges join. */
import { argumentsOf, type Clause, subterms, type Term } from '../program/program.js';

/** Stands for the head wherever the index of a goal is expected, as it does in `Skeleton.site`. */
export const HEAD = -1;

/** One argument of the head or of a goal. Its terms have the ids from `term.id` up to `end`. */
export interface Argument {
  /** Index in `Clause.goals`, or `HEAD`. */
  goal: number;
  index: number;
  term: Term;
  end: number;
  /** The indices of its variables, each once. */
  variables: number[];
}

export interface ClauseShape {
  head: Argument[];
  goals: Argument[][];
  /** For each variable, the arguments in which it occurs. */
  uses: Argument[][];
}

const shapes = new WeakMap<Clause, ClauseShape>();

export function shapeOf(clause: Clause): ClauseShape {
  let shape = shapes.get(clause);
  if (!shape) {
    const head = split(clause.head, HEAD);
    const goals = clause.goals.map((goal) => split(goal.term, goal.index));
    const uses = Array.from({ length: clause.variables }, (): Argument[] => []);
    for (const argument of [head, ...goals].flat())
      for (const variable of argument.variables) uses[variable].push(argument);
    shapes.set(clause, (shape = { head, goals, uses }));
  }
  return shape;
}

/** A variable that is a goal by itself is the argument of an unwritten `call/1`. */
export const goalArguments = (atom: Term): Term[] => (atom.kind === 'var' ? [atom] : argumentsOf(atom));

function split(atom: Term, goal: number): Argument[] {
  return goalArguments(atom).map((term, index) => {
    const inside = subterms(term);
    const variables = new Set(inside.flatMap((each) => (each.kind === 'var' ? [each.index] : [])));
    return { goal, index, term, end: term.id + inside.length, variables: [...variables] };
  });
}

export const argumentsAt = (shape: ClauseShape, goal: number): Argument[] =>
  goal === HEAD ? shape.head : shape.goals[goal];

/** The head, or the term of a goal. */
export const atomAt = (clause: Clause, goal: number): Term =>
  goal === HEAD ? clause.head : clause.goals[goal].term;

/** The arguments that a term stands for: the one that holds it, or all those of a head or goal. */
export function argumentsOfTerm(clause: Clause, term: number): Argument[] {
  const shape = shapeOf(clause);
  const goal = goalHolding(clause, term);
  if (goal === null) return [];
  const all = argumentsAt(shape, goal);
  return term === atomAt(clause, goal).id
    ? all
    : all.filter((each) => each.term.id <= term && term < each.end);
}

/** The index of the goal that a term is part of, or `HEAD`. */
export function goalHolding(clause: Clause, term: number): number | null {
  const shape = shapeOf(clause);
  for (let goal = HEAD; goal < clause.goals.length; goal++) {
    const { id } = atomAt(clause, goal);
    if (id <= term && term < (argumentsAt(shape, goal).at(-1)?.end ?? id + 1)) return goal;
  }
  return null;
}

/** The name of an atom or compound, as `writeq/1` writes it. */
export const nameOf = (term: Term): string | null =>
  term.kind === 'compound' ? term.name : term.kind === 'atomic' && term.type === 'atom' ? term.text : null;
