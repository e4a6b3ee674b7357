import { readFileSync } from 'node:fs';
import test from 'ava';
import { polarityOf } from '../../src/slice/as-printed.js';
import { shapeOf } from '../../src/slice/clause-shape.js';
import {
  constraintsOfTree,
  printedDirectionalSlice,
  sizeOfSlice,
  sliceConstraints,
  staticSlice,
  variableCriterion,
} from '../../src/slice/index.js';
import { at, constraintTexts, fixture, marked, markedLines, sharedEngine, sliceOf } from './support.js';

const load = sharedEngine(test);
const example1 = () => load(readFileSync(fixture('example1.pl'), 'utf8'));
const texts = (constraints) => constraints.map(({ text }) => text);

test.serial('Example 1: the constraint set of the skeleton', async (t) => {
  const { proof } = await (await example1()).run('p(X,Y,Z)');
  t.deepEqual(texts(constraintsOfTree(proof.tree).constraints), ['{X-Y=1}', 'X=U', 'Y=V', '{U+V=3}', 'Z=42']);
});

test.serial('Example 2: the constraints on the variables of q(X,Y)', async (t) => {
  const { proof } = await (await example1()).run('p(X,Y,Z)');
  const { constraints } = constraintsOfTree(proof.tree);
  const linked = constraints.filter(({ variables }) => variables.includes('X') || variables.includes('Y'));
  t.deepEqual(texts(linked), ['{X-Y=1}', 'X=U', 'Y=V']);
});

test.serial('Example 3: the constraint set has two classes', async (t) => {
  const run = await (await example1()).run('p(X,Y,Z)');
  const { constraints } = constraintsOfTree(run.proof.tree);
  const ofX = ['{X-Y=1}', 'X=U', 'Y=V', '{U+V=3}'];
  for (const variable of ['X', 'Y', 'U', 'V'])
    t.deepEqual(texts(sliceConstraints(constraints, variable)), ofX);
  t.deepEqual(texts(sliceConstraints(constraints, 'Z')), ['Z=42']);
  t.deepEqual(constraintTexts(sliceOf(run, 'X', { undirected: true })), ofX);
});

test.serial('Figure 3: the program has two classes, one of them Z and 42', async (t) => {
  const { program } = await example1();
  const classOf = (column) =>
    marked(program, staticSlice(program, [at(program, 2, column)], { undirected: true, context: false }));
  t.deepEqual(classOf(7), ['2: Z Z', '4: 42']);
  t.deepEqual(classOf(3), ['2: X Y { X - Y = 1 X Y', '3: U V { U + V = 3']);
});

test.serial('the dynamic slice of Z is Z=42, with or without direction', async (t) => {
  const run = await (await example1()).run('p(X,Y,Z)');
  for (const undirected of [false, true]) {
    const slice = sliceOf(run, 'Z', { undirected });
    t.deepEqual(constraintTexts(slice), ['Z=42']);
    t.deepEqual(marked(run.program, slice.terms()), ['2: Z Z', '4: 42']);
    t.deepEqual(sizeOfSlice(slice), { nodes: { total: 3, inSlice: 2 }, positions: { total: 6, inSlice: 2 } });
  }
});

test.serial('Section 5: the slice of {X+1=0, Y>X} for X is {X+1=0}', async (t) => {
  const loaded = await load([':- use_module(library(clpfd)).', 'p(X,Y) :- X+1 #= 0, Y #> X.']);
  const run = await loaded.run('p(X,Y)');
  t.deepEqual(constraintTexts(sliceOf(run, 'X')), ['X+1#=0']);
  t.deepEqual(constraintTexts(sliceOf(run, 'X', { undirected: true })), ['X+1#=0', 'Y#>X']);
});

test.serial('Example 4: the annotated proof tree', async (t) => {
  const loaded = await load([
    ':- use_module(library(clpq)).',
    'p(X,Y) :- r(X), q(X,Y).',
    'r(3).',
    'q(U,V) :- {U+V = 5}.',
  ]);
  const run = await loaded.run('p(X,Y)');
  const { tree } = run.proof;
  const polarities = (node) => shapeOf(tree.clause(node)).head.map((each) => polarityOf(tree, node, each));
  t.deepEqual([1, 2, 3].map(polarities), [['output', 'output'], ['output'], ['input', 'output']]);
  t.deepEqual(constraintTexts(sliceOf(run, 'X')), ['X=3']);
  t.deepEqual(constraintTexts(sliceOf(run, 'Y')), ['X=3', 'X=U', 'Y=V', '{U+V=5}']);
  const printed = printedDirectionalSlice(tree, [variableCriterion(run, 'Y')]);
  t.deepEqual(constraintTexts(printed), ['X=3', 'X=U', 'Y=V', '{U+V=5}']);
});

test.serial('Definition 7 as printed loses a constraint posted before the call', async (t) => {
  const loaded = await load([
    ':- use_module(library(clpfd)).',
    'main(Y) :- low(X), high(X, Y).',
    'low(X) :- X #> 3.',
    'high(X, Y) :- X #< 5, Y #= X + 1.',
  ]);
  const run = await loaded.run('main(Y)');
  const printed = printedDirectionalSlice(run.proof.tree, [variableCriterion(run, 'Y')]);
  t.deepEqual(markedLines(run.program, printed.terms()), [2, 4]);
  t.deepEqual(markedLines(run.program, sliceOf(run, 'Y').terms()), [2, 3, 4]);
});
