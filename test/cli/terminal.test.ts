import anyTest from 'ava';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasTmux, terminal } from '../ui/tmux.js';

const test = hasTmux ? anyTest.serial : (title, run) => anyTest.skip(`${title} (needs tmux)`, run);

const SCRIPT = `whittle 1
program sample.pl
goal isort([2,1], S)
symptom wrong
strategy top-down
slice none
yes isort([1],[1])
no insert(2,[1],[2,2])
yes insert(2,[],[2])
expect wrong-clause insert/3 sample.pl:9
`;

test('replay --step shows one answer a key', async (t) => {
  const term = terminal(t);
  writeFileSync(join(term.cwd, 'a.whittle'), SCRIPT);
  term.whittle('replay a.whittle --step');
  for (const next of [/question 1/, /question 2/, /question 3/, /Wrong clause/]) {
    await term.until(next);
    term.press('Enter');
  }
  t.regex(await term.ended(0), /ok +a\.whittle/);
});

test('the demo leads into a bundled bug, and leaves its script alone', async (t) => {
  const script = () => readFileSync('scenarios/insertion-sort/insertion-sort.whittle', 'utf8');
  const before = script();
  const term = terminal(t);
  term.whittle('demo');
  await term.until(/A bundled bug/);
  term.press('n');
  await term.until(/question 1/);
  term.press('q');
  t.regex(await term.ended(1), /whittle demo --list/);
  t.is(script(), before);
});
