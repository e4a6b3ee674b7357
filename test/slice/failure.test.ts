import test from 'ava';
import { failureSlice } from '../../src/slice/index.js';
import { marked, markedLines, sharedEngine } from './support.js';

const load = sharedEngine(test);

async function failureOf(source, goal, bounds?) {
  const run = await (await load(source)).run(goal);
  const { terms, complete } = await failureSlice(run, bounds);
  return { text: marked(run.program, terms), lines: markedLines(run.program, terms), complete };
}

test.serial('a failed test, and the call that fed it', async (t) => {
  const source = ['p :- a(X), b(Y), X > 5, c(Y).', 'a(X) :- n(N), X is N+1.', 'n(1).', 'b(2).', 'c(_).'];
  t.like(await failureOf(source, 'p'), { text: ['1: X X > 5', '2: X N X is N + 1', '3: 1'], complete: true });
});

test.serial('only the head argument that did not match', async (t) => {
  const { text } = await failureOf(['p(X) :- q(X, c).', 'q(1, a).', 'q(2, b).'], 'p(X)');
  t.deepEqual(text, ['1: X X c', '2: a', '3: b']);
});

test.serial('a negation fails by the proof of its goal', async (t) => {
  const source = ['p :- ok(1), \\+ bad(2).', 'ok(_).', 'bad(X) :- even(X).', 'even(2).'];
  t.deepEqual((await failureOf(source, 'p')).lines, [1, 3, 4]);
});

test.serial('a cut that removed the clause that would have succeeded', async (t) => {
  const { text } = await failureOf(['p(X) :- X > 0, !, X > 5.', 'p(_).'], 'p(1)');
  t.deepEqual(text, ['1: X X > 0 ! X > 5']);
});

test.serial('constraints that conflict, and not the others', async (t) => {
  const source = [
    ':- use_module(library(clpfd)).',
    'p(X,Y) :- low(X), other(Y), high(X).',
    'low(X) :- X #> 5.',
    'other(Y) :- Y #> 0.',
    'high(X) :- X #< 3.',
  ];
  t.deepEqual((await failureOf(source, 'p(X,Y)')).lines, [2, 3, 5]);
});

test.serial('the failed branches of a goal that has an answer', async (t) => {
  const { lines } = await failureOf(['p(X) :- n(X), X > 1.', 'n(1).', 'n(2).'], 'p(X)');
  t.deepEqual(lines, [1, 2, 3]);
});

test.serial('a long search is bounded, and says so', async (t) => {
  const source = ['down(N) :- N > 0, M is N-1, down(M).'];
  t.like(await failureOf(source, 'down(500)', { calls: 5 }), { lines: [1], complete: false });
});
