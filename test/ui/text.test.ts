import test from 'ava';
import fc from 'fast-check';
import { lineWidth, piece, plainText, wrapLine } from '../../src/session/view/styled.js';
import { clip, expandTabs, pad, printable, widthOf } from '../../src/session/view/text.js';
import { toText } from '../../src/ui/paint.js';

const anyText = fc.string({ unit: fc.constantFrom(...'ab ,\t\n\x1b\x9b\u202e漢é😀', '👨‍👩‍👧', 'e\u0301') });

test('what a terminal would act on is shown as an escape', (t) => {
  t.is(printable('\x1b[2J\x07\x9b\r\n'), '\\e[2J\\x7\\\\x9B\\\\r\\n');
  t.is(printable('a\u202eb\u2066c\ud800'), 'a\\x202E\\b\\x2066\\c\\xD800\\');
  t.is(printable('größe 漢 👨‍👩‍👧'), 'größe 漢 👨‍👩‍👧');
});

test('a tab goes to the next stop, after wide characters too', (t) => {
  t.is(expandTabs('漢\tx\ty'), '漢      x       y');
  t.is(expandTabs('\tx', 5), '   x');
});

test('clipping never splits a character', (t) => {
  t.is(clip('漢字漢字', 6), '漢字…');
  t.is(clip('👨‍👩‍👧👨‍👩‍👧👨‍👩‍👧', 5), '👨‍👩‍👧👨‍👩‍👧…');
  t.is(clip('abc', 3), 'abc');
  t.is(clip('abc', 0), '');
});

test('padded text is printable and exactly as wide as asked', (t) => {
  const property = fc.property(anyText, fc.nat(30), (text, width) => {
    const padded = pad(text, width);
    t.is(widthOf(padded), width);
    t.is(printable(padded), padded);
  });
  fc.assert(property, { seed: 1 });
});

test('wrapping keeps within the width and loses only spaces', (t) => {
  const property = fc.property(anyText, fc.integer({ min: 4, max: 20 }), (text, width) => {
    const lines = wrapLine([piece(text)], width, 1);
    t.true(lines.every((line) => lineWidth(line) <= width));
    t.is(lines.map(plainText).join('').replaceAll(' ', ''), printable(text).replaceAll(' ', ''));
  });
  fc.assert(property, { seed: 2 });
});

test('colour is written only when it is asked for', (t) => {
  const lines = [[piece('no', 'good'), piece(' ')]];
  t.is(toText(lines), 'no');
  t.is(toText(lines, true), '\x1b[32mno\x1b[0m');
});
