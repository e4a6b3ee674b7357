/** Puts into words what is wrong with a program or a goal. */
import { WhittleError, type Diagnostic, type Place } from '../program/errors.js';
import { baseName } from '../program/files.js';
import { libraryOf } from '../program/libraries.js';
import { lineText, locate } from '../program/location.js';
import { nearest } from '../program/nearest.js';
import { indicatorOf, type Goal, type Program, type Skipped, type SourceFile } from '../program/program.js';
import { headNames, skippedFor } from '../program/skipped.js';
import type { EngineName } from './host.js';
import { offsetOf } from './decode-program.js';
import type { WireDiagnostic, WireSyntaxError } from './protocol.js';

const TYPOGRAPHIC = /[‘’“”„]/u;

function placeAt(file: SourceFile, offset: number): Place {
  const location = locate(file, Math.min(offset, file.text.trimEnd().length));
  return { ...location, text: lineText(file, location.line) };
}

/** Quotes pasted from a document are the likely cause of a syntax error in the text from `from` to `to`. */
function syntaxError(
  message: string,
  file: SourceFile,
  at: number,
  [from, to] = [0, file.text.length],
): Diagnostic {
  const code = file.text
    .slice(from, to)
    .replace(/%.*|'[^'\n]*'|"[^"\n]*"/g, (text) => ' '.repeat(text.length));
  const quote = TYPOGRAPHIC.exec(code);
  if (quote) return typographicQuote(file, from + quote.index);
  return { severity: 'error', message, place: placeAt(file, Math.max(from, at)) };
}

function typographicQuote(file: SourceFile, offset: number): Diagnostic {
  const quote = file.text[offset];
  const plain = '‘’'.includes(quote) ? "'" : '"';
  const message = `Syntax error. The typographic quote ${quote} is not a quote in Prolog: type ${plain} instead.`;
  return { severity: 'error', message, place: placeAt(file, offset) };
}

/** SWI-Prolog 10 reads text in typographic quotes as a compound term, which is seldom what was meant. */
export const quoteFaults = ({ terms, files }: Program, firstTerm = 0): Diagnostic[] =>
  terms.slice(firstTerm).flatMap((term) => {
    if (term.kind !== 'compound' || !term.span || !/^'?[‘“„][’”“]'?$/.test(term.name)) return [];
    const file = files[term.span.file];
    return TYPOGRAPHIC.test(file.text[term.span.from]) ? [typographicQuote(file, term.span.from)] : [];
  });

export function goalSyntaxError({ syntax, offset }: WireSyntaxError, goal: SourceFile): WhittleError {
  const { message, place } = syntaxError(syntax, goal, offsetOf(goal, offset));
  return new WhittleError(message, place);
}

const NO_PACKS =
  'The embedded engine has no packs, sockets, processes or library(time): try --engine native.';

/** What loading had to say, and the text that it passed over. */
export function loadFaults(
  diagnostics: WireDiagnostic[],
  files: SourceFile[],
  engine: EngineName,
): { warnings: Diagnostic[]; skipped: Skipped[] } {
  const skipped: Skipped[] = [];
  const warnings = diagnostics.map(({ severity, message, fault, line, offset, ...wire }) => {
    const index = files.findIndex(({ path }) => path === wire.file);
    const file = files[index];
    const said: Diagnostic = {
      severity,
      message: fault === 'library' && engine === 'embedded' ? `${message}. ${NO_PACKS}` : message,
      place: file && line !== null ? { file: file.path, line, text: lineText(file, line) } : null,
    };
    if (!file || !wire.skipped) return said;
    const [from, end] = wire.skipped.map((each) => offsetOf(file, each));
    const text = file.text.slice(from, end).trimEnd();
    const span = { file: index, from, to: from + text.length };
    const found =
      offset === null ? said : syntaxError(message, file, offsetOf(file, offset), [from, span.to]);
    skipped.push({ span, names: headNames(text), directive: /^[:?]-/.test(text), message: found.message });
    return found;
  });
  return { warnings, skipped };
}

/** Why a predicate that does not exist may be missing, or nothing. */
export function explainUnknown(program: Program, indicator: string): string {
  const [skipped] = skippedFor(program, indicator);
  if (!skipped) return suggestPredicate(program, indicator);
  const { file, line } = locate(program.files[skipped.span.file], skipped.span.from);
  const where = skipped.span.file === 0 ? `line ${line}` : `line ${line} of ${baseName(file)}`;
  return ` The text at ${where} was not loaded, and may be the cause.${suggestPredicate(program, indicator)}`;
}

/** "Did you mean...?" for a predicate that does not exist, or the library that has it, or nothing. */
function suggestPredicate(program: Program, indicator: string): string {
  const nameOf = (each: string): string => each.slice(0, each.lastIndexOf('/'));
  const own = program.predicates
    .filter(({ module }) => !module.startsWith('whittle_'))
    .map((each) => each.indicator);
  const names = [nameOf(indicator), ...nearest(nameOf(indicator), [...new Set(own.map(nameOf))])];
  const found = [...new Set(names)].flatMap((name) =>
    own.filter((each) => nameOf(each) === name && each !== indicator),
  );
  if (found.length > 0) return ` Did you mean ${found.slice(0, 3).join(' or ')}?`;
  const library = libraryOf(indicator);
  return library ? ` library(${library}) has one of that name, but is not loaded.` : '';
}

export function unknownPredicate(program: Program, { term }: Goal, engine: EngineName): WhittleError {
  const indicator = indicatorOf(term);
  const place = term.span && placeAt(program.files[term.span.file], term.span.from);
  const advice =
    engine === 'embedded' && needsNative(`existence_error(procedure,${indicator})`)
      ? ' The embedded engine lacks it: try --engine native.'
      : explainUnknown(program, indicator);
  return new WhittleError(`There is no predicate ${indicator}.${advice}`, place);
}

/** Predicates that a native SWI-Prolog has, and the embedded one lacks. */
const NATIVE_ONLY =
  /^existence_error\((procedure,([\w$']+:)?(call_with_time_limit|alarm|thread_\w+|concurrent\w*|first_solution|process_\w+|shell|tcp_\w+|http_\w+)\/|source_sink,library)/;

export const needsNative = (error: string): boolean => NATIVE_ONLY.test(error);
