import test from 'ava';
import {
  argumentCriteria,
  constraintsOfTree,
  dynamicSlice,
  errorCriteria,
  intersectSlices,
  programPositionSlice,
  sizeOfSlice,
  sliceAllAnswers,
  undirectedSlice,
  variableCriterion,
} from '../../src/slice/index.js';
import { at, constraintTexts, marked, markedLines, sharedEngine, sliceOf } from './support.js';

const load = sharedEngine(test);

const PAIRS = [
  'pair([A,B]) :- one(X), two(Y), inc(X,A), inc(Y,B).',
  'one(1).',
  'two(2).',
  'inc(N,M) :- M is N+1.',
];

test.serial('a subterm is sliced to where it was made', async (t) => {
  const run = await (await load(PAIRS)).run('pair(L)');
  const linesOf = (mark, options?) => markedLines(run.program, sliceOf(run, mark, options).terms());
  t.deepEqual(linesOf('L.1'), [1, 2, 4]);
  t.deepEqual(linesOf('L.2.1'), [1, 3, 4]);
  t.deepEqual(linesOf('L.1', { undirected: true }), [1, 2, 3, 4]);
});

test.serial('a proof tree slice is of one instance, and a program position slice of all', async (t) => {
  const { program, proof } = await (await load(PAIRS)).run('pair(L)');
  t.deepEqual(
    markedLines(program, dynamicSlice(proof.tree, argumentCriteria(proof.tree, 5, [1]))),
    [1, 3, 4],
  );
  t.deepEqual(
    markedLines(program, programPositionSlice(proof.tree, at(program, 4, 5)).terms()),
    [1, 2, 3, 4],
  );
});

test.serial('a forward slice holds what a constant affects', async (t) => {
  const { program, proof } = await (await load(PAIRS)).run('pair(L)');
  const slice = programPositionSlice(proof.tree, at(program, 2, 5), { forward: true });
  t.deepEqual(
    [1, 2, 3, 4, 5].filter((node) => slice.hasNode(node)),
    [1, 2, 4],
  );
});

test.serial('variables are shared only in the branches that ran', async (t) => {
  const run = await (await load('p(X,Y) :- ( fail, X = Y ; X = 1, Y = 2 ).')).run('p(X,Y)');
  t.deepEqual(constraintTexts(sliceOf(run, 'X', { undirected: true })), ['X=1']);
});

test.serial('control adds the test that chose a clause, with or without direction', async (t) => {
  const run = await (await load(['p(Y) :- n(X), X > 0, Y = big.', 'n(3).'])).run('p(Y)');
  for (const undirected of [false, true]) {
    t.deepEqual(constraintTexts(sliceOf(run, 'Y', { undirected })), ['Y=big']);
    t.deepEqual(constraintTexts(sliceOf(run, 'Y', { undirected, control: true })), ['X=3', 'X>0', 'Y=big']);
  }
});

test.serial('constraints are renamed apart, and written so that they read back', async (t) => {
  const loaded = await load([
    "p(X, X_2) :- X is 1-(2-3)- -1, q([X,'a b'|_], X_2), \\+ (X = 1, X = 2), write(X).",
    'q(X, f((a,b), - 1, -, "s")) :- X \\== (=).',
  ]);
  const run = await loaded.run('p(A, B)');
  const texts = constraintsOfTree(run.proof.tree).constraints.map(({ text }) => text);
  t.deepEqual(texts, [
    'A is 1-(2-3)- -1',
    "[A,'a b'|_]=X__2",
    'B=f((a,b),-(1),-,"s")',
    'X__2\\==(=)',
    '\\+ (A=1,A=2)',
  ]);
  t.deepEqual(
    (await loaded.answers(texts.join(', '))).answers[0].bindings.slice(0, 1),
    run.bindings.slice(0, 1),
  );
});

test.serial('a slice over all answers stops at its bound', async (t) => {
  const run = await (await load(['p(X,Y) :- a(X), b(Y).', 'a(1).', 'a(2).', 'a(3).', 'b(0).'])).run('p(X,Y)');
  const over = async (most) => {
    const { terms, ...rest } = await sliceAllAnswers(run, (each) => [variableCriterion(each, 'X')], most);
    return { lines: markedLines(run.program, terms), ...rest };
  };
  t.deepEqual(await over(2), { lines: [1, 2, 3], answers: 2, complete: false });
  t.deepEqual(await over(3), { lines: [1, 2, 3, 4], answers: 3, complete: true });
});

test.serial('the intersection keeps what several runs have in common', async (t) => {
  const loaded = await load(['cost(I,C) :- price(I,P), C is P*2.', 'price(a,1).', 'price(b,2).']);
  const slices = [];
  for (const goal of ['cost(a,C)', 'cost(b,C)']) slices.push(sliceOf(await loaded.run(goal), 'C').terms());
  t.deepEqual(marked(loaded.program, intersectSlices(loaded.program, slices)), ['1: C P C is P * 2']);
});

test.serial('an error is sliced from the goal that raised it', async (t) => {
  const loaded = await load(['p(Y) :- a(X), b(_), Y is X+1.', 'a(one).', 'b(2).']);
  const { program, proof } = await loaded.run('p(Y)');
  t.deepEqual(markedLines(program, dynamicSlice(proof.tree, errorCriteria(proof.tree))), [1, 2]);
});

test.serial('a deep tree is sliced without recursion, and its constraints are bounded', async (t) => {
  const loaded = await load(['down(0,end).', 'down(N,R) :- N > 0, M is N-1, down(M,R).']);
  const run = await loaded.run('down(30000,R)');
  const { tree } = run.proof;
  t.deepEqual(sizeOfSlice(undirectedSlice(tree, [variableCriterion(run, 'R')])), {
    nodes: { total: 30001, inSlice: 30001 },
    positions: { total: 60002, inSlice: 30001 },
  });
  const { constraints, truncated } = constraintsOfTree(tree, 10);
  t.deepEqual([constraints.length, truncated], [10, true]);
});
