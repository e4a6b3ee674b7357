/** The one-edit mutants of a program, made as edits of its text. */
import { locate } from '../program/location.js';
import type { Program } from '../program/program.js';
import { clauseEdits } from '../program/edits/clause-edits.js';
import { EDIT_KINDS, type Mutant } from './mutant.js';
import { type Random, shuffled } from './random.js';
import { termEdits } from '../program/edits/term-edits.js';
import { Vocabulary } from '../program/edits/vocabulary.js';

/** All of them, clause by clause. Tests are left alone. */
export function mutantsOf(program: Program): Mutant[] {
  const written = program.predicates
    .filter(({ module }) => !module.startsWith('plunit_'))
    .flatMap((predicate) => predicate.clauses.map((id) => ({ predicate, clause: program.clauses[id] })))
    .filter(({ clause }) => clause.origin === 'source');
  const vocabulary = new Vocabulary(written.map(({ clause }) => clause));
  const mutants = new Map<string, Mutant>();

  for (const { clause, predicate } of written) {
    if (!clause.span) continue;
    const file = program.files[clause.span.file];
    const { line } = locate(file, clause.span.from);
    const edits = [...termEdits(file.text, clause, vocabulary), ...clauseEdits(file.text, clause, predicate)];
    for (const edit of edits) {
      const before = file.text.slice(edit.from, edit.to);
      if (before === edit.after || edit.from < clause.span.from || edit.to > clause.span.to) continue;
      const at = locate(file, edit.from);
      mutants.set(`${clause.span.file} ${edit.from} ${edit.to} ${edit.after}`, {
        ...edit,
        before,
        file: file.path,
        line,
        predicate: predicate.indicator,
        at: { line: at.line, column: at.column },
      });
    }
  }
  return [...mutants.values()];
}

/**
 * Draws from each kind of edit in turn, as most of all mutants are a wrong variable. With the same seed, a
 * smaller sample is the start of a larger one.
 */
export function sampleMutants(mutants: Mutant[], count: number, random: Random): Mutant[] {
  const piles = shuffled(EDIT_KINDS, random).map((kind) =>
    shuffled(
      mutants.filter((each) => each.kind === kind),
      random,
    ),
  );
  const sample: Mutant[] = [];
  for (let round = 0; sample.length < Math.min(count, mutants.length); round++)
    sample.push(...piles.flatMap((pile) => pile[round] ?? []));
  return sample.slice(0, count);
}
