import { termsOf, type Variable } from '../program/program.js';
import type { ProofTree } from '../tree/proof-tree.js';
import { shapeOf } from './clause-shape.js';
import { transitionInto } from './transition.js';

/**
 * Renames the clauses of a tree apart. The first node to use a name keeps it, and the others add their
 * number: `X`, `X_4`. A variable that is matched with a variable of the goal takes that one's name, which
 * saves the goal's own equations. The names depend on the tree alone, so they agree between its slices.
 */
export class Renaming {
  private readonly owners = new Map<string, number>();
  private readonly adopted = new Map<string, string>();
  private readonly occurrences = new Map<number, number[]>();
  private separator = '_';

  constructor(private readonly tree: ProofTree) {
    const { program } = tree;
    for (let node = 0; node < tree.size; node++) {
      const clause = tree.clause(node);
      if (this.occurrences.has(clause.id)) continue;
      const counts = new Array<number>(clause.variables).fill(0);
      for (const term of termsOf(program, clause)) {
        if (term.kind !== 'var') continue;
        counts[term.index]++;
        if (!this.owners.has(term.name)) this.owners.set(term.name, node);
      }
      this.occurrences.set(clause.id, counts);
    }
    const names = [...this.owners.keys()];
    while (names.some((name) => new RegExp(`${this.separator}\\d+$`).test(name))) this.separator += '_';
    this.adoptGoalNames();
  }

  name(node: number, { name, index, clause }: Variable): string {
    const adopted = this.adopted.get(`${node}/${index}`);
    if (adopted) return adopted;
    // The hidden arguments of a grammar rule have no name, but they do occur more than once.
    if (name === '_')
      return this.occurrences.get(clause)![index] > 1 ? `_${index}${this.separator}${node}` : '_';
    return this.owners.get(name) === node ? name : `${name}${this.separator}${node}`;
  }

  private adoptGoalNames(): void {
    const { tree } = this;
    const { end, site } = tree.skeleton;
    for (let child = 1; child < tree.size; child = end[child]) {
      if (transitionInto(tree, child) !== 'arguments') continue;
      const actuals = shapeOf(tree.clause(0)).goals[site[child]];
      for (const { term: formal, index } of shapeOf(tree.clause(child)).head) {
        const actual = actuals[index]?.term;
        if (formal.kind !== 'var' || actual?.kind !== 'var' || actual.name === '_') continue;
        const key = `${child}/${formal.index}`;
        if (!this.adopted.has(key)) this.adopted.set(key, actual.name);
      }
    }
  }
}
