import test from 'ava';
import iconv from 'iconv-lite';
import { decodeSource, MAX_SOURCE_BYTES } from '../../src/program/decode.js';

const western = "price('café “crème”', '3 €').\n\tp.\n";
const wide = "name('漢字 😀').\n";
const decode = (bytes) => decodeSource(bytes, 'p.pl');

for (const encoding of ['utf8', 'utf16le', 'utf16be'])
  for (const addBOM of [true, false])
    test(`${encoding} ${addBOM ? 'with' : 'without'} a byte order mark`, (t) => {
      t.is(decode(iconv.encode(western + wide, encoding, { addBOM })), western + wide);
    });

test('Windows-1252 and Latin-1', (t) => {
  t.is(decode(iconv.encode(western, 'windows-1252')), western);
  t.is(decode(Buffer.from('größe.', 'latin1')), 'größe.');
});

test('one Latin-1 line does not garble a UTF-8 file', (t) => {
  t.is(decode(Buffer.concat([Buffer.from('% é\n', 'latin1'), Buffer.from(wide)])), `% é\n${wide}`);
});

test('a declared encoding is obeyed, unless it is commented out', (t) => {
  t.is(decode(Buffer.from(':- encoding(iso_latin_1).\né')), ':- encoding(iso_latin_1).\nÃ©');
  t.is(decode(Buffer.from('% :- encoding(iso_latin_1).\né')), '% :- encoding(iso_latin_1).\né');
});

test('every line end becomes a newline', (t) => {
  t.is(decode(Buffer.from('a.\r\nb.\rc.\nd.')), 'a.\nb.\nc.\nd.');
});

test('an empty file and an escape in an atom are text', (t) => {
  t.is(decode(new Uint8Array()), '');
  t.is(decode(Buffer.from("p('\x1b[2J').")), "p('\x1b[2J').");
});

test('binary, cut and huge files are refused', (t) => {
  const png = Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489ff', 'hex');
  t.is(t.throws(() => decode(png), { message: /binary file/ }).place.file, 'p.pl');
  t.throws(() => decode(Buffer.from([0xff, 0xfe, 0x61, 0, 0x2e])), { message: /cut short/ });
  t.throws(() => decode(new Uint8Array(MAX_SOURCE_BYTES + 1)), { message: /up to 16 MB/ });
});
