import test from 'ava';
import { fitSegments, segmentsOf } from '../../../src/session/view/label.js';

const MODES = ['inherited', 'synthesized', 'dual'];
const annotated = (label, arity) =>
  segmentsOf(label, MODES.slice(0, arity), true)
    .map(({ text }) => text)
    .join('');

test('commas and brackets inside an argument do not end it', (t) => {
  t.is(annotated(`'p('(f(a,b),'x\\',)',"y,]")`, 3), `'p('(↓f(a,b),↑'x\\',)',↕"y,]")`);
});

test('a call that was cut short still shows every annotation', (t) => {
  t.is(annotated('p([1,2,…', 3), 'p(↓[1,2,…,↑…,↕…)');
});

test('a call that is written as an operator has its annotations after it', (t) => {
  t.is(annotated('f(a)+g(b)', 2), 'f(a)+g(b) ↓↑');
  t.is(annotated('main', 0), 'main');
});

test('a long argument is cut to leave room for the others', (t) => {
  const fitted = fitSegments(segmentsOf('sum([1,2,3,4,5,6,7,8,9],45)', MODES.slice(0, 2), true), 18);
  t.is(fitted.map(({ text }) => text).join(''), 'sum(↓[1,2,3,…,↑45)');
});
