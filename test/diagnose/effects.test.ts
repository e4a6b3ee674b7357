import test from 'ava';
import { diagnose } from '../../src/index.js';
import { texts, withBug } from './support.js';

const EVERYTHING = { strategy: 'single-step', slice: 'none', confirm: true };

test.serial('questions show what the run asserted and printed, once', async (t) => {
  const bug = await withBug('tickets.pl', 'Next is N + 1', 'Next is N * N + 1');
  const { run, verdict, asked } = await bug.debug('tickets(3, Tickets)', EVERYTHING);
  t.like(verdict, { line: bug.line, instance: 'successor(2,5)' });
  t.deepEqual(texts(asked.filter(({ predicate }) => predicate === 'successor/2')), [
    'successor(0,1)',
    'successor(1,2)',
    'successor(2,5)',
  ]);
  t.is(run.output, 'ticket 1\nticket 2\nticket 5\n');
  t.like(await bug.program.run('tickets(1, [Ticket])'), { bindings: [{ text: '1' }], output: 'ticket 1\n' });
});

test.serial('questions show the random number that the run drew', async (t) => {
  const { program } = await withBug('lottery.pl', '2 * N', '3 * N');
  const run = await program.run('draw(Number, Twice)');
  const [number, twice] = run.bindings.map(({ text }) => text);
  const ask = async ({ predicate }) => ({ answer: predicate === 'lot/1' ? 'yes' : 'no' });
  const { questions } = await diagnose(run, { kind: 'wrong' }, { ask }, EVERYTHING);
  t.deepEqual(texts(questions.map(({ question }) => question)), [
    `lot(${number})`,
    `double(${number},${twice})`,
  ]);
});

test.serial('a reference judges pure calls rightly in a program that draws random numbers', async (t) => {
  const bug = await withBug('lottery.pl', 'double(Number, Twice).', 'double(1, Twice).');
  const { verdict } = await bug.debug('draw(Number, Twice)', EVERYTHING);
  t.is(verdict.line, bug.line);
});
