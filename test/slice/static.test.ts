import test from 'ava';
import { parseEntry, reachableClauses, staticSlice } from '../../src/slice/index.js';
import { at, marked, markedLines, sharedEngine } from './support.js';

const load = sharedEngine(test);

async function slicer(source) {
  const { program } = await load(source);
  const terms = (line, column, { entry, ...options }: { entry?: string } = {}) =>
    staticSlice(program, [at(program, line, column)], {
      ...options,
      entry: entry && parseEntry(program, entry),
    });
  return {
    program,
    text: (...args) => marked(program, terms(...args)),
    lines: (...args) => markedLines(program, terms(...args)),
  };
}

test.serial('a value leaves a predicate by the call that it came in by', async (t) => {
  const { text } = await slicer(['p(A,B) :- id(1,A), id(2,B).', 'id(X,Y) :- same(X,Y).', 'same(Z,Z).']);
  for (const undirected of [false, true])
    t.deepEqual(text(1, 3, { undirected }), ['1: A 1 A', '2: X Y X Y', '3: Z Z']);
  t.is(text(1, 3, { undirected: true, context: false })[0], '1: A B 1 A 2 B');
  t.is(text(3, 6, { undirected: true })[0], '1: A B 1 A 2 B');
});

test.serial('context holds through recursion', async (t) => {
  const { text } = await slicer([
    'p(A,B) :- last_of([1],A), last_of([2],B).',
    'last_of([X],X).',
    'last_of([_|T],X) :- last_of(T,X).',
  ]);
  t.notRegex(text(1, 3)[0], /[2B]/);
  t.regex(text(1, 3)[0], /^1: A .*1/);
});

test.serial('the entry mode decides which way values go', async (t) => {
  const { lines } = await slicer([
    ':- use_module(library(clpfd)).',
    'p(X,A,B) :- f(X,A), g(X,B).',
    'f(X,Y) :- Y #= X+1.',
    'g(X,Y) :- Y #= X*2.',
  ]);
  t.deepEqual(lines(2, 5, { entry: 'p(+,-,-)' }), [2, 3]);
  t.deepEqual(lines(2, 5, { entry: 'p(-,-,+)' }), [2, 3, 4]);
  t.deepEqual(lines(2, 5), [2, 3, 4]);
});

test.serial('an argument that was constrained before the call is no output', async (t) => {
  const { lines } = await slicer([
    ':- use_module(library(clpfd)).',
    'p(Y) :- low(X), pick(X), Y is X+1.',
    'low(X) :- X #> 3.',
    'pick(X) :- X #< 9, indomain(X).',
  ]);
  t.deepEqual(lines(4, 6, { entry: 'p(-)' }), [2, 3, 4]);
});

test.serial('forward, a static slice holds the readers; backward, it does not', async (t) => {
  const { lines } = await slicer(['p(A,B) :- n(X), f(X,A), g(B).', 'n(1).', 'f(X,Y) :- Y is X+1.', 'g(2).']);
  t.deepEqual(lines(1, 13, { entry: 'p(-,-)' }), [1, 2]);
  t.deepEqual(lines(2, 3, { entry: 'p(-,-)', forward: true }), [1, 2, 3]);
});

test.serial('control adds the tests, and what they read', async (t) => {
  const { lines } = await slicer(['p(A,B) :- n(X), X > 0, f(A), g(B).', 'n(1).', 'f(a).', 'g(b).']);
  t.deepEqual(lines(1, 3, { entry: 'p(-,-)' }), [1, 3]);
  t.deepEqual(lines(1, 3, { entry: 'p(-,-)', control: true }), [1, 2, 3]);
});

test.serial('closures and the database carry values', async (t) => {
  const { lines } = await slicer([
    ':- dynamic a/1, b/1.',
    'p(L,X) :- maplist(f,[1],L), a(X).',
    'f(X,Y) :- Y is X+1.',
    'set_a :- assertz(a(1)).',
    'set_b :- assertz(b(2)).',
  ]);
  t.deepEqual(lines(2, 3), [2, 3]);
  t.deepEqual(lines(2, 5), [2, 4]);
});

test.serial('an entry reaches only some clauses, and a bad one is refused', async (t) => {
  const { program } = await load(['main(X) :- used(X).', 'used(1).', 'unused(X) :- used(X).']);
  const clauses = reachableClauses(program, parseEntry(program, 'main(-)'));
  t.deepEqual(clauses.map(({ predicate }) => program.predicates[predicate].indicator).sort(), [
    'main/1',
    'used/1',
  ]);
  t.throws(() => parseEntry(program, 'main(X)'), { message: /not a mode/ });
  t.throws(() => parseEntry(program, 'main(+,-)'), {
    message: /does not define main\/2. Did you mean main\/1/,
  });
});
