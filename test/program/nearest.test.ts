import test from 'ava';
import { didYouMean, nearest } from '../../src/program/nearest.js';

test('near names come best first', (t) => {
  t.deepEqual(nearest('insert/2', ['append/3', 'inserts/2', 'insert/3']), ['insert/3', 'inserts/2']);
  t.deepEqual(nearest('isrot/2', ['isort/2', 'insert/3']), ['isort/2']);
  t.deepEqual(nearest('sorted', ['Xs', 'Sorted']), ['Sorted']);
});

test('names with nothing in common are not near', (t) => {
  t.deepEqual(nearest('p/1', ['q/1', 'length/2']), []);
  t.is(didYouMean('zebra', ['isort']), '');
});
