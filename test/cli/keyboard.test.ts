import anyTest from 'ava';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasTmux, terminal } from '../ui/tmux.js';
import { workspace } from './whittle.js';

const test = anyTest.serial;
const inTerminal = hasTmux ? test : (title, run) => anyTest.skip(`${title} (needs tmux)`, run);

const program = (sign) => `
area(Area) :- side(width, W), side(height, H), Area is W * H.
side(Name, Length) :- format("Give the ~w.~n> ", [Name]), read(Reply), Length is Reply ${sign} 0.
`;
const FILES = { 'area.pl': program('*'), 'right.pl': program('+') };

function inFolder(t) {
  const term = terminal(t);
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(term.cwd, name), text);
  return term;
}

async function converse(term) {
  await term.until(/Give the width/);
  await term.until(/> *$/m);
  term.type('3.');
  await term.until(/Give the height\.\n.*> *$/m);
  term.type('4.');
}

for (const flag of ['', '--plain']) {
  inTerminal(`the program talks to the person, and the script keeps it ${flag}`, async (t) => {
    const term = inFolder(t);
    term.whittle(`debug area.pl 'area(A)' --wrong A --strategy top-down --save s.whittle ${flag}`);
    await converse(term);
    t.notRegex(await term.until(/read +"3\."/), /characters_read/);
    term.press('C-c');
    await term.ended(130);
    t.regex(readFileSync(join(term.cwd, 's.whittle'), 'utf8'), /^typed "3\.\\n4\.\\n"$/m);
    term.type('clear');
    term.whittle(`debug s.whittle --wrong A ${flag}`);
    t.notRegex(await term.until(/read +"3\."/), /waiting for input/);
  });
}

inTerminal('a reference reads what is typed to the program', async (t) => {
  const term = inFolder(t);
  term.whittle("debug area.pl 'area(A)' --reference right.pl --no-fix");
  await converse(term);
  t.regex(await term.ended(0), /Wrong clause in side\/2/);
});

inTerminal('Ctrl-D ends the input, and not the session', async (t) => {
  const term = inFolder(t);
  term.whittle("debug area.pl 'read(X)'");
  await term.until(/\|:/);
  term.press('C-d');
  t.truthy(await term.until(/X = end_of_file/));
});

test('without a terminal, Whittle says that the program wanted input', async (t) => {
  const { whittle } = workspace(t, { ...FILES, given: '3. 4.' });
  for (const command of ['tree', 'debug']) {
    const { stderr } = await whittle([command, 'area.pl', 'area(A)']);
    t.is(stderr.match(/wanted input/g)?.length, 1, command);
  }
  t.notRegex((await whittle(['tree', 'area.pl', 'area(A)', '--input', 'given'])).stderr, /wanted input/);
});

test('answers are saved under the count of characters, and shown with the text', async (t) => {
  const script = (input) => `whittle 1
program area.pl
${input}
goal area(A)
symptom wrong
strategy top-down
no side(width,0) changing {+characters_read(2)}
expect wrong-clause side/2 area.pl:3
`;
  const files = {
    given: '3.\n4.\n',
    'a.whittle': script('input given'),
    'b.whittle': script('typed "3.\\n4.\\n"'),
  };
  const { whittle } = workspace(t, { ...FILES, ...files });
  for (const name of ['a.whittle', 'b.whittle']) {
    const { status, stdout } = await whittle(['replay', name]);
    t.is(status, 0);
    t.regex(stdout, /side\(width,0\) reading "3\."/);
  }
});

test('measure gives mutants the input', async (t) => {
  const { whittle } = workspace(t, { ...FILES, given: '3. 4.' });
  const flags = '--input given --mutants 12 --strategy auto --slice relevant --jobs 1 --each --json'.split(
    ' ',
  );
  const { json } = await whittle(['measure', '--program', 'right.pl', '--goal', 'area(A)', ...flags]);
  // Without its input the program gives no answer, right or wrong.
  t.true(json.results.some(({ symptom }) => symptom === 'wrong'));
  t.deepEqual(json.misses, []);
});
