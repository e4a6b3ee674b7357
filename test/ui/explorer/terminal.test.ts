import anyTest from 'ava';
import { hasTmux, terminal } from '../tmux.js';

const test = hasTmux ? anyTest : (title, run) => anyTest.skip(`${title} (needs tmux)`, run);

test('the explorer follows keys and a resize, and gives the terminal back', async (t) => {
  const term = terminal(t);
  term.whittle("slice sample.pl 'isort([2,1], S)' --var S");
  await term.until(/backward proof tree slice[^]*isort\(↓\[2,1\],↑\[2,2\]\)[^]*q quit/);
  term.press('Down', 'Left', 'f');
  await term.until(/forward proof tree slice[^]*node 1 /);
  term.tmux('resize-window', '-x', '140', '-y', '40');
  await term.until(/^.{110,}forward proof tree slice\n(.*\n){38}←/);
  term.press('q');
  await term.ended(0);
});
