/** A program as it was written: files, predicates, clauses, and the position of every term. */

/** A source file, decoded, with `\n` line ends. */
export interface SourceFile {
  /** Absolute, or `GOAL_FILE` for the text of the goal. */
  path: string;
  text: string;
}

export const GOAL_FILE = '<goal>';

/** A stretch of `Program.files[file].text`, in UTF-16 units; `to` is exclusive. */
export interface Span {
  file: number;
  from: number;
  to: number;
}

interface Position {
  /** Index in `Program.terms`. The terms of a clause have consecutive ids, in preorder. */
  id: number;
  clause: number;
  /** Null for what the source does not spell out, such as the hidden arguments of a grammar rule. */
  span: Span | null;
}

export interface Variable extends Position {
  kind: 'var';
  /** `_` for an anonymous or hidden variable. */
  name: string;
  /** Tells the variables of one clause apart; counts from 0. */
  index: number;
}

export interface Atomic extends Position {
  kind: 'atomic';
  type: 'atom' | 'number' | 'string';
  /** As `writeq/1` writes it. */
  text: string;
}

/** A list cell is named `'[|]'`. Lists can be long: walk terms with `subterms`, not by recursion. */
export interface Compound extends Position {
  kind: 'compound';
  /** As `writeq/1` writes the atom. */
  name: string;
  args: Term[];
}

/** A program position: one occurrence of a term in a clause. */
export type Term = Variable | Atomic | Compound;

/**
 * What a goal can do to its variables.
 *
 * - `call`: calls `Goal.predicate`, which has clauses in the program.
 * - `closure`: `call/N`; what it calls is known only in a run.
 * - `unify`: `=/2`.
 * - `cut`, and `control` (`true`, `fail`, `nl`): nothing.
 * - `test`: reads them and binds none (`>`, `==`, `var/1`).
 * - `print`: reads them to write them out.
 * - `compute`: leaves them all ground (`is/2`, `atom_length/2`).
 * - `constraint`: posts a constraint or delays a goal.
 * - `collect`: runs a goal for all its answers (`findall/3`, `forall/2`).
 * - `assert`: adds a clause to the database.
 * - `state`: reads or changes other state (`retractall/1`, `nb_getval/2`, `read/1`).
 * - `library`: anything else that is not the program's own.
 */
export type Role =
  | 'call'
  | 'closure'
  | 'unify'
  | 'cut'
  | 'control'
  | 'test'
  | 'print'
  | 'compute'
  | 'constraint'
  | 'collect'
  | 'assert'
  | 'state'
  | 'library';

export interface Goal {
  kind: 'goal';
  /** Index in `Clause.goals`. */
  index: number;
  /** Without its module. For `retract(Fact)`, which counts as a call of the fact, this is `Fact`. */
  term: Term;
  role: Role;
  /** Index in `Program.predicates`, when the role is `call`. */
  predicate: number | null;
  /** What the goal does, if that is known so well that a long run does not log it: see `Code`. */
  silent: 'done' | 'ground' | null;
  /** Whether this is `retract(Fact)`. */
  retracts: boolean;
  /** The program's predicates named in the goal's arguments, as in `findall(X, p(X), L)`. */
  mentions: number[];
  /** The uses of state that the goal names, at any depth. */
  uses: StateUse[];
  /**
   * What a library goal, or one inside it, does with the goals that it calls: takes all their answers, acts on their
   * failure or their first answer alone, or catches what they raise.
   */
  commits: 'collection' | 'condition' | 'catch' | null;
}

/**
 * `mutate` is `setarg/3` and its like. `random` is also the clock and the world outside. `unseen` is any library goal
 * that is not known to be pure: it may read and change state that no question shows, such as a file or a flag.
 */
export type StateUse = 'write' | 'read' | 'mutate' | 'input' | 'random' | 'unseen';

/** `once/1` and `ignore/1` are given as `if`; a branch that the source leaves out is an empty `and`. */
export type Body =
  | Goal
  | { kind: 'and'; parts: Body[] }
  | { kind: 'or'; left: Body; right: Body }
  | { kind: 'if'; condition: Body; then: Body; else: Body }
  | { kind: 'not'; body: Body }
  /** `ball` is a made-up goal `catch(Catcher, V1, ...)` over the catcher and the variables of `body`. */
  | { kind: 'catch'; body: Body; ball: Goal; recovery: Body };

/**
 * - `source`: written in the program. Only these can be blamed.
 * - `goal`: the goal of a run, as a clause whose head lists its named variables.
 * - `library`: Whittle's model of a library predicate such as `maplist/3`. Trusted, and not shown.
 * - `asserted`: stands for the clauses that a run adds to a dynamic predicate.
 * - `opaque`: stands for all of a predicate that is not looked into, or for an answer of a table that has
 *   no derivation.
 * - `constraint`: stands for CHR's search for the rules of a constraint.
 * - `quoted`: stands for `clause/2` reading the written clause that has the same span.
 */
export type Origin = 'source' | 'goal' | 'library' | 'asserted' | 'opaque' | 'constraint' | 'quoted';

export interface Clause {
  id: number;
  origin: Origin;
  /** Index in `Program.predicates`; null for the goal. */
  predicate: number | null;
  /** The whole clause with its full stop. Null for `library` and `asserted` clauses. */
  span: Span | null;
  /** `:-` for facts too. A grammar rule is given translated, with its spans on the rule as written. */
  neck: ':-' | '-->' | '=>';
  head: Term;
  /** The neck of a `=>` rule is a `cut` goal after the guard. */
  body: Body;
  /** Every goal of the body, in source order. */
  goals: Goal[];
  variables: number;
  /** The clause's terms are `Program.terms[firstTerm]` and the `termCount - 1` after it. */
  firstTerm: number;
  termCount: number;
}

export interface Predicate {
  id: number;
  module: string;
  /** `insert/3`. A nonterminal has its full arity. */
  indicator: string;
  dynamic: boolean;
  /** Run as it is, without looking inside, such as one that a compiler made. */
  opaque: boolean;
  /**
   * - `tabled`: each answer in a proof has its first derivation under it.
   * - `constraint`: of CHR. Under a call of it are the rules that it fires.
   * - `rule`: a call of it is a firing of one CHR rule, its only clause. See prolog/chr/rules.pl.
   * - `reader`: `clause/2`, where it reads the program.
   */
  nature: 'plain' | 'tabled' | 'constraint' | 'rule' | 'reader';
  /** Ids of its clauses, in order. */
  clauses: number[];
}

/** Text that was not loaded: it has a syntax error, SWI-Prolog refused it, or it loads a file that is missing. */
export interface Skipped {
  span: Span;
  /** The names, as written, of the predicates that it seems to define. */
  names: string[];
  directive: boolean;
  /** What is wrong with it. */
  message: string;
}

export interface Program {
  /** `files[0]` is the file that was loaded. */
  files: SourceFile[];
  predicates: Predicate[];
  clauses: Clause[];
  terms: Term[];
  skipped: Skipped[];
}

export const isTabled = (program: Program, predicate: number | null): boolean =>
  program.predicates[predicate ?? -1]?.nature === 'tabled';

export const hasTables = ({ predicates }: Program): boolean =>
  predicates.some(({ nature }) => nature === 'tabled');

/** A subterm, by argument numbers from 1. `[2, 1]` is the second element of a list. */
export type Path = number[];

export const argumentsOf = (term: Term): Term[] => (term.kind === 'compound' ? term.args : []);

/** A term and all the terms inside it, in preorder. */
export function subterms(term: Term): Term[] {
  const found: Term[] = [];
  const pending = [term];
  for (let next = pending.pop(); next; next = pending.pop()) {
    found.push(next);
    const args = argumentsOf(next);
    for (let i = args.length - 1; i >= 0; i--) pending.push(args[i]);
  }
  return found;
}

export const variablesOf = (term: Term): Variable[] => subterms(term).filter((each) => each.kind === 'var');

export const termsOf = (program: Program, clause: Clause): Term[] =>
  program.terms.slice(clause.firstTerm, clause.firstTerm + clause.termCount);

/** `name/arity` of a goal or head. */
export function indicatorOf(term: Term): string {
  if (term.kind === 'compound') return `${term.name}/${term.args.length}`;
  return term.kind === 'atomic' ? `${term.text}/0` : 'call/1';
}

/** The program's predicates that a goal calls, or else those that it names. */
export const calleesOf = ({ predicate, mentions }: Goal): number[] =>
  predicate === null ? mentions : [predicate];
