/** A clause's body as a flat list of instructions, to be followed along the log. */
import { commitments, goalsOf } from '../program/commitment.js';
import { argumentsOf, indicatorOf, variablesOf } from '../program/program.js';
import type { Body, Clause, Goal, Term } from '../program/program.js';

/** Offsets count from the clause's first cell. */
export interface Site {
  goal: Goal;
  offset: number;
  indicator: string;
  arguments: number[];
  /** The cells of the goal's distinct variables, in order. */
  variables: number[];
  /** The cells of the variables that it only reads, or leaves as they were. */
  untouched: Set<number>;
  /** Whether the clause commits on it. */
  guard: boolean;
}

export interface Instruction {
  op: 'goal' | 'pass' | 'branch' | 'jump' | 'not' | 'exit';
  site: Site | null;
  /** Where the second branch starts, or where to go on. */
  target: number;
  /** The goals whose failure led there. */
  failed: Site[];
}

export interface Routine {
  instructions: Instruction[];
  headArguments: number[];
  /** The number of cells that a node of the clause takes. */
  cells: number;
}

export function routineOf(clause: Clause): Routine {
  const instructions: Instruction[] = [];
  const sites = clause.goals.map((goal) => siteOf(clause, goal));
  const emit = (op: Instruction['op'], site: Site | null = null, failed?: Body): Instruction => {
    const goals = failed ? goalsOf(failed) : [];
    const instruction = { op, site, target: 0, failed: goals.map((goal) => sites[goal.index]) };
    instructions.push(instruction);
    return instruction;
  };
  const either = (first: Body[], second: Body[], failed?: Body): void => {
    const branch = emit('branch', null, failed);
    first.forEach(compile);
    const jump = emit('jump');
    branch.target = instructions.length;
    second.forEach(compile);
    jump.target = instructions.length;
  };
  const compile = (body: Body): void => {
    switch (body.kind) {
      case 'goal':
        emit(body.role === 'cut' || body.role === 'control' ? 'pass' : 'goal', sites[body.index]);
        return;
      case 'and':
        return body.parts.forEach(compile);
      case 'or': {
        const committing = goalsOf(body.left).some((goal) => goal.role === 'cut');
        return either([body.left], [body.right], committing ? body.left : undefined);
      }
      case 'if':
        return either([body.condition, body.then], [body.else], body.condition);
      case 'catch':
        return either([body.body], [body.ball, body.recovery], body.body);
      case 'not': {
        const not = emit('not', null, body.body);
        compile(body.body);
        not.target = instructions.length;
      }
    }
  };
  compile(clause.body);
  emit('exit');
  return {
    instructions,
    headArguments: argumentsOf(clause.head).map((term) => term.id - clause.firstTerm),
    cells: clause.termCount + clause.variables,
  };
}

function siteOf(clause: Clause, goal: Goal): Site {
  const cells = (terms: Term[]): number[] => [
    ...new Set(terms.flatMap(variablesOf).map((variable) => clause.termCount + variable.index)),
  ];
  const args = argumentsOf(goal.term);
  const indicator = indicatorOf(goal.term);
  const variables = cells([goal.term]);
  const written = new Set(cells(writtenArguments(goal, indicator, args)));
  const commitment = commitments(clause)[goal.index];
  return {
    goal,
    offset: goal.term.id - clause.firstTerm,
    indicator,
    arguments: args.map((term) => term.id - clause.firstTerm),
    variables,
    untouched: new Set(variables.filter((cell) => !written.has(cell))),
    guard: commitment === 'cut' || commitment === 'condition',
  };
}

/** The arguments whose variables a library goal can bind or constrain. */
function writtenArguments(goal: Goal, indicator: string, args: Term[]): Term[] {
  if (goal.role === 'test' || indicator === 'forall/2') return [];
  if (indicator === 'is/2') return args.slice(0, 1);
  if (indicator.startsWith('catch/') && !goal.term.span) return args.slice(0, 1);
  if (indicator.startsWith('findall/')) return args.slice(2);
  return indicator.startsWith('aggregate_all/') ? args.slice(-1) : args;
}
