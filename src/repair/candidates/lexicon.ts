/** The words of a program, from which edits take theirs. */
import { type Draft, draftOf } from '../../program/edits/draft.js';
import { sourceClauses, type WrittenClause } from '../../program/edits/rewritten.js';
import { Vocabulary } from '../../program/edits/vocabulary.js';
import { argumentsOf, calleesOf, type Program, subterms, termsOf } from '../../program/program.js';

export interface Name {
  id: number;
  name: string;
  /** As it is written: a nonterminal's is two less than its predicate's. */
  arity: number;
  grammar: boolean;
  /** It has only facts. */
  table: boolean;
}

export class Lexicon {
  /** The clauses that a fix may change: not those of tests. */
  readonly clauses: WrittenClause[];
  readonly vocabulary: Vocabulary;
  readonly predicates: Name[];
  /** The names of the terms with one argument that stand in heads. */
  readonly wrappers: string[];
  private readonly byPredicate = new Map<number, WrittenClause[]>();

  constructor(readonly program: Program) {
    this.clauses = sourceClauses(program).filter(
      ({ predicate }) => predicate !== null && !program.predicates[predicate].module.startsWith('plunit_'),
    );
    for (const clause of this.clauses) {
      const own = this.byPredicate.get(clause.predicate!) ?? [];
      this.byPredicate.set(clause.predicate!, own);
      own.push(clause);
    }
    this.vocabulary = new Vocabulary(this.clauses);
    const inHeads = this.clauses.flatMap(({ head }) => argumentsOf(head).flatMap(subterms));
    this.wrappers = [
      ...new Set(
        inHeads.flatMap((term) =>
          term.kind === 'compound' && term.args.length === 1 && /^[a-z]/.test(term.name) ? [term.name] : [],
        ),
      ),
    ];
    this.predicates = program.predicates
      .filter(({ id, dynamic }) => dynamic || this.byPredicate.has(id))
      .map(({ id, indicator }) => {
        const slash = indicator.lastIndexOf('/');
        const own = this.clausesOf(id);
        const grammar = own.some(({ neck }) => neck === '-->');
        const arity = Number(indicator.slice(slash + 1)) - (grammar ? 2 : 0);
        const table = own.every(({ goals }) => goals.length === 0);
        return { id, name: indicator.slice(0, slash), arity, grammar, table };
      });
  }

  clausesOf(predicate: number | null): WrittenClause[] {
    return this.byPredicate.get(predicate ?? -1) ?? [];
  }

  draft(clause: WrittenClause): Draft {
    return draftOf(this.program, clause);
  }

  /** The clauses of the same predicate, with this one; of a long table, those near it. */
  family({ clause }: Draft): Draft[] {
    const all = this.clausesOf(clause.predicate);
    const at = all.indexOf(clause);
    return all.slice(Math.max(0, at - 20), at + 21).map((each) => this.draft(each));
  }

  siblings(draft: Draft): Draft[] {
    return this.family(draft).filter(({ clause }) => clause !== draft.clause);
  }

  /** The predicates that these can lead to, nearest first, and themselves. */
  reach(predicates: number[]): number[] {
    const found = new Set(predicates);
    for (const id of found)
      for (const { goals } of this.clausesOf(id))
        for (const callee of goals.flatMap(calleesOf)) found.add(callee);
    return [...found];
  }

  /** The predicates that the goal, which is the program's last clause, can lead to. */
  reachedByGoal(): number[] {
    return this.reach(this.program.clauses.at(-1)!.goals.flatMap(calleesOf));
  }

  /** The constants in some clauses, as `writeq/1` writes them. */
  constants(clauses: WrittenClause[]): string[] {
    const terms = clauses.flatMap((clause) => termsOf(this.program, clause));
    return [...new Set(terms.flatMap((term) => (term.kind === 'atomic' && term.span ? [term.text] : [])))];
  }
}
