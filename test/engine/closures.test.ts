import { directionalSlice } from '../../src/slice/directional.js';
import { folderWith, gives, outline, testOnBoth } from './support.js';

/** More calls than library predicates are followed for. */
const LATE = 'burn(110000)';

const FILES = {
  'p.pl': `
:- use_module(other).
:- meta_predicate twice(1, ?).
:- dynamic noted/1.
burn(0) :- !.
burn(N) :- M is N - 1, burn(M).
on(G, X, Y) :- call(G, X, Y).
run(G) :- call(G).
double(X, Y) :- Y is 2 * X.
add(X, Y, Z) :- Z is X + Y.
pick(X, X).
pick(X, Y) :- Y is -X.
small(X) :- X < 2.
twice(G, X) :- call(G, X), call(G, X).
noted(1).
`,
  'other.pl': `
:- module(other, [triple/2]).
triple(X, Y) :- Y is 3 * X.
double(_, elsewhere).
`,
};

const GOALS = {
  'on(double, 2, Y)': ['Y = 4'],
  'on(add(1), 2, Y)': ['Y = 3'],
  'on(pick, 2, Y)': ['Y = 2', 'Y = -2'],
  'on(other:double, 2, Y)': ['Y = elsewhere'],
  'on(user:other:double, 2, Y)': ['Y = elsewhere'],
  'on(triple, 2, Y)': ['Y = 6'],
  'on(twice, noted, Y)': ['Y = 1'],
  'on(succ, 2, Y)': ['Y = 3'],
  'run(double(1, Y))': ['Y = 2'],
  'run((small(1), Y = 1))': ['Y = 1'],
  'on(_, 2, Y)': ['error instantiation_error'],
  'catch(on(_:double, 2, Y), error(existence_error(_, _), _), Y = raised)': ['Y = raised'],
  'on(double, a, Y)': ['error type_error(evaluable,a/0)'],
  'maplist(pick, [1, 2], [1, Y])': ['Y = 2', 'Y = -2'],
  'foldl(add, [1, 2], 0, Y)': ['Y = 3'],
  'partition(small, [1, 2], [_], Y)': ['Y = [2]'],
};

testOnBoth('late in a long run, a closure does what it does in a short one', async (t, { open }) => {
  const clauses = Object.keys(GOALS).map((goal, index) => `late(${index}, Y) :- ${LATE}, ${goal}.\n`);
  const program = await open(folderWith(t, { ...FILES, 'p.pl': FILES['p.pl'] + clauses.join('') })('p.pl'));
  for (const [index, results] of Object.values(GOALS).entries())
    await gives(t, program, `late(${index}, Y)`, results);
});

testOnBoth('late in a long run, a slice still follows one item through maplist/3', async (t, { open }) => {
  const text = `${FILES['p.pl']}late(Y) :- ${LATE}, doubles(Y).\ndoubles(Y) :- maplist(double, [1, 2, 3], [_, Y, _]).\n`;
  const { proof } = await (await open(folderWith(t, { ...FILES, 'p.pl': text })('p.pl'))).run('late(Y)');
  const { tree } = proof;
  const doubles = tree.children(1).at(-1);
  t.deepEqual(await outline(proof, doubles), ['double(1,2) +-', 'double(2,4) +-', 'double(3,6) +-']);
  const slice = directionalSlice(tree, [{ node: 0, term: tree.clause(0).head.args[0].id }]);
  t.deepEqual(
    tree.children(doubles).map((node) => slice.hasNode(node)),
    [false, true, false],
  );
});
