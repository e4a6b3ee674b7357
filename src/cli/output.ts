/** Results go to standard output; warnings and errors to standard error. */
import { disk, rememberPath } from '../host/files.js';
import { type Diagnostic, WhittleError } from '../program/errors.js';
import type { Program } from '../program/program.js';
import { patchOf } from '../session/fix-files.js';
import type { Report } from '../session/view/blocks.js';
import { wantsColour } from '../ui/paint.js';
import { formatDiagnosis, formatDiagnostic } from '../ui/report.js';
import { status } from '../ui/status.js';

export const displayPath = disk.display;
export { rememberPath };

export function print(text: string): void {
  status(null);
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

export function warn(text: string): void {
  status(null);
  process.stderr.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  // JSON leaves these control characters bare, and a terminal would obey them.
  const escape = (char: string) => `\\u00${char.charCodeAt(0).toString(16)}`;
  print(JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, escape));
}

/** For standard error. */
const describeDiagnostic = (diagnostic: Diagnostic): string =>
  formatDiagnostic(diagnostic, { colour: wantsColour(process.stderr) });

export function printWarnings(warnings: Diagnostic[]): void {
  for (const warning of warnings) warn(describeDiagnostic(warning));
}

/** For standard output. */
export const diagnosisText = (diagnosis: Report, program: Program): string =>
  formatDiagnosis(diagnosis, program, {
    colour: wantsColour(process.stdout),
    width: process.stdout.columns || undefined,
  });

/** Prints the first fix as a patch, and the report on standard error. False if there is no fix. */
export function printPatch(diagnosis: Report, program: Program): boolean {
  warn(formatDiagnosis(diagnosis, program, { colour: wantsColour(process.stderr) }));
  const fix = diagnosis.repair?.fixes[0];
  if (!fix) warn('There is no fix to print.');
  else for (const diff of patchOf(disk, program, fix)) process.stdout.write(diff);
  return fix !== undefined;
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
