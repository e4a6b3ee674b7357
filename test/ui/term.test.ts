import test from 'ava';
import fc from 'fast-check';
import { lineWidth, plainText } from '../../src/session/view/styled.js';
import { foldTerm, partsOf, pathOf, stepsOf, wholeTerm } from '../../src/session/view/term.js';

const atom = (text) => ({ kind: 'atomic', text: String(text) });
const list = (items, tail = null) => ({ kind: 'list', items, tail });
const term = (name, args, operator = null, brackets = false) => ({
  kind: 'compound',
  name,
  args,
  operator,
  brackets,
});
const numbers = (length) => list(Array.from({ length }, (_, index) => atom(index + 1)));
const fold = (...args) => plainText(foldTerm(...args));
const whole = (value) => plainText(wholeTerm(value));

test('operators are written so that they read back', (t) => {
  t.is(whole(term('-', [atom(1), atom(-1)], 'infix')), '1- -1');
  t.is(whole(term('mod', [atom('a'), atom(2)], 'infix')), 'a mod 2');
  t.is(whole(term('*', [term('+', [atom(1), atom(2)], 'infix', true), atom(3)], 'infix')), '(1+2)*3');
  t.is(whole(term('-', [atom(1)], 'prefix')), '- 1');
  t.is(whole(term('{}', [term("','", [atom('a'), atom('b')], 'infix')], 'braces')), '{a,b}');
  t.is(whole(list([atom('a')], { kind: 'var', name: 'T' })), '[a|T]');
});

test('a long list folds around the mark', (t) => {
  t.is(fold(numbers(100), 24), '[1,2,3,4,5,6,7,…93 more]');
  t.is(fold(numbers(100), 36, [49]), '[…47 more,48,49,«50»,51,52,…48 more]');
  t.is(fold(numbers(5), 11), '[1,2,3,4,5]');
});

test('a deep term folds below, and scrolls to a deep mark', (t) => {
  let deep = atom(0);
  for (let depth = 0; depth < 50; depth++) deep = term('s', [deep]);
  t.is(fold(deep, 13), 's(s(s(s(…))))');
  t.is(fold(deep, 16, Array(50).fill(0)), '…s(s(«0»)))))))…');
});

test('an item of a list has the path of its cell', (t) => {
  const value = term('f', [list([atom('a'), term('g', [atom('b')])], { kind: 'var', name: 'T' })]);
  t.deepEqual(pathOf(value, [0, 1, 0]), [1, 2, 1, 1]);
  t.deepEqual(pathOf(value, [0, 2]), [1, 2, 2]);
  t.is(stepsOf(value, [2]), null);
  t.is(stepsOf(value, [1, 3]), null);
  t.is(stepsOf(numbers(2), [2, 2, 1]), null);
});

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('a', '漢字', 12345).map(atom),
    fc.array(tie('value'), { minLength: 1, maxLength: 3 }).map((args) => term('f', args)),
    fc.array(tie('value'), { maxLength: 8 }).map((items) => list(items)),
  ),
}));

test('any part can be marked: it stays in view, and its path leads back to it', (t) => {
  const property = fc.property(
    value,
    fc.array(fc.nat()),
    fc.integer({ min: 12, max: 60 }),
    (top, picks, width) => {
      const steps = [];
      for (let part = top; steps.length < picks.length && partsOf(part).length > 0;) {
        steps.push(picks[steps.length] % partsOf(part).length);
        part = partsOf(part)[steps.at(-1)];
      }
      const line = foldTerm(top, width, steps);
      t.true(lineWidth(line) <= width);
      t.true(plainText(line).includes('«'));
      t.deepEqual(stepsOf(top, pathOf(top, steps)), steps);
    },
  );
  fc.assert(property, { seed: 3 });
});
