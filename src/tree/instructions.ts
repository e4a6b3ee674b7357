/** A clause's body as a flat list of instructions, to be followed along the log. */
import { commitments, goalsOf } from '../program/commitment.js';
import { argumentsOf, indicatorOf, variablesOf } from '../program/program.js';
import type { Body, Clause, Goal, Program, Term } from '../program/program.js';
import { layoutOf, type Frame } from './layout.js';
import { Code, END } from './log.js';

/** Offsets count from the clause's first cell. */
export interface Site {
  goal: Goal;
  offset: number;
  indicator: string;
  arguments: number[];
  /** The cells of the goal's distinct variables, in order. */
  variables: number[];
  /** For each of those, whether it only reads it, or leaves it as it was. */
  untouched: boolean[];
  /** The code that a lean twin leaves out for it, or `END`. */
  silent: number;
  /** As in the goal, whose shape varies. */
  role: Goal['role'];
  index: number;
  retracts: boolean;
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

export interface Routine extends Frame {
  instructions: Instruction[];
  sites: Site[];
  headArguments: number[];
  predicate: number | null;
  isAsserted: boolean;
  isDynamic: boolean;
  /** Whether it is the first clause of its predicate. */
  isFirst: boolean;
}

export function routineOf(program: Program, clause: Clause): Routine {
  const { place, cells, words } = layoutOf(program).frames[clause.id];
  const args = argumentsOf(clause.head);
  const predicate = clause.predicate === null ? null : program.predicates[clause.predicate];
  const sites = clause.goals.map((goal) => siteOf(clause, goal));
  return {
    place,
    cells,
    words,
    instructions: instructionsOf(clause, sites),
    sites,
    headArguments: args.map((term) => term.id - clause.firstTerm),
    predicate: clause.predicate,
    isAsserted: clause.origin === 'asserted',
    isDynamic: predicate?.dynamic ?? false,
    isFirst: predicate?.clauses[0] === clause.id,
  };
}

function instructionsOf(clause: Clause, sites: Site[]): Instruction[] {
  const instructions: Instruction[] = [];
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
  return instructions;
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
    untouched: variables.map((cell) => !written.has(cell)),
    silent: goal.silent ? Code[goal.silent] : END,
    role: goal.role,
    index: goal.index,
    retracts: goal.retracts,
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
