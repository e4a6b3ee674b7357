import test from 'ava';
import { GOAL, workspace } from './whittle.js';

const files = {
  'broken.pl': 'q(1).\np(X) :- q(X) r(X).\n',
  'binary.pl': Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]),
  'newer.whittle': 'whittle 7\n',
  'other.whittle': 'whittle 1\nprogram broken.pl\ngoal p(X)\n',
};
const sort = ['debug', 'sort.pl', GOAL];

for (const [args, message] of [
  [['debug', 'gone.pl', 'p'], /gone\.pl: error: There is no such file/],
  [['debug', 'broken.pl', 'p(X)'], /broken\.pl:2:\d+: error: .*\n.*p\(X\) :- q\(X\) r\(X\)\./],
  [['debug', 'binary.pl', 'p'], /binary file/],
  [['debug', 'sort.pl', 'isort([1,'], /[Ss]yntax error/],
  [['debug', 'sort.pl', 'isrot([1], S)'], /isort\/2/],
  [[...sort, '--wrong', 's'], /Expected a variable of the goal/],
  [[...sort, '--wrong', 'T'], /The goal has no variable T\. It has S\./],
  [[...sort, '--wrong', 'S.2.2.2.1'], /no subterm S\.2\.2\.2\.1, as S\.2\.2\.2 is \[\]/],
  [[...sort, '--reference', 'gone.pl'], /gone\.pl: error: There is no such file/],
  [[...sort, '--input', 'gone.txt'], /gone\.txt: error: Cannot read/],
  [[...sort, '--answer', '0'], /whole number, 1 or more/],
  [[...sort, '--strategy', 'best'], /auto, top-down/],
  [[...sort, '--save', 'sort.pl'], /not a Whittle script, so it is left alone/],
  [[...sort, '--save', 'other.whittle'], /is about broken\.pl/],
  [[...sort, '--wrong', 'S', '--save', 'gone/a.whittle'], /Cannot write this file/],
  [['replay', 'newer.whittle'], /newer\.whittle:1:1: error: This script is in format 7/],
  [['replay', 'sort.pl'], /not a Whittle script/],
  [['replay', 'other.whittle', '--step'], /--step needs a terminal/],
  [['demo', 'insertion-srot'], /Did you mean insertion-sort\?/],
  [['debgu'], /Did you mean debug/],
  [[], /Usage: whittle/],
]) {
  test.serial(`whittle ${args.join(' ')}`, async (t) => {
    const { status, stdout, stderr } = await workspace(t, files).whittle(args);
    t.regex(stderr, message);
    t.notRegex(stderr, /\n\s+at |bug in Whittle/);
    t.deepEqual([status, stdout], [2, '']);
  });
}

test.serial('with --json, an error is a JSON value too', async (t) => {
  const { whittle } = workspace(t, files);
  t.like((await whittle(['debug', 'broken.pl', 'p(X)', '--json'])).json.error, {
    message: 'There is no predicate p/1. The text at line 2 was not loaded, and may be the cause.',
  });
  t.regex((await whittle([...sort, '--nope', '--json'])).json.error.message, /unknown option/);
});

test.serial('halt/1 in the program is reported, and does not end Whittle', async (t) => {
  const { status, stdout } = await workspace(t, { 'p.pl': 'p :- halt(3).\n' }).whittle([
    'debug',
    'p.pl',
    'p',
  ]);
  t.regex(stdout, /calls halt\(3\)/);
  t.is(status, 1);
});

test.serial('every help has an example', async (t) => {
  const { whittle } = workspace(t);
  for (const command of [[], ['debug'], ['replay'], ['tree'], ['slice'], ['measure'], ['demo']]) {
    const { status, stdout } = await whittle([...command, '--help']);
    t.regex(stdout, /\nExamples?:\n {2}whittle /);
    t.is(status, 0);
  }
});
