/** Edits a file's bytes. A line that an edit does not touch keeps its own, and a new line takes after its neighbour. */
import { decodeSource, WINDOWS_1252 } from '../decode.js';
import { WhittleError } from '../errors.js';
import type { SourceFile } from '../program.js';
import { applyEdits, type Splice } from './edit.js';
import { hunksOf, lineEdits, linesOf } from './lines.js';

type Bytes = number[];
type Encoding = (text: string) => Bytes;

const codePoints = (text: string): number[] => [...text].map((char) => char.codePointAt(0)!);
const codeUnits = (text: string): number[] =>
  Array.from({ length: text.length }, (_, at) => text.charCodeAt(at));

const wide =
  (size: 2 | 4, order: 'le' | 'be'): Encoding =>
  (text) =>
    (size === 2 ? codeUnits : codePoints)(text).flatMap((code) =>
      Array.from({ length: size }, (_, at) => (code >>> (8 * (order === 'le' ? at : size - 1 - at))) & 0xff),
    );

const utf8: Encoding = (text) => [...new TextEncoder().encode(text)];
const windows1252: Encoding = (text) =>
  [...text].map((char) =>
    WINDOWS_1252.includes(char) ? 0x80 + WINDOWS_1252.indexOf(char) : char.codePointAt(0)!,
  );

/** A file of narrow characters can have lines in each of these. */
const NARROW = [utf8, windows1252, codePoints];
const SCHEMES = [
  ...NARROW.map((each) => [each]),
  NARROW,
  ...([2, 4] as const).flatMap((size) => [[wide(size, 'le')], [wide(size, 'be')]]),
];
const LINE_ENDS = ['\r\r\n', '\r\n', '\n', '\r'];

interface RawLine {
  bytes: Bytes;
  encode: Encoding;
  end: string;
}

/** The byte order mark and the lines, if these encodings turn the text into the bytes. */
function laidOut(
  bytes: Uint8Array,
  text: string,
  encodings: Encoding[],
): { mark: Bytes; lines: RawLine[] } | null {
  let at = 0;
  const take = (part: Bytes): boolean =>
    part.every((byte, index) => bytes[at + index] === byte) && (at += part.length) >= 0;
  while (take(encodings[0]('\uFEFF')));
  const mark = [...bytes.subarray(0, at)];
  const lines: RawLine[] = [];
  for (const line of linesOf(text)) {
    const start = at;
    const ways = encodings.flatMap((encode) =>
      (line.endsWith('\n') ? LINE_ENDS : ['']).map((end) => ({ encode, end })),
    );
    const way = ways.find(({ encode, end }) => take(encode(line.replace('\n', end))));
    if (!way) return null;
    lines.push({ ...way, bytes: [...bytes.subarray(start, at)] });
  }
  return at === bytes.length ? { mark, lines } : null;
}

function edited(bytes: Uint8Array, file: SourceFile, splices: Splice[]) {
  const refuse = (why: string): WhittleError =>
    new WhittleError(`${why}, so it is left alone.`, { file: file.path });
  if (decodeSource(bytes, file.path) !== file.text) throw refuse('This file has changed since it was loaded');
  const layout = SCHEMES.reduce<ReturnType<typeof laidOut>>(
    (found, each) => found ?? laidOut(bytes, file.text, each),
    null,
  );
  if (!layout) throw refuse('The encoding of this file cannot be kept');
  const { mark, lines } = layout;
  const old = lines.map((line) => line.bytes);
  const edits = lineEdits(file, splices).map(({ first, removed, added }) => {
    const { encode, end } = lines[Math.min(first, lines.length - 1)];
    const ending = end || lines[0].end || '\n';
    return {
      first,
      removed: old.slice(first, first + removed.length),
      added: added.map((line) => encode(line.replace('\n', ending))),
    };
  });
  const all = edits.reduceRight(
    (done, { first, removed, added }) => done.toSpliced(first, removed.length, ...added),
    old,
  );
  const result = Uint8Array.from([mark, ...all].flat());
  if (decodeSource(result, file.path) !== applyEdits(file.text, splices))
    throw refuse('The fix cannot be written in the encoding of this file');
  return {
    result,
    mark,
    all,
    old,
    edits,
    isNarrow: lines.every(({ encode, end }) => NARROW.includes(encode) && end !== '\r'),
  };
}

/** Throws if the bytes are no longer those of `file`. */
export const editBytes = (bytes: Uint8Array, file: SourceFile, splices: Splice[]): Uint8Array =>
  edited(bytes, file, splices).result;

const CONTEXT = 3;

/** A unified diff that `git apply` takes. It is bytes, as its lines must be those of the file. */
export function unifiedDiff(
  bytes: Uint8Array,
  file: SourceFile,
  splices: Splice[],
  name: string,
): Uint8Array {
  const { mark, old, all, edits, isNarrow } = edited(bytes, file, splices);
  if (!isNarrow)
    throw new WhittleError('A patch cannot hold the encoding or the line ends of this file.', {
      file: file.path,
    });
  // The mark is part of the first line, whichever that is.
  if (mark.length > 0 && edits[0].first === 0 && edits[0].removed.length * edits[0].added.length === 0)
    edits[0] = {
      first: 0,
      removed: old.slice(0, edits[0].removed.length + 1),
      added: all.slice(0, edits[0].added.length + 1),
    };
  const named = (side: string): string =>
    /["\\\p{Cc}]/u.test(name) ? JSON.stringify(side + name) : `${side}${name}\t`;
  let shift = 0;
  const hunks = hunksOf(old, edits, CONTEXT).flatMap((rows) => {
    const [before, after] = ['+', '-'].map((other) => rows.filter(({ sign }) => sign !== other));
    const start = before[0].line;
    const header = `@@ -${start},${before.length} +${start + shift},${after.length} @@\n`;
    shift += after.length - before.length;
    const body = rows.flatMap(({ sign, line, text }) => [
      ...utf8(sign),
      ...(line === 1 ? mark : []),
      ...text,
      ...(text.at(-1) === 0x0a ? [] : utf8('\n\\ No newline at end of file\n')),
    ]);
    return [...utf8(header), ...body];
  });
  return Uint8Array.from([...utf8(`--- ${named('a/')}\n+++ ${named('b/')}\n`), ...hunks]);
}
