import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { load } from '../../src/host/node.js';
import { applyEdit, EDIT_KINDS } from '../../src/measure/mutant.js';
import { mutantsOf, sampleMutants } from '../../src/measure/mutate.js';
import { seeded } from '../../src/measure/random.js';
import { startOf } from '../../src/program/location.js';

const file = fileURLToPath(new URL('fixtures/sample.pl', import.meta.url));
const text = readFileSync(file, 'utf8');
let loaded = await load(file);
const mutants = mutantsOf(loaded.program);
test.after.always(() => loaded.close());

const editedLines = (kind, line) =>
  mutants
    .filter((mutant) => mutant.kind === kind && mutant.at.line === line)
    .map((mutant) => applyEdit(text, mutant).split('\n')[line - 1].trim());

test('a number moves by one, and an atom becomes one that is written in the same place', (t) => {
  t.deepEqual(editedLines('constant', 3), [
    'size(N, large) :- N < 10, !.',
    'size(N, small) :- N < 11, !.',
    'size(N, small) :- N < 9, !.',
  ]);
  t.deepEqual(editedLines('constant', 12), ['pair(b-1).', "pair('😀'-2).", "pair('😀'-0)."]);
});

test('a new token does not run into its neighbours', (t) => {
  t.deepEqual(editedLines('constant', 10), ['Sum is Rest-X*1.', 'Sum is Rest-X* -1.']);
});

test('an operator becomes one that it is confused with, but a pair stays a pair', (t) => {
  t.deepEqual(editedLines('operator', 3), ['size(N, small) :- N =< 10, !.', 'size(N, small) :- N > 10, !.']);
  t.deepEqual(editedLines('operator', 13), []);
});

test('a variable becomes another of its clause, or is misspelt', (t) => {
  t.deepEqual(editedLines('variable', 9), ['X),', 'Xs),', 'Sum),', 'Restx),']);
});

test('arguments change places', (t) => {
  t.deepEqual(editedLines('argument-order', 6), ['total(0, []).']);
});

test('a dropped goal leaves one that does nothing, in a grammar rule too', (t) => {
  t.deepEqual(editedLines('drop-goal', 15), [
    'greeting(Name) --> [], name_of(Name), { atom(Name) }, !.',
    'greeting(Name) --> "hi", [], { atom(Name) }, !.',
    'greeting(Name) --> "hi", name_of(Name), { true }, !.',
  ]);
  t.deepEqual(editedLines('drop-goal', 19), ['forget(X) :- true.']);
});

test('a cut is taken out or put in', (t) => {
  t.deepEqual(editedLines('cut', 3), ['size(N, small) :- N < 10, true.']);
  t.deepEqual(editedLines('cut', 6), ['total([], 0) :- !.']);
  t.deepEqual(editedLines('cut', 4), []);
});

test('a mutant knows its clause', (t) => {
  const mutant = mutants.find((each) => each.before === 'is');
  t.like(mutant, { file, line: 7, predicate: 'total/2', after: '=', at: { line: 10, column: 9 } });
});

test('mutants load, with every other clause on its old line', async (t) => {
  const lines = ({ program }) =>
    program.clauses.filter((each) => each.origin === 'source').map((each) => startOf(program, each).line);
  const original = lines(loaded);
  for (const mutant of sampleMutants(mutants, 40, seeded(1, 'test'))) {
    loaded = await loaded.reload({ sources: { [file]: applyEdit(text, mutant) } });
    const kept = original.filter((line) => mutant.kind !== 'drop-clause' || line !== mutant.line);
    t.deepEqual(lines(loaded), kept, JSON.stringify(mutant));
  }
});

test('a sample follows its seed, and draws from every kind of edit', (t) => {
  const sample = (count, seed) => sampleMutants(mutants, count, seeded(seed, 'test'));
  t.deepEqual(sample(7, 1), sample(20, 1).slice(0, 7));
  t.notDeepEqual(sample(7, 1), sample(7, 2));
  t.is(new Set(sample(7, 1).map((each) => each.kind)).size, EDIT_KINDS.length);
  t.is(new Set(sample(10_000, 1)).size, mutants.length);
});
