/** Where a slice is in the source text. */
import { lastAtMost, lineStarts } from '../../program/location.js';
import type { Compound, Program, SourceFile, Span, Term } from '../../program/program.js';

function functorSpan(text: string, { name, args }: Compound, span: Span): Span | null {
  const at = (from: number, length: number): Span => ({ file: span.file, from, to: from + length });
  if (name === "'[|]'" || name === '{}') {
    const opens = '[{'.includes(text[span.from]) && args[0].span?.from !== span.from;
    return opens ? at(span.from, 1) : null;
  }
  const bare = name.replace(/^'(.+)'$/, '$1');
  const [first, second] = args.map((arg) => arg.span);
  const gaps = [
    [span.from, first?.from ?? span.to],
    [first?.to ?? span.to, second?.from ?? span.to],
  ];
  for (const [from, to] of gaps) {
    for (const written of [name, bare]) {
      const found = text.slice(from, to).indexOf(written);
      if (found >= 0) return at(from + found, written.length);
    }
  }
  return null;
}

/** Where a term is highlighted: all of a variable or a constant, and only the functor of a compound. */
export function markOf(program: Program, id: number): Span | null {
  const term = program.terms[id];
  if (!term?.span) return null;
  return term.kind === 'compound'
    ? functorSpan(program.files[term.span.file].text, term, term.span)
    : term.span;
}

/** The highlights of some terms in one file. */
export const marksOf = (program: Program, terms: Iterable<number>, file: number): Span[] =>
  [...terms].map((id) => markOf(program, id)).filter((span): span is Span => span?.file === file);

/** As `marksOf`, but for the functors of heads: every clause in a slice has its own, so they only add noise. */
export function sliceMarks(program: Program, terms: Iterable<number>, file: number): Span[] {
  const isHeadFunctor = (term?: Term) =>
    term?.kind === 'compound' && program.clauses[term.clause].head.id === term.id;
  return marksOf(
    program,
    [...terms].filter((id) => !isHeadFunctor(program.terms[id])),
    file,
  );
}

export const lineAt = (file: SourceFile, offset: number): number => lastAtMost(lineStarts(file), offset) + 1;

export const lineCount = (file: SourceFile): number =>
  Math.max(1, lineStarts(file).length - (file.text.endsWith('\n') ? 1 : 0));
