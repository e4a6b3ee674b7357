import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import anyTest from 'ava';
import { runPlunit, withSwipl } from '../plunit/support.js';
import { hasTmux, terminal } from '../ui/tmux.js';
import { workspace } from './whittle.js';

const test = anyTest.serial;
const inTerminal = hasTmux ? test : (title, run) => anyTest.skip(`${title} (needs tmux)`, run);

const RIGHT = readFileSync('test/diagnose/fixtures/printing.pl', 'utf8');
const WRONG = RIGHT.replace('write(Count), nl', 'write(count), nl');
const FILES = { 'p.pl': WRONG, 'right.pl': RIGHT };
const DEBUG = ['debug', 'p.pl', 'report', '--no-fix', '--strategy', 'top-down'];

test('a person names the wrong words, and the script replays until the text changes', async (t) => {
  const { whittle, read, write } = workspace(t, FILES);
  const { stdout, stderr } = await whittle([...DEBUG, '--save', 's.whittle'], 'p 9\np count\nn\np 1:6\n\n');
  t.regex(stderr, /2 │ pen: count[^]*has no line 9: it has 4/);
  t.regex(stdout, /Wrong clause in item\/2/);
  t.regex(read('s.whittle'), /^symptom output wrong 2:6-11$[^]*^ {2}printed wrong 1:6$/m);
  t.is((await whittle(['replay', 's.whittle', '--no-fix'])).status, 0);
  write('p.pl', RIGHT);
  t.regex((await whittle(['replay', 's.whittle'])).stdout, /no longer prints the text/);
});

test('a question that chooses a fix shows the text that it asks about', async (t) => {
  const { whittle } = workspace(t, FILES);
  const debug = DEBUG.filter((flag) => flag !== '--no-fix');
  const { stderr } = await whittle([...debug, '--printed', '2:6'], 'n\np 1:6\n');
  t.regex(stderr, /To (choose a fix|check it) .*print this\?\n.*\n {2}It printed\n {2}1 │ \w+: /);
});

test('a script that finds nothing wrong has no word on printing', async (t) => {
  const script = 'whittle 1\nprogram p.pl\nreference right.pl\ngoal report\nexpect none\n';
  const { whittle } = workspace(t, { ...FILES, 's.whittle': script });
  t.is((await whittle(['replay', 's.whittle'])).status, 0);
});

withSwipl('the text that a person types becomes a test', async (t) => {
  const { whittle, write, cwd } = workspace(t, FILES);
  const flags = ['--printed', '2:6', '--write-tests', 'found.plt', '--json'];
  const { json } = await whittle([...DEBUG, ...flags], 'n\nn = "pen: 4\\n"\n\n');
  t.like(json, { symptom: 'output', questions: [{ kind: 'print' }, { printed: 'wrong 1:6-11' }] });
  t.is(runPlunit(join(cwd, 'found.plt')).failed, 3);
  write('p.pl', RIGHT);
  t.is(runPlunit(join(cwd, 'found.plt')).status, 0);
});

test('a test of captured text leads to the clause that printed it', async (t) => {
  const tests = `:- begin_tests(p).
test(item) :- with_output_to(string(S), items), S == "pen: 4\\npad: 7\\n".
:- end_tests(p).\n`;
  const { whittle } = workspace(t, { ...FILES, 'p.plt': tests });
  const { json } = await whittle(['debug', 'p.pl', '--reference', 'right.pl', '--json', '--no-fix']);
  t.like(json, { test: 'p:item', verdict: { predicate: 'item/2' } });
});

test('printed text is a criterion, on a branch that failed too', async (t) => {
  const { whittle } = workspace(t, FILES);
  const lines = async (place) => {
    const { json } = await whittle(['slice', 'right.pl', 'report', '--printed', place, '--json']);
    return [...new Set(json.spans.map(({ line }) => line))];
  };
  t.deepEqual(await lines('3:6'), [3, 9, 14]);
  t.deepEqual(await lines('STOCK'), [7]);
  const { status, stderr } = await whittle(['slice', 'right.pl', 'report', '--printed', 'zebra']);
  t.is(status, 2);
  t.regex(stderr, /"zebra" was not printed/);
});

inTerminal('the arrow keys mark a word of a program that halts', async (t) => {
  const term = terminal(t);
  writeFileSync(join(term.cwd, 'p.pl'), WRONG);
  term.whittle('debug p.pl main --no-fix --strategy single-step');
  await term.until(/The goal halts\. Is what it printed right\?/);
  term.press('Down', 'Down', 'Right', 'End');
  await term.until(/pen: «count»/);
  term.press('n');
  await term.until(/item\(pen,4\)[^]*1 │ pen: count/);
  term.press('n');
  t.truthy(await term.until(/comes from write\(count\)/));
});
