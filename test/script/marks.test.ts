import test from 'ava';
import { parseAt, parseMark } from '../../src/script/marks.js';

test('a mark is a variable and argument numbers', (t) => {
  t.deepEqual(parseMark('X'), { variable: 'X', path: [] });
  t.deepEqual(parseMark(' Größe.2.10 '), { variable: 'Größe', path: [2, 10] });
});

test('a position may name a file, with colons in it', (t) => {
  t.deepEqual(parseAt('3:14'), { line: 3, column: 14 });
  t.deepEqual(parseAt('C:\\my files\\p.pl:3:14'), { file: 'C:\\my files\\p.pl', line: 3, column: 14 });
});

for (const [parse, text, message, column] of [
  [parseMark, '', /a variable of the goal/, 1],
  [parseMark, 'x', /a variable of the goal/, 1],
  [parseMark, 'X.0', /counting from 1/, 3],
  [parseMark, 'X.1.', /argument number/, 5],
  [parseMark, 'X[1]', /nothing more/, 2],
  [parseAt, '12', /a colon and a column/, 3],
  [parseAt, 'p.pl:12', /FILE:LINE:COLUMN/, 1],
  [parseAt, 'p.pl:0:1', /line number/, 6],
]) {
  test(`${parse.name} refuses "${text}"`, (t) => {
    t.is(t.throws(() => parse(text), { name: 'WhittleError', message }).place.column, column);
  });
}
