/** Turns the recorder's description of a program into a `Program`. */
import { rulesOf } from '../program/chr.js';
import { lastAtMost } from '../program/location.js';
import { subterms } from '../program/program.js';
import type {
  Body,
  Clause,
  Compound,
  Goal,
  Program,
  Role,
  SourceFile,
  Span,
  Term,
} from '../program/program.js';
import type { WireBody, WireClause, WireProgram, WireSpan, WireTerm } from './protocol.js';

export const EMPTY_PROGRAM: Program = { files: [], predicates: [], clauses: [], terms: [], skipped: [] };

const ROLES: Record<string, Role> = { inert: 'test', compare: 'test', retract: 'call', model: 'library' };

const NATURES = ['tabled', 'constraint', 'rule', 'reader'] as const;

/** The most arguments that a meta-call adds to a closure. */
const ADDED_ARGUMENTS = 7;

/** `base` with more files, predicates and clauses. Goal clauses are in the last file. */
export function extendProgram(base: Program, files: SourceFile[], wire: WireProgram): Program {
  const program: Program = {
    files: [...base.files, ...files],
    predicates: [...base.predicates],
    clauses: [...base.clauses],
    terms: [...base.terms],
    skipped: base.skipped,
  };
  for (const { module, name, arity, kind } of wire.predicates) {
    const dynamic = ['dynamic', 'late', 'reader'].includes(kind);
    const id = program.predicates.length;
    program.predicates.push({
      id,
      module,
      indicator: `${name}/${arity}`,
      dynamic,
      opaque: kind === 'opaque',
      nature: NATURES.find((each) => each === kind) ?? 'plain',
      clauses: [],
    });
  }
  const added = wire.clauses.map((clause) => addClause(program, clause));
  // What a run asserts, or a table holds, comes after what was written.
  const isStub = ({ origin }: Clause): number => Number(origin === 'asserted' || origin === 'opaque');
  for (const clause of added.toSorted((a, b) => isStub(a) - isStub(b))) {
    if (clause.predicate !== null) program.predicates[clause.predicate].clauses.push(clause.id);
  }
  findMentions(program, added);
  for (const { origin, predicate, goals } of added)
    if (origin === 'constraint' && predicate !== null)
      goals[0].mentions = rulesOf(program, predicate).flatMap((rule) => rule.predicate ?? []);
  return program;
}

function addClause(program: Program, wire: WireClause): Clause {
  const id = program.clauses.length;
  const file = wire.file === -1 ? program.files.length - 1 : wire.file;
  const names = new Map(wire.names);
  const firstTerm = program.terms.length;
  const goals: Goal[] = [];
  let variables = 0;

  const spanOf = (span: WireSpan): Span | null => {
    if (!span || file === null) return null;
    return { file, from: offsetOf(program.files[file], span[0]), to: offsetOf(program.files[file], span[1]) };
  };
  const termOf = (preorder: WireTerm[]): Term => {
    const first = program.terms.length;
    const unfinished: [Compound, arity: number][] = [];
    for (const item of preorder) {
      const at = { id: program.terms.length, clause: id, span: spanOf(item[1]) };
      let term: Term;
      if (item[0] === 'var') {
        term = { kind: 'var', name: names.get(item[2]) ?? '_', index: item[2], ...at };
        variables = Math.max(variables, item[2] + 1);
      } else if (item[0] === 'compound') term = { kind: 'compound', name: item[2], args: [], ...at };
      else term = { kind: 'atomic', type: item[0], text: item[2], ...at };
      program.terms.push(term);
      const outer = unfinished.at(-1);
      if (outer && outer[0].args.push(term) === outer[1]) unfinished.pop();
      if (term.kind === 'compound' && item[3]) unfinished.push([term, item[3]]);
    }
    return program.terms[first];
  };
  const bodyOf = (body: WireBody): Body => {
    if (body[0] === 'goal') {
      const [, preorder, role, predicate, uses, silent, commits] = body;
      goals.push({
        kind: 'goal',
        index: goals.length,
        term: termOf(preorder),
        role: ROLES[role] ?? role,
        predicate,
        retracts: role === 'retract',
        silent,
        mentions: [],
        uses,
        commits,
      });
      return goals[goals.length - 1];
    }
    const parts = body[1].map(bodyOf);
    const [first, second, third] = parts;
    if (body[0] === 'and') return { kind: 'and', parts };
    if (body[0] === 'or') return { kind: 'or', left: first, right: second };
    if (body[0] === 'not') return { kind: 'not', body: first };
    if (body[0] === 'if') return { kind: 'if', condition: first, then: second, else: third };
    return { kind: 'catch', body: first, ball: second as Goal, recovery: third };
  };

  const head = termOf(wire.head);
  const body = bodyOf(wire.body);
  const isGoal = wire.origin === 'goal';
  const clause: Clause = {
    id,
    origin: wire.origin,
    predicate: isGoal ? null : wire.predicate,
    span:
      isGoal && file !== null ? { file, from: 0, to: program.files[file].text.length } : spanOf(wire.span),
    neck: wire.neck,
    head,
    body,
    goals,
    variables,
    firstTerm,
    termCount: program.terms.length - firstTerm,
  };
  program.clauses.push(clause);
  return clause;
}

const wideCharacters = new WeakMap<SourceFile, number[]>();

/** SWI-Prolog counts code points, and JavaScript UTF-16 units. */
export function offsetOf(file: SourceFile, codePoints: number): number {
  let wide = wideCharacters.get(file);
  if (!wide) {
    wide = [...file.text.matchAll(/[\u{10000}-\u{10ffff}]/gu)].map((match, before) => match.index - before);
    wideCharacters.set(file, wide);
  }
  return codePoints + lastAtMost(wide, codePoints - 1) + 1;
}

function findMentions(program: Program, clauses: Clause[]): void {
  const byName = new Map<string, { id: number; arity: number }[]>();
  for (const { id, indicator, module } of program.predicates) {
    if (module.startsWith('whittle_')) continue;
    const slash = indicator.lastIndexOf('/');
    const name = indicator.slice(0, slash);
    byName.set(name, [...(byName.get(name) ?? []), { id, arity: Number(indicator.slice(slash + 1)) }]);
  }
  for (const goal of clauses.flatMap((clause) => clause.goals)) {
    if (['unify', 'test', 'print', 'compute'].includes(goal.role)) continue;
    const mentioned = subterms(goal.term)
      .slice(1)
      .flatMap((term) => {
        if (term.kind === 'var') return [];
        const given = term.kind === 'compound' ? term.args.length : 0;
        const candidates = byName.get(term.kind === 'compound' ? term.name : term.text) ?? [];
        return candidates.filter(({ arity }) => arity >= given && arity <= given + ADDED_ARGUMENTS);
      });
    goal.mentions = [...new Set(mentioned.map(({ id }) => id))];
  }
}
