/** Puts into words what is wrong with a program or a goal. */
import { WhittleError, type Diagnostic, type Place } from '../program/errors.js';
import { lineText, locate } from '../program/location.js';
import { nearest } from '../program/nearest.js';
import { indicatorOf, type Goal, type Program, type SourceFile } from '../program/program.js';
import type { EngineName } from './host.js';
import { offsetOf } from './decode-program.js';
import type { WireDiagnostic, WireSyntaxError } from './protocol.js';

const TYPOGRAPHIC = /[‘’“”„]/u;

function placeAt(file: SourceFile, offset: number): Place {
  const location = locate(file, Math.min(offset, file.text.trimEnd().length));
  return { ...location, text: lineText(file, location.line) };
}

/** Quotes pasted from a document are the likely cause of a syntax error near them. */
function syntaxError(message: string, file: SourceFile, offset: number): WhittleError {
  const place = placeAt(file, offset);
  const lineEnd = file.text.indexOf('\n', offset);
  const clauseStart = file.text.slice(0, offset).search(/(?:^|\.\s*\n)(?:(?!\.\s*\n)[^])*$/);
  const near = file.text.slice(Math.max(0, clauseStart), lineEnd < 0 ? undefined : lineEnd);
  const quote = TYPOGRAPHIC.exec(near.replace(/%.*/g, (comment) => ' '.repeat(comment.length)));
  if (!quote) return new WhittleError(message, place);
  return typographicQuote(message, file, Math.max(0, clauseStart) + quote.index);
}

function typographicQuote(message: string, file: SourceFile, offset: number): WhittleError {
  const quote = file.text[offset];
  const plain = '‘’'.includes(quote) ? "'" : '"';
  return new WhittleError(
    `${message}. The typographic quote ${quote} is not a quote in Prolog: type ${plain} instead.`,
    placeAt(file, offset),
  );
}

/** SWI-Prolog 10 reads text in typographic quotes as a compound term, which is seldom what was meant. */
export function checkQuotes({ terms, files }: Program, firstTerm = 0): void {
  for (const term of terms.slice(firstTerm)) {
    if (term.kind !== 'compound' || !term.span || !/^'?[‘“„][’”“]'?$/.test(term.name)) continue;
    const file = files[term.span.file];
    if (TYPOGRAPHIC.test(file.text[term.span.from]))
      throw typographicQuote('Syntax error', file, term.span.from);
  }
}

export const goalSyntaxError = ({ syntax, offset }: WireSyntaxError, goal: SourceFile): WhittleError =>
  syntaxError(syntax, goal, offsetOf(goal, offset));

/** The warnings of a load. Throws if the program is not fit to run. */
export function checkLoad(
  diagnostics: WireDiagnostic[],
  files: SourceFile[],
  engine: EngineName,
): Diagnostic[] {
  return diagnostics.map(({ severity, message, fault, file: path, line, offset }) => {
    const file = files.find((each) => each.path === path);
    if (fault === 'syntax' && file && offset !== null)
      throw syntaxError(message, file, offsetOf(file, offset));
    const place = file && line !== null ? { file: file.path, line, text: lineText(file, line) } : null;
    if (fault === 'library' && engine === 'embedded') {
      const advice =
        'The embedded engine has no packs, sockets, processes or library(time): try --engine native.';
      throw new WhittleError(`${message}. ${advice}`, place);
    }
    if (fault && fault !== 'halt') throw new WhittleError(message, place);
    return { severity, message, place };
  });
}

/** "Did you mean...?" for a predicate that does not exist, or nothing. */
export function suggestPredicate(program: Program, indicator: string): string {
  const nameOf = (each: string): string => each.slice(0, each.lastIndexOf('/'));
  const own = program.predicates
    .filter(({ module }) => !module.startsWith('whittle_'))
    .map((each) => each.indicator);
  const names = [nameOf(indicator), ...nearest(nameOf(indicator), [...new Set(own.map(nameOf))])];
  const found = [...new Set(names)].flatMap((name) =>
    own.filter((each) => nameOf(each) === name && each !== indicator),
  );
  return found.length > 0 ? ` Did you mean ${found.slice(0, 3).join(' or ')}?` : '';
}

export function unknownPredicate(program: Program, { term }: Goal, engine: EngineName): WhittleError {
  const indicator = indicatorOf(term);
  const place = term.span && placeAt(program.files[term.span.file], term.span.from);
  const advice =
    engine === 'embedded' && needsNative(`existence_error(procedure,${indicator})`)
      ? ' The embedded engine lacks it: try --engine native.'
      : suggestPredicate(program, indicator);
  return new WhittleError(`There is no predicate ${indicator}.${advice}`, place);
}

/** Predicates that a native SWI-Prolog has, and the embedded one lacks. */
const NATIVE_ONLY =
  /^existence_error\((procedure,([\w$']+:)?(call_with_time_limit|alarm|thread_\w+|concurrent\w*|first_solution|process_\w+|shell|tcp_\w+|http_\w+)\/|source_sink,library)/;

export const needsNative = (error: string): boolean => NATIVE_ONLY.test(error);
