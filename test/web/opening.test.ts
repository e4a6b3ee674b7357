import test from 'ava';
import { readText } from '../../src/program/files.js';
import { MemoryFiles } from '../../src/web/files.js';
import { opened } from '../../src/web/opening.js';
import { BLANK } from '../../src/web/project.js';

const MAIN = ':- use_module(library(lists)).\n:- use_module(lib/util).\np(1).\n';
const current = { files: { 'main.pl': MAIN }, program: 'main.pl', goal: 'p(X)', running: true };

test('of files opened together, the one that no other loads is the program', (t) => {
  const { project, replaces } = opened(BLANK, { 'util.pl': 'u.', 'main.pl': MAIN });
  t.true(replaces);
  t.is(project.program, 'main.pl');
  t.deepEqual(project.files, { 'lib/util.pl': 'u.', 'main.pl': MAIN });
});

test('a file that the program loads is added, and another program takes its place', (t) => {
  t.deepEqual(Object.keys(opened(current, { 'util.pl': 'u.' }).project.files), ['main.pl', 'lib/util.pl']);
  t.deepEqual(opened(current, { 'lists.pl': 'l.' }).project.files, { 'lists.pl': 'l.' });
});

test('a script from another folder is fitted to the files on the page', (t) => {
  const { project } = opened(current, { 'bug.whittle': 'whittle 1\nprogram ../src/main.pl\ngoal p(2)\n' });
  t.like(project, { goal: 'p(2)', running: true });
  t.is(project.files['main.whittle'], 'whittle 1\nprogram main.pl\ngoal p(2)\n');
  t.throws(() => opened(current, { 'a.whittle': 'whittle 1\nprogram other.pl\ngoal p\n' }), {
    message: /about other\.pl/,
  });
});

test('text comes back from the files as it went in, whatever encoding it declares', (t) => {
  const files = new MemoryFiles(() => {});
  const text = ":- encoding(iso_latin_1).\np('é').\n";
  files.write('lib/a.pl', text);
  t.is(readText(files, files.resolve('lib', '../lib/a.pl')), text);
  t.deepEqual([files.kind('lib'), files.kind('li'), files.list('.')], ['folder', null, ['lib']]);
});
