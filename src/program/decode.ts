/** Turns a file, as people save it, into text with `\n` line ends. */
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { WhittleError } from './errors.js';

export const MAX_SOURCE_BYTES = 16 * 1024 * 1024;

/** UTF-32 comes first, as its little-endian mark starts with that of UTF-16. */
const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf32le', [0xff, 0xfe, 0, 0]],
  ['utf32be', [0, 0, 0xfe, 0xff]],
  ['utf16le', [0xff, 0xfe]],
  ['utf16be', [0xfe, 0xff]],
  ['utf8', [0xef, 0xbb, 0xbf]],
];

const LATIN_1_DIRECTIVE = /(?:^|[\r\n])[ \t]*:-\s*encoding\(\s*'?(?:iso_latin_1|octet|iso-8859-1)'?\s*\)/i;

/** Refuses a file by its size alone, so that it need not be read. */
export function checkSourceSize(bytes: number, path: string): void {
  if (bytes <= MAX_SOURCE_BYTES) return;
  const limit = MAX_SOURCE_BYTES / 1024 / 1024;
  throw new WhittleError(`This file has ${bytes} bytes, and Whittle reads files of up to ${limit} MB.`, {
    file: path,
  });
}

/**
 * A byte order mark decides the encoding, then the zero bytes of UTF-16, then `:- encoding/1`. Otherwise the
 * text is UTF-8 where it can be, and Windows-1252 (which has all of Latin-1's letters) where it cannot.
 */
export function decodeSource(bytes: Uint8Array, path: string): string {
  checkSourceSize(bytes.length, path);
  const text = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), path);
  if (isBinary(text)) throw new WhittleError('This is a binary file, not text.', { file: path });
  return text.replace(/^\uFEFF+/, '').replace(/\r\r?\n|\r/g, '\n');
}

function decode(bytes: Buffer, path: string): string {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  const encoding = marked?.[0] ?? unmarkedUtf16(bytes);
  if (encoding === 'utf8') return decodeNarrow(bytes.subarray(3));
  if (encoding) {
    if (bytes.length % 2 === 0) return iconv.decode(bytes, encoding);
    throw new WhittleError('This file ends in the middle of a character: it may be cut short.', {
      file: path,
    });
  }
  const latin1 = bytes.toString('latin1');
  return LATIN_1_DIRECTIVE.test(latin1) ? latin1 : decodeNarrow(bytes);
}

/** Prolog's punctuation is ASCII, so in UTF-16 many of the high bytes are zero, and few of the low ones. */
function unmarkedUtf16(bytes: Buffer): string | null {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, at) => byte === 0 && zeros[at % 2]++);
  const [even, odd] = zeros;
  if (Math.max(even, odd) * 10 <= sample.length) return null;
  if (odd > even * 4) return 'utf16le';
  return even > odd * 4 ? 'utf16be' : null;
}

/** Goes line by line, so that one line pasted from elsewhere does not garble the rest of a UTF-8 file. */
function decodeNarrow(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes.toString('latin1').replace(/[^\r\n]+/g, (line) => {
    if (!/[\x80-\xff]/.test(line)) return line;
    const raw = Buffer.from(line, 'latin1');
    return isUtf8(raw) ? raw.toString('utf8') : iconv.decode(raw, 'windows-1252');
  });
}

/** An escape or a bell can stand in an atom, so a few control characters do not make a file binary. */
function isBinary(text: string): boolean {
  if (text.includes('\0')) return true;
  const sample = [...text.slice(0, 4096)];
  const controls = sample.filter((char) => char < ' ' && !'\x07\b\t\n\v\f\r\x1a\x1b'.includes(char)).length;
  return controls > 4 && controls * 20 > sample.length;
}
