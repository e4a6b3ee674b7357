import { basename } from 'node:path';
import { startOf, textOf } from '../../src/program/location.js';
import { folderWith, gives, testOn, testOnBoth } from './support.js';

/** Each written clause: its file, line and text, and the text of each goal that is spelt out. */
const clausesOf = ({ program }) =>
  program.clauses
    .filter(({ origin }) => origin === 'source')
    .map((clause) => {
      const { file, line } = startOf(program, clause);
      const goals = clause.goals.flatMap(({ term }) => (term.span ? [textOf(program, term.span)] : []));
      return [`${basename(file)}:${line}`, textOf(program, clause.span), ...goals];
    });

const RULE = "word(W) :-\tmark('é😀字', W), atom(W).";
const TEXT = `% 😀 café\n${RULE}\nmark(X, X).`;

const SAVED = {
  'plain.pl': TEXT,
  'bom.pl': `\uFEFF${TEXT}`,
  'crlf.pl': TEXT.replaceAll('\n', '\r\n'),
  'utf16.pl': Buffer.from(`\uFEFF${TEXT}`, 'utf16le'),
  'script.pl': TEXT.replace('%', '#!/usr/bin/env swipl'),
  'declared.pl': TEXT.replace('%', ':- encoding(utf8). %'),
  'no-extension': TEXT,
  [`it's a "folder" é/my $HOME [1].pl`]: TEXT,
};

testOnBoth('however a file was saved, it has the same answers and spans', async (t, { open }) => {
  const at = folderWith(t, SAVED);
  for (const name of Object.keys(SAVED)) {
    const program = await open(at(name));
    t.deepEqual(program.warnings, [], name);
    t.deepEqual(clausesOf(program), [
      [`${basename(name)}:2`, RULE, "mark('é😀字', W)", 'atom(W)'],
      [`${basename(name)}:3`, 'mark(X, X).'],
    ]);
    t.is((await program.run('word(W), atom_length(W, N)')).bindings[1].text, '3', name);
  }
});

testOnBoth('a Latin-1 file', async (t, { open }) => {
  const at = folderWith(t, { 'a.pl': Buffer.from(':- encoding(iso_latin_1).\nword(café).\n', 'latin1') });
  await gives(t, await open(at('a.pl')), 'word(W)', ['W = café']);
});

testOnBoth('a program of several files and folders, with data', async (t, { open }) => {
  const at = folderWith(t, {
    'app/main.pl': `:- ensure_loaded('../shared').
:- use_module('../lib/tools').
item(first).
:- include(items).
item(last).
data(Term) :- open('data.txt', read, In), read(In, Term), close(In).
`,
    'app/items.pl': '% 😀\r\nitem(X) :- tool(X).\r\n',
    'app/data.txt': 'café(1).\n',
    'shared.pl': 'shared(yes).\n',
    'lib/tools.pl': ':- module(tools, [tool/1]).\ntool(saw).\n',
  });
  const program = await open(at('app/main.pl'));
  t.deepEqual(program.warnings, []);
  await gives(t, program, 'item(X)', ['X = first', 'X = saw', 'X = last']);
  await gives(t, program, 'shared(S), data(D)', ['S = yes, D = café(1)']);
  t.deepEqual(
    clausesOf(program)
      .map(([place, text]) => `${place} ${text.slice(0, 20)}`)
      .sort(),
    [
      'items.pl:2 item(X) :- tool(X).',
      'main.pl:3 item(first).',
      'main.pl:5 item(last).',
      "main.pl:6 data(Term) :- open('",
      'shared.pl:1 shared(yes).',
      'tools.pl:2 tool(saw).',
    ],
  );
});

testOnBoth('discontiguous clauses, flags, and grammar rules as written', async (t, { open }) => {
  const at = folderWith(t, {
    'a.pl': `:- discontiguous part/1.
:- set_prolog_flag(double_quotes, chars).
part("ab"). word --> "ab", end.
end --> [].
part(c).
`,
  });
  const program = await open(at('a.pl'));
  t.deepEqual(program.warnings, []);
  await gives(t, program, 'part(X)', ['X = [a,b]', 'X = c']);
  await gives(t, program, 'phrase(word, "ab")', ['true']);
  t.deepEqual(clausesOf(program)[2], ['a.pl:3', 'word --> "ab", end.', '"ab"', 'end']);
});

testOnBoth('a main goal does not take over the run', async (t, { open }) => {
  for (const directive of ['initialization(main, main)', 'initialization(main)', 'main']) {
    const at = folderWith(t, { 'a.pl': `main :- write(hello), halt.\n:- ${directive}.\nvalue(1).\n` });
    await gives(t, await open(at('a.pl')), 'value(X)', ['X = 1']);
  }
});

testOnBoth('a directive that halts gets one warning, with its line', async (t, { open }) => {
  const { warnings } = await open(folderWith(t, { 'a.pl': 'value(1).\n:- halt.\n' })('a.pl'));
  t.deepEqual(
    warnings.map(({ severity, place }) => [severity, place.line]),
    [['warning', 2]],
  );
});

testOnBoth('a program can use the names of library(wasm) without a warning', async (t, { open }) => {
  t.deepEqual((await open(folderWith(t, { 'a.pl': 'fetch(a, b, c).\n' })('a.pl'))).warnings, []);
});

testOnBoth('a goal can be typed as at the top level', async (t, { open }) => {
  const program = await open('control.pl');
  for (const goal of ['?- first(X).', ' first(X) . ', 'first(X) % the first', 'first(X). % the first'])
    await gives(t, program, goal, ['X = red']);
  await gives(t, program, "X = 0'.", ['X = 46']);
});

testOnBoth('warnings have their place', async (t, { open }) => {
  const at = folderWith(t, { 'a.pl': 'p(1).\nq(Lonely).\np(2).\n:- fail.\n:- nothing.\n' });
  const { warnings } = await open(at('a.pl'));
  const onLine = (line) => warnings.find(({ place }) => place.line === line);
  t.like(onLine(2), { severity: 'warning', place: { file: at('a.pl'), text: 'q(Lonely).' } });
  t.regex(onLine(2).message, /Singleton.*Lonely/);
  t.regex(onLine(3).message, /not together/);
  t.regex(onLine(4).message, /failed/);
  t.regex(onLine(5).message, /Unknown procedure: nothing\/0/);
});

testOnBoth('a file that cannot be loaded says why, and where', async (t, { open }) => {
  const at = folderWith(t);
  const fault = async (name, message, place) =>
    t.like((await t.throwsAsync(open(at(name)), { name: 'WhittleError', message })).place, place, name);
  await fault('missing.pl', /no such file/, { file: at('missing.pl') });
  await fault('.', /folder/, { file: at() });
});

testOnBoth('a goal that cannot be run says why', async (t, { open }) => {
  const program = await open('control.pl');
  const fault = (goal, message) => t.throwsAsync(program.run(goal), { name: 'WhittleError', message });
  t.like((await fault('first(X), color(X)', /no predicate color\/1. Did you mean colour\/1/)).place, {
    column: 11,
  });
  await fault('double(1)', /Did you mean double\/2/);
  await fault('first(X', /Syntax error/);
  await fault('say(‘a b’)', /typographic quote ‘/);
  await fault('first(X). first(Y).', /Syntax error/);
  await fault('42', /cannot be called/);
  await fault('?- .', /empty/);
  const { outcome } = await program.run('call(doubel, 1, _)');
  t.is(outcome.error.message, 'Unknown procedure: doubel/2. Did you mean double/2?');
});

const TIMED = ':- use_module(library(time)).\nquick :- call_with_time_limit(60, true).\n';

testOn('embedded', 'what the engine lacks names the flag for the other', async (t, { open }) => {
  const message = /--engine native/;
  t.regex((await open(folderWith(t, { 'a.pl': TIMED })('a.pl'))).warnings[0].message, message);
  const program = await open('control.pl');
  await t.throwsAsync(program.run('call_with_time_limit(1, true)'), { message });
  for (const goal of ['thread_create(true, _)', 'shell(true)'])
    t.regex((await program.run(goal)).outcome.error.message, message);
});

testOn('native', 'a library that the embedded engine lacks', async (t, { open }) => {
  await gives(t, await open(folderWith(t, { 'a.pl': TIMED })('a.pl')), 'quick', ['true']);
});
