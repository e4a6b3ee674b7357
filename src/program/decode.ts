/** Turns a file, as people save it, into text with `\n` line ends. */
import { WhittleError } from './errors.js';

export const MAX_SOURCE_BYTES = 16 * 1024 * 1024;

/** UTF-32 comes first, as its little-endian mark starts with that of UTF-16. */
const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
];

/** Where it differs from Latin-1: 0x80 to 0x9f. Some releases of Node decode these wrongly. */
export const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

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
  const text = decode(bytes, path);
  if (isBinary(text)) throw new WhittleError('This is a binary file, not text.', { file: path });
  return text.replace(/^\uFEFF+/, '').replace(/\r\r?\n|\r/g, '\n');
}

function decode(bytes: Uint8Array, path: string): string {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  const encoding = marked?.[0] ?? unmarkedUtf16(bytes);
  if (encoding === 'utf-8') return decodeNarrow(bytes.subarray(3));
  if (!encoding) {
    const raw = latin1(bytes);
    return LATIN_1_DIRECTIVE.test(raw) ? raw : decodeNarrow(bytes);
  }
  const wide = encoding.startsWith('utf-32');
  if (bytes.length % (wide ? 4 : 2) !== 0)
    throw new WhittleError('This file ends in the middle of a character: it may be cut short.', {
      file: path,
    });
  return wide ? utf32(bytes, encoding.endsWith('le')) : new TextDecoder(encoding).decode(bytes);
}

/** Prolog's punctuation is ASCII, so in UTF-16 many of the high bytes are zero, and few of the low ones. */
function unmarkedUtf16(bytes: Uint8Array): string | null {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, at) => byte === 0 && zeros[at % 2]++);
  const [even, odd] = zeros;
  if (Math.max(even, odd) * 10 <= sample.length) return null;
  if (odd > even * 4) return 'utf-16le';
  return even > odd * 4 ? 'utf-16be' : null;
}

/** Goes line by line, so that one line pasted from elsewhere does not garble the rest of a UTF-8 file. */
function decodeNarrow(bytes: Uint8Array): string {
  const decodeLine = (line: string, at: number): string =>
    utf8(bytes.subarray(at, at + line.length)) ??
    line.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
  return utf8(bytes) ?? latin1(bytes).replace(/[^\r\n]+/g, decodeLine);
}

const STRICT_UTF_8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

function utf8(bytes: Uint8Array): string | null {
  try {
    return STRICT_UTF_8.decode(bytes);
  } catch {
    return null;
  }
}

const latin1 = (bytes: Uint8Array): string => new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));

function utf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length / 4 }, (_, index) => {
    const code = view.getUint32(4 * index, littleEndian);
    return code > 0x10ffff ? '\uFFFD' : String.fromCodePoint(code);
  }).join('');
}

/** A few control characters do not make a file binary, nor do zero bytes that pad its last line. */
function isBinary(text: string): boolean {
  const sample = [...text.slice(0, 4096).replace(/(?<=[.\n])\0+$/, '')];
  const controls = sample.filter((char) => char < ' ' && !'\x07\b\t\n\v\f\r\x1a\x1b'.includes(char)).length;
  return controls > 4 && controls * 20 > sample.length;
}
