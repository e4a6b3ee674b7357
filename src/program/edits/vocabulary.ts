/** The names that a program uses as data. A slip of the pen is likely to be one of them. */
import { argumentsOf, type Clause, type Goal, subterms, type Term } from '../program.js';

const ARITHMETIC_ROLES: Goal['role'][] = ['compute', 'test', 'constraint'];

export const isArithmetic = (goal: Goal): boolean => ARITHMETIC_ROLES.includes(goal.role);

export class Vocabulary {
  /** The functors of terms that are built or matched rather than evaluated. */
  readonly functors = new Set<string>();
  /** The atoms and strings written in each argument of each functor, and those of each type. */
  private readonly words = new Map<string, Set<string>>();
  private readonly places = new Map<Term, string>();

  constructor(clauses: Clause[]) {
    for (const { head, goals } of clauses) {
      for (const root of [head, ...goals.map((goal) => goal.term)]) this.noteWords(root);
      for (const root of [head, ...goals.filter((goal) => !isArithmetic(goal)).map((goal) => goal.term)])
        for (const term of subterms(root)) if (term.kind === 'compound') this.functors.add(term.name);
    }
  }

  /** Up to `most` other words written in the same place elsewhere; failing that, one of the same type. */
  rivals(term: Term, most: number): string[] {
    const place = this.places.get(term);
    if (term.kind !== 'atomic' || place === undefined) return [];
    const near = this.following(place, term.text);
    return near.length > 0 ? near.slice(0, most) : this.following(term.type, term.text).slice(0, 1);
  }

  private following(group: string, word: string): string[] {
    const words = [...(this.words.get(group) ?? [])];
    const at = words.indexOf(word);
    return [...words.slice(at + 1), ...words.slice(0, at)];
  }

  private noteWords(root: Term): void {
    for (const parent of subterms(root)) {
      if (parent.kind !== 'compound') continue;
      argumentsOf(parent).forEach((term, index) => {
        if (term.kind !== 'atomic' || term.type === 'number' || term.text === '[]' || !term.span) return;
        const place = `${parent.name}/${parent.args.length} ${index} ${term.type}`;
        this.places.set(term, place);
        for (const group of [place, term.type])
          this.words.set(group, (this.words.get(group) ?? new Set<string>()).add(term.text));
      });
    }
  }
}
