/** Results go to standard output; warnings and errors to standard error. */
import { isAbsolute, relative, resolve, sep } from 'node:path';
import stringWidth from 'string-width';
import { type Diagnostic, type Place, WhittleError } from '../program/errors.js';
import { printable } from '../ui/text.js';

/** How much of a long source line is shown on each side of a fault, in characters. */
const CONTEXT = 60;

const spellings = new Map<string, string>();

/** Has `displayPath` give this path back as the user wrote it. */
export function rememberPath(given: string): void {
  spellings.set(resolve(given), given);
}

/** A path as the user gave it, or else relative to the working directory. */
export function displayPath(path: string): string {
  if (!isAbsolute(path)) return path;
  const near = relative(process.cwd(), path) || '.';
  return spellings.get(path) ?? (near.startsWith(`..${sep}..${sep}..${sep}`) ? path : near);
}

export function print(text: string): void {
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  // JSON leaves these control characters bare, and a terminal would obey them.
  const escape = (char: string) => `\\u00${char.charCodeAt(0).toString(16)}`;
  print(JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, escape));
}

export const printableLines = (text: string): string =>
  text
    .split('\n')
    .map((line) => printable(line))
    .join('\n');

/** `file:line:column: severity: message`, as editors read it, over the source line. */
export function describeDiagnostic({ severity, message, place }: Diagnostic): string {
  const where = place
    ? [displayPath(place.file), place.line, place.line && place.column].filter(Boolean).join(':')
    : 'whittle';
  return [printableLines(`${where}: ${severity}: ${message}`), ...(place ? excerpt(place) : [])].join('\n');
}

function excerpt({ text, column }: Place): string[] {
  if (!text?.trim()) return [];
  const chars = [...text.replaceAll('\t', ' ')];
  const at = Math.min((column ?? 1) - 1, chars.length);
  const before = printable((at > CONTEXT ? '...' : '') + chars.slice(Math.max(0, at - CONTEXT), at).join(''));
  const end = Math.max(at, CONTEXT) + CONTEXT;
  const after = printable(chars.slice(at, end).join('') + (end < chars.length ? '...' : ''));
  const line = `    ${before}${after}`;
  return column ? [line, `    ${' '.repeat(stringWidth(before))}^`] : [line];
}

function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof WhittleError) return { severity: 'error', message: error.message, place: error.place };
  const cause = error instanceof Error ? error.message : String(error);
  const detail =
    process.env.WHITTLE_DEBUG && error instanceof Error
      ? `\n${error.stack}`
      : '\nThis is a bug in Whittle. Set WHITTLE_DEBUG=1 to see where it happened.';
  return { severity: 'error', message: cause + detail, place: null };
}

export const describeError = (error: unknown): string => describeDiagnostic(diagnosticOf(error));

export function errorJson(error: unknown) {
  const { message, place } = diagnosticOf(error);
  return { message, ...(place && { ...place, file: displayPath(place.file) }) };
}
