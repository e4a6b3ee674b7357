import test from 'ava';
import { workspace } from './whittle.js';

const FILES = {
  'p.pl': [
    'p(X, Y) :- write(hello), one(X), part(Y).',
    'one(1).',
    'part(f(_)).',
    'down(0).',
    'down(N) :- N > 0, M is N-1, down(M).',
    'bad(X) :- one(Y), X is Y+a.',
    "'<b>&\\\\N'('\\e[31m\"]').",
    '',
  ].join('\n'),
};

test('the text has the output, the annotated tree and the answer', async (t) => {
  const { status, stdout } = await workspace(t, FILES).whittle(['tree', 'p.pl', 'p(1, Y)']);
  t.is(status, 0);
  t.deepEqual(stdout.split('\n').slice(0, 9), [
    'Output',
    'hello',
    '',
    '?- p(1, Y)',
    '└─ p(1,f(A))  ↓↕  #1 p.pl:1',
    '   ├─ one(1)  ↓  #2 p.pl:2',
    '   └─ part(f(A))  ↕  #3 p.pl:3',
    '',
    'Y = f(_A)',
  ]);
});

test('--depth limits what is printed, and not what is counted', async (t) => {
  const { json } = await workspace(t, FILES).whittle([
    'tree',
    'p.pl',
    'p(X, f(a))',
    '--json',
    '--depth',
    '1',
  ]);
  t.like(json, { outcome: 'answer', bindings: { X: '1' }, output: 'hello', nodes: 3, omitted: 2 });
  t.like(json.tree.children[0], {
    call: 'p(1,f(a))',
    modes: ['synthesized', 'inherited'],
    line: 1,
    omitted: 2,
  });
});

test('a deep tree gives JSON that can be parsed, and says what it left out', async (t) => {
  const { json } = await workspace(t, FILES).whittle([
    'tree',
    'p.pl',
    'down(20000)',
    '--json',
    '--depth',
    '1e6',
  ]);
  t.like(json, { nodes: 20001, omitted: 19601 });
});

test('a failure, an error and a limit are outcomes', async (t) => {
  const { whittle } = workspace(t, FILES);
  const tree = async (...args) => (await whittle(['tree', 'p.pl', '--json', ...args])).json;
  t.like(await tree('one(2)'), { outcome: 'failure', nodes: 0, tree: null });
  t.like(await tree('down(500)', '--max-calls', '100'), { outcome: 'limit' });
  const error = await tree('bad(X)');
  t.like(error, { outcome: 'error', nodes: 2 });
  t.true(error.tree.children[0].open);
});

test("a program's atoms stay text in a picture", async (t) => {
  const args = ['tree', 'p.pl', "'<b>&\\\\N'(X)", '--format', 'svg'];
  const { stdout } = await workspace(t, FILES).whittle(args);
  t.regex(stdout, /<svg [^]*&lt;b&gt;&amp;\\\\N[^]*>↑<[^]*<\/svg>/);
  t.false(stdout.includes('\x1b'));
});
