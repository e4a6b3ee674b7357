/** A clause as text, with the ways to change it that keep its layout and comments. */
import { argumentsOf, type Compound, type Goal, type Program, type Term, type Variable } from '../program.js';
import type { Patch } from './edit.js';
import type { WrittenClause } from './rewritten.js';
import { type Step, stepsOf } from './steps.js';
import { token } from './term-edits.js';
import { oneLine, type Token, variablesIn } from './tokens.js';
import { isArithmetic } from './vocabulary.js';

export interface Stretch {
  from: number;
  to: number;
}

/** A term that is written out whole, which the rest of a list is not. */
export interface Place<Kind extends Term = Term> extends Stretch {
  term: Kind;
  parent: Compound | null;
  /** Null in the head. */
  goal: Goal | null;
  /** Whether it is part of an expression that is evaluated or constrained. */
  evaluated: boolean;
}

export const LIST = "'[|]'";
const EVALUATING = /^(is|[<>]|=<|>=|=:=|=\\=|#.+|\{\})$/;

export class Draft {
  readonly text: string;
  readonly neck: Token | null;
  readonly steps: Step[];
  /** In the order of the text. */
  readonly places: Place[] = [];
  readonly variables: Place<Variable>[];
  /** Those of the variables that have one. */
  readonly names: string[];

  constructor(
    readonly program: Program,
    readonly clause: WrittenClause,
  ) {
    this.text = program.files[clause.span.file].text;
    ({ neck: this.neck, steps: this.steps } = stepsOf(this.text, clause.span));
    this.collect(clause.head, null);
    for (const goal of clause.goals) this.collect(goal.term, goal);
    this.variables = this.places.filter((place): place is Place<Variable> => place.term.kind === 'var');
    this.names = [...new Set(this.variables.map(({ term }) => term.name))].filter((name) => name !== '_');
  }

  /** The steps outside all brackets. */
  get body(): Step[] {
    return this.steps.filter(({ depth }) => depth === 0);
  }

  get compounds(): Place<Compound>[] {
    return this.places.filter((place): place is Place<Compound> => place.term.kind === 'compound');
  }

  source({ from, to }: Stretch): string {
    return this.text.slice(from, to);
  }

  /** For a sentence. */
  quote(stretch: Stretch): string {
    return oneLine(this.source(stretch));
  }

  placeOf(term: Term): Place | undefined {
    return this.places.find((place) => place.term === term);
  }

  /** The arguments that are written: not those that a grammar rule adds. */
  argumentsOf(term: Term): Place[] {
    return argumentsOf(term).flatMap((each) => this.placeOf(each) ?? []);
  }

  occurrences(name: string): Place<Variable>[] {
    return this.variables.filter(({ term }) => term.name === name);
  }

  /** The innermost step around a stretch. */
  stepAt({ from, to }: Stretch): Step | undefined {
    return this.steps.findLast((step) => step.from <= from && to <= step.to);
  }

  /** A name for a variable that the clause does not have. */
  fresh(like: string): string {
    const taken = new Set(variablesIn(this.source(this.clause.span)));
    let name = like;
    for (let count = 1; taken.has(name); count++) name = like.replace(/\d+$/, '') + count;
    return name;
  }

  put({ from, to }: Stretch, after: string): Patch {
    const spaced = after && from < to ? token(this.text, from, to, after) : after;
    return [{ file: this.clause.span.file, from, to, after: spaced }];
  }

  insert(at: number, after: string): Patch {
    return this.put({ from: at, to: at }, after);
  }

  /** Puts a goal before a step, or without one at the end of the clause. */
  before(step: Step | undefined, goal: string): Patch {
    if (step) return this.insert(step.from, braced(goal, step) + this.comma(step));
    const last = this.body.at(-1);
    return last ? this.after(last, goal) : this.insert(this.clause.span.to - 1, ` :- ${goal}`);
  }

  after(step: Step, goal: string): Patch {
    return this.insert(step.to, this.comma(step) + braced(goal, step));
  }

  drop(step: Step): Patch {
    const index = step.run.indexOf(step);
    if (index < step.run.length - 1) {
      const blank = /^\s*/.exec(this.text.slice(step.end.to, this.clause.span.to))![0];
      return this.put({ from: step.from, to: step.end.to + blank.length }, '');
    }
    const joint =
      index > 0 ? step.run[index - 1].end : this.body.length === 1 && step.depth === 0 && this.neck;
    if (!joint || (joint === this.neck && joint.text !== ':-'))
      return this.put(step, step.grammar ? '[]' : 'true');
    const from = joint.from - /\s*$/.exec(this.text.slice(this.clause.span.from, joint.from))![0].length;
    const comments = this.text.slice(joint.to, step.from).trimEnd();
    if (!comments) return this.put({ from, to: step.to }, '');
    if (step.end.text !== '.') return this.put(step, step.grammar ? '[]' : 'true');
    return this.put({ from, to: step.end.to }, `.${comments}`);
  }

  /** Moves a step to an index of its run. */
  move(step: Step, index: number): Patch {
    const order = step.run.filter((each) => each !== step).toSpliced(index, 0, step);
    return step.run.flatMap((slot, at) => (slot === order[at] ? [] : this.put(slot, this.source(order[at]))));
  }

  /** Puts a clause or a directive above this clause. */
  above(text: string): Patch {
    return this.insert(this.clause.span.from, `${text}\n${this.indentAt(this.clause.span.from) ?? ''}`);
  }

  /** Puts a clause below this one, and below a comment at the end of its line. */
  below(text: string): Patch {
    const { from, to } = this.clause.span;
    const comment = /^[ \t]*%.*/.exec(this.text.slice(to, to + 500))?.[0] ?? '';
    return this.put({ from: to, to: to + comment.length }, '').map((splice) => ({
      ...splice,
      after: `${comment}\n${this.indentAt(from) ?? ''}${text}`,
    }));
  }

  /** A new clause, laid out as this one is. */
  rule(head: string, goals: string[]): string {
    if (goals.length === 0) return this.neck?.text === '-->' ? `${head} --> [].` : `${head}.`;
    const indent = this.body[0] ? this.indentAt(this.body[0].from) : null;
    const gap = indent === null ? ' ' : `\n${indent}`;
    return `${head} ${this.neck?.text ?? ':-'}${gap}${goals.join(`,${gap}`)}.`;
  }

  /** Takes the clause out, with its line if nothing else is on it. */
  remove(): Patch {
    const { from, to } = this.clause.span;
    const indent = this.indentAt(from);
    const rest = /^[ \t]*\n/.exec(this.text.slice(to, to + 200))?.[0];
    return this.put(
      indent !== null && rest ? { from: from - indent.length, to: to + rest.length } : { from, to },
      '',
    );
  }

  /** The white space before an offset, if nothing else is before it on its line. */
  private indentAt(at: number): string | null {
    const before = this.text.slice(at === 0 ? 0 : this.text.lastIndexOf('\n', at - 1) + 1, at);
    return /^[ \t]*$/.test(before) ? before : null;
  }

  private comma(step: Step): string {
    const indent = this.indentAt(step.from);
    const alone = step.run.every((each) => this.indentAt(each.from) !== null);
    return indent !== null && alone ? `,\n${indent}` : ', ';
  }

  private collect(root: Term, goal: Goal | null): void {
    const pending: Omit<Place, 'from' | 'to' | 'goal'>[] = [{ term: root, parent: null, evaluated: false }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { term, parent, evaluated } = next;
      const { span } = term;
      // A grammar's terminals share their span with the goal that is made of them, and a string's codes with it.
      const isMade = term.kind === 'compound' && term.name === '=' && !term.args[0].span;
      const isRest = parent?.name === LIST && span?.to === parent.span?.to;
      if (span && !isMade && !isRest) this.places.push({ ...next, goal, from: span.from, to: span.to });
      if (
        term.kind !== 'compound' ||
        (span && !isMade && /["`]/.test(this.text[span.from]) && term.name === LIST)
      )
        continue;
      const evaluates =
        goal !== null && (parent !== null || isArithmetic(goal)) && EVALUATING.test(term.name);
      for (const [index, arg] of [...term.args.entries()].reverse())
        pending.push({
          term: arg,
          parent: term,
          evaluated: evaluated || (evaluates && !(term.name === 'is' && index === 0)),
        });
    }
  }
}

const braced = (goal: string, { grammar }: Step): string => (grammar && goal !== '!' ? `{ ${goal} }` : goal);

const drafts = new WeakMap<WrittenClause, Draft>();

export function draftOf(program: Program, clause: WrittenClause): Draft {
  if (drafts.get(clause)?.program !== program) drafts.set(clause, new Draft(program, clause));
  return drafts.get(clause)!;
}
