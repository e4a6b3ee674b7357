import { readFileSync } from 'node:fs';
import test from 'ava';
import { workspace } from './whittle.js';

const FILES = {
  'p.pl': readFileSync('test/slice/fixtures/example1.pl', 'utf8'),
  'cost.pl': 'cost(I, C) :- price(I, P), C is P*2.\nprice(a, 1).\nprice(b, 2).\n',
};
const GOAL = 'p(X,Y,Z)';

const slice = (t, ...args) => workspace(t, FILES).whittle(['slice', ...args]);
const linesOf = ({ json }) => [...new Set(json.spans.map(({ line }) => line))];

test('the JSON has the spans, the constraints and the sizes', async (t) => {
  const { json } = await slice(t, 'p.pl', GOAL, '--var', 'Z', '--json');
  t.deepEqual(json, {
    spans: [
      { file: 'p.pl', line: 2, column: 7, endLine: 2, endColumn: 8 },
      { file: 'p.pl', line: 2, column: 31, endLine: 2, endColumn: 32 },
      { file: 'p.pl', line: 4, column: 3, endLine: 4, endColumn: 5 },
    ],
    constraints: ['Z=42'],
    nodes: { total: 3, inSlice: 2 },
    positions: { total: 6, inSlice: 2 },
  });
});

test('in a pipe, carets mark the slice', async (t) => {
  const { stdout } = await slice(t, 'p.pl', GOAL, '--var', 'Z');
  t.is(
    stdout,
    `Backward slice of Z
2 of 3 calls, 2 of 6 arguments

p.pl
 1 │ :- use_module(library(clpq)).
 2 │ p(X,Y,Z):- {X-Y=1}, q(X,Y), r(Z).
   │       ^                       ^
 3 │ q(U,V):- {U+V=3}.
 4 │ r(42).
   │   ^^

Proof tree
* ?- p(X,Y,Z)
* └─ p(2,1,42)  ↑↑↑  #1 p.pl:2
           ^^
     ├─ q(2,1)  ↑↑  #2 p.pl:3
*    └─ r(42)  ↑  #3 p.pl:4
          ^^

Constraints
  Z=42
`,
  );
});

test('DOT colours the nodes of the slice', async (t) => {
  const { stdout } = await slice(t, 'p.pl', GOAL, '--node', '2', '--arg', '1', '--format', 'dot');
  const filled = (node) => new RegExp(`^ *n${node} \\[.*fillcolor`, 'm').test(stdout);
  t.deepEqual([1, 2, 3].map(filled), [true, true, false]);
});

test('a static slice needs no goal, and takes one as its entry', async (t) => {
  t.deepEqual(linesOf(await slice(t, 'p.pl', '--static', '--at', '2:3', '--json')), [2, 3]);
  t.deepEqual(linesOf(await slice(t, 'cost.pl', 'cost(a,C)', '--static', '--var', 'C', '--json')), [1, 2, 3]);
});

test('several answers give a union, and several goals an intersection', async (t) => {
  t.deepEqual(
    linesOf(await slice(t, 'cost.pl', 'cost(I,C)', '--var', 'C', '--all-answers', '--json')),
    [1, 2, 3],
  );
  t.deepEqual(
    linesOf(await slice(t, 'cost.pl', 'cost(a,C)', 'cost(b,D)', '--var', 'C', '--var', 'D', '--json')),
    [1],
  );
});

test('a goal that fails is sliced for its failure', async (t) => {
  const result = await slice(t, 'p.pl', 'p(X,Y,41)', '--json');
  t.deepEqual(linesOf(result), [2, 4]);
  t.regex(result.json.notes[0], /The goal fails/);
});

for (const [args, message] of [
  [[], /Give a goal to run, or --static/],
  [[GOAL], /Say what to slice: --var X, --var Y, --var Z/],
  [['r(Z)', '--at', '3:3'], /p\.pl:3:3: .*never ran.*Nearest that ran: 42 at 4:3/],
  [['--static', '--entry', 'r(-)', '--at', '3:3'], /never ran in any run of r\(-\)/],
  [[GOAL, '--var', 'Z', '--answer', '2'], /only 1 answer/],
  [[GOAL, '--var', 'Z', '--json', '--format', 'dot'], /cannot be used together/],
])
  test(`it refuses: whittle slice p.pl ${args.join(' ')}`, async (t) => {
    const { status, stdout, stderr } = await slice(t, 'p.pl', ...args);
    t.is(status, 2);
    t.regex(stderr + stdout, message);
  });
