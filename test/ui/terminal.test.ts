import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import anyTest from 'ava';
import { hasTmux, terminal } from './tmux.js';

const test = hasTmux ? anyTest.serial : (title, run) => anyTest.skip(`${title} (needs tmux)`, run);

const SORT = "debug sample.pl 'isort([2,1], S)' --strategy top-down --slice none";

/** Answers from the symptom to the verdict. */
async function reachVerdict(term, enter = []) {
  for (const [pattern, key] of [
    [/S = \[2,2\]/, 'n'],
    [/isort\(\[1\],\[1\]\)\n/, 'y'],
    [/insert\(2,\[1\],\[2,2\]\)\n/, 'n'],
    [/insert\(2,\[\],\[2\]\)\n/, 'y'],
  ]) {
    await term.until(pattern);
    term.press(key, ...enter);
  }
  return term.until(/Wrong clause in insert\/3 at sample\.pl:9/);
}

test('a session under CI=true leaves the scrollback as it was, and the verdict after it', async (t) => {
  const term = terminal(t, { CI: 'true' });
  term.type('seq 101 140');
  term.whittle(SORT);
  await reachVerdict(term);
  term.press('Enter');
  t.regex(await term.ended(0), /insert\(X, \[Y\|Ys\], \[X\|Zs\]\) :-/);
  t.regex(term.tmux('capture-pane', '-p', '-S', '-'), /101\n102\n/);
});

test('the screen follows a resize, and q leaves', async (t) => {
  const term = terminal(t);
  term.whittle(`${SORT} --wrong S`);
  await term.until(/\? help\n$/);
  term.tmux('resize-window', '-x', '140', '-y', '40');
  t.is((await term.until(/─ Answers ─[^]*\? help\n$/)).split('\n').length, 41);
  term.tmux('resize-window', '-x', '80', '-y', '24');
  await term.until(/^ whittle.{40,70}suspects?\n[^]*\? help\n$/);
  term.press('q');
  await term.ended(1);
});

test('Ctrl-C cancels a long run', async (t) => {
  const term = terminal(t);
  term.whittle("debug sample.pl 'repeat, fail'");
  await term.until(/Running repeat, fail[^]*Ctrl-C cancel/);
  term.press('C-c');
  await term.ended(130);
});

for (const [name, flag] of [
  ['the screen', ''],
  ['--plain', '--plain'],
])
  test(`on ${name}, a long run is counted, and Esc stops it to debug what there is`, async (t) => {
    const term = terminal(t);
    appendFileSync(join(term.cwd, 'long.pl'), 'up(N) :- N < 10**9, M is N + 1, up(M).\n');
    term.whittle(
      `debug long.pl 'between(1, inf, N), up(999999990)' --max-seconds 600 --max-calls 1000000000 ${flag}`,
    );
    await term.until(/[\d,]+ calls[^]*Esc:? stop and debug/);
    term.press('Escape');
    await term.until(/stopped as you asked/);
    term.press('C-c');
    await term.ended(130);
  });

test('SIGTERM gives the terminal back', async (t) => {
  const term = terminal(t);
  term.whittle(SORT);
  await term.until(/Is this answer right/);
  process.kill(Number(readFileSync(join(term.cwd, 'pid'), 'utf8')), 'SIGTERM');
  await term.ended(143);
});

test('an error in the goal is reported on the ordinary screen', async (t) => {
  const term = terminal(t);
  term.whittle("debug sample.pl 'isort([2,1], S'");
  t.regex(await term.ended(2), /error: Syntax error/);
});

test('the editor gets the terminal, and the goal is then run again', async (t) => {
  const term = terminal(t, { VISUAL: 'sh editor' });
  appendFileSync(
    join(term.cwd, 'editor'),
    'echo "editing at $1"; read fix; sed "$fix" "$2" >new; mv new "$2"',
  );
  term.whittle(SORT);
  await reachVerdict(term);
  term.press('e');
  await term.until(/editing at \+9/);
  term.type('9s/X|Zs/Y|Zs/');
  t.regex(await term.until(/S = \[1,2\]/), /^ whittle/);
  term.press('y', 'y');
  await term.ended(0);
});

test('--plain asks through inquirer', async (t) => {
  const term = terminal(t);
  term.whittle(`${SORT} --plain`);
  await reachVerdict(term, ['Enter']);
  await term.until(/\? What should A be/);
  term.type('[1,2]');
  await term.until(/Best so far +Change X to Y[^]*\? Should it give this/);
  term.type('a');
  await term.ended(0);
});

test('the launcher leads from a file and a goal to the screen', async (t) => {
  const term = terminal(t);
  term.whittle('');
  await term.until(/What do you want to debug/);
  term.press('Down', 'Enter');
  await term.until(/Goal/);
  term.type('colour(C)');
  await term.until(/C = red[^]*\? help/);
  term.press('q');
  await term.ended(1);
});
