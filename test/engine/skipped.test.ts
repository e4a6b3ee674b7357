import { locate, textOf } from '../../src/program/location.js';
import { skippedFor } from '../../src/program/skipped.js';
import { folderWith, gives, testOnBoth } from './support.js';

const skippedText = ({ program }) => program.skipped.map(({ span }) => textOf(program, span));
const errorsOf = ({ warnings }) => warnings.filter(({ severity }) => severity === 'error');

testOnBoth('loading goes on past each error, and keeps the text that it skips', async (t, { open }) => {
  const at = folderWith(t, {
    'a.pl': `#!/usr/bin/env swipl
age(ann 31).
age('😀', 5). % a remark
/* another. */ age(bob,
  7)).
:- if(fail).
never loaded.
:- endif.
town(york), town(hull).
atom(mine).
:- include(more).
age(cy, 9).
last(X) :- age(X, 9)`,
    'more.pl': 'pet(cat).\npet(,).\npet(dog).\n',
  });
  const loaded = await open(at('a.pl'));
  t.deepEqual(skippedText(loaded), [
    'age(ann 31).',
    'age(bob,\n  7)).',
    'town(york), town(hull).',
    'atom(mine).',
    'pet(,).',
    'last(X) :- age(X, 9)',
  ]);
  t.deepEqual(
    errorsOf(loaded).map(({ place }) => place.line),
    [2, 5, 9, 10, 2, 13],
  );
  await gives(t, loaded, 'age(_, N)', ['N = 5', 'N = 9']);
  await gives(t, loaded, 'pet(P)', ['P = cat', 'P = dog']);
  const { program } = loaded;
  const lines = (indicator) =>
    skippedFor(program, indicator).map(({ span }) => locate(program.files[span.file], span.from).line);
  t.deepEqual(['age/2', 'town/1', 'pet/1', 'other/1'].map(lines), [[2, 4], [9], [2], []]);
  await t.throwsAsync(loaded.run('last(X)'), {
    message: /no predicate last\/1. The text at line 13 was not/,
  });
});

testOnBoth('text that runs on belongs to each predicate in it', async (t, { open }) => {
  const at = folderWith(t, {
    'a.pl': "first(X) :-\n  helper(X),\n  other(X)\nsecond(1).\nthird('open).\nfourth(4).\n",
    'b.pl': 'kept(1).\n/* never closed\nlost(1).\n',
  });
  const names = async (name) => (await open(at(name))).program.skipped.flatMap((each) => each.names);
  t.deepEqual(await names('a.pl'), ['first', 'second', 'third', 'fourth']);
  t.true((await names('b.pl')).includes('lost'));
});

testOnBoth('zero bytes cost at most the clause that they are in', async (t, { open }) => {
  const at = folderWith(t, { 'a.pl': `n(1). % \0\nn(\0 2).\nn(3).\n${'\0'.repeat(200)}` });
  const loaded = await open(at('a.pl'));
  await gives(t, loaded, 'n(X)', ['X = 1', 'X = 3']);
  t.like(errorsOf(loaded)[0].place, { line: 2 });
});

const CAUSES = [
  ['sum(X, Y) :- X #= Y + 1, Y in 0..9.', /is an operator of library\(clpfd\), which is not loaded/],
  ['same @ item(X) \\ item(X) <=> true.', /operator of library\(chr\)/],
  ['same(X, Y) :- sat(X =:= ~Y).', /operator of library\(clpb\)/],
  [':- dynamic(seen/1)\n\nseen(a).', /full stop seems to be left out after :- dynamic\(seen\/1\)$/],
  ['a(1) % one\na(2)\na(3).', /full stop seems to be left out after a\(1\)$/],
  ['b(1) b(2).', /full stop seems to be left out after b\(1\)$/],
  ['c(X) :-\n  a(X)\n  b(X).', /comma seems to be left out before b\.$/],
  ['ann likes tea.', /likes is used as an operator, but is not declared.*op\(700, xfx, likes\)/],
  ['d(X) :- X ===> 1.', /===> is used as an operator/],
  ['e (1).', /no space between e and its \(/],
  ['f(X) :- X <= 3.', /<= is not an operator in SWI-Prolog: write =</],
  ['g(X) :- not a(X).', /not is not an operator in SWI-Prolog: write \\\+/],
  ['say :- write(“hello there”).', /typographic quote “.*type "/],
];

testOnBoth('a syntax error names its likely cause', async (t, { open }) => {
  // A library that an earlier program loaded is not there for this one.
  await open('constraints.pl');
  const loaded = await open(folderWith(t, { 'a.pl': CAUSES.map(([text]) => `${text}\n`).join('') })('a.pl'));
  const errors = errorsOf(loaded);
  t.is(errors.length, CAUSES.length);
  CAUSES.forEach(([text, cause], index) => t.regex(errors[index].message, cause, text));
  await t.throwsAsync(loaded.run('X #> 1'), { message: /library\(clpfd\)/ });
});

testOnBoth('a missing file is passed over, and is not taken for a pack', async (t, { open, engine }) => {
  const at = folderWith(t, {
    'a.pl': ':- consult(my-facts).\n:- use_module(library(no_such_pack)).\nvalue(1).\n',
    'b.pl': 'early(1).\n:- include(gone).\nlate(1).\n',
  });
  const loaded = await open(at('a.pl'));
  await gives(t, loaded, 'value(X)', ['X = 1']);
  const [file, library] = errorsOf(loaded);
  t.like(file, { message: 'The file my-facts does not exist', place: { line: 1 } });
  t.is(/--engine native/.test(library.message), engine === 'embedded');
  t.is(skippedFor(loaded.program, 'fact/1').length, 2);
  t.deepEqual(skippedFor(loaded.program, 'value/1'), []);
  t.deepEqual(skippedText(await open(at('b.pl'))), [':- include(gone).\nlate(1).']);
});
