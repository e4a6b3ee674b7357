import test from 'ava';
import { diagnose, ReferenceOracle, symptomOf } from '../../src/index.js';
import { withBug, withoutBug } from './support.js';

const SOON = { calls: 3000 };

test.serial('a call that repeats itself is a proven loop, shown with its cycle', async (t) => {
  const bug = await withBug('loops.pl', 'gcd(B, Rest, Gcd)', 'gcd(A, B, Gcd)', SOON);
  const { symptom, verdict } = await bug.debug('gcd(12, 8, Gcd)');
  t.is(symptom, 'loop');
  t.like(verdict, { kind: 'loop', line: bug.line });
  const notes = verdict.notes.join('\n');
  t.true(notes.includes(`Cycle: gcd/3 (loops.pl:${bug.line}) > gcd/3 (loops.pl:${bug.line})`));
  t.regex(notes, /This is a loop: gcd\(12,8,_A\) calls itself again/);
  t.notRegex(notes, /may only be long/);
});

test.serial('a call that keeps growing is shown, and not said to be proven', async (t) => {
  const bug = await withBug('loops.pl', 'N > 0, M is N - 1', 'N > 0, M is N + 1', SOON);
  const { verdict } = await bug.debug('countdown(3, List)');
  t.like(verdict, { kind: 'loop', line: bug.line });
  const notes = verdict.notes.join('\n');
  t.regex(notes, /keeps changing: countdown\(3,_A\), countdown\(4,_A\), countdown\(5,_A\)/);
  t.notRegex(notes, /This is a loop|may only be long/);
});

test.serial('left recursion loops on backtracking, after its good answers', async (t) => {
  const bug = await withBug('loops.pl', 'road(X, Z), route(Z, Y)', 'route(X, Z), road(Z, Y)', SOON);
  const { symptom, verdict } = await bug.debug('route(a, To)');
  t.is(symptom, 'loop');
  t.like(verdict, { kind: 'loop', line: bug.line });
  t.regex(verdict.notes[0], /after 2 answers/);
});

test.serial('a countdown with no guard runs past its base case', async (t) => {
  const bug = await withBug('loops.pl', 'N > 0, ', '', SOON);
  const { verdict } = await bug.debug('countdown(3, List)');
  t.like(verdict, { kind: 'loop', line: bug.line });
  t.regex(verdict.summary, /calls countdown\(-\d+,_A\), and should not/);
});

test.serial('a repeat loop whose test never passes', async (t) => {
  const bug = await withBug('loops.pl', 'State == ready', 'fail', SOON);
  const { symptom, verdict } = await bug.debug('wait(State)');
  t.is(symptom, 'loop');
  t.like(verdict, { kind: 'loop', line: bug.line });
});

test.serial('a repeat loop that is kept going by a wrong answer', async (t) => {
  const bug = await withBug('loops.pl', 'poll(ready)', 'poll(raedy)', SOON);
  t.like(await bug.debug('wait(State)'), { symptom: 'loop', verdict: { line: bug.line } });
});

test.serial('a run that is only long blames no clause, and says how to raise the limit', async (t) => {
  const { program, reference } = await withoutBug('loops.pl');
  const run = await program.run('countdown(5000, List)', { limits: SOON });
  const { verdict, notes } = await diagnose(run, symptomOf(run), new ReferenceOracle(reference));
  t.is(verdict, null);
  t.regex(notes.join('\n'), /limit of 3,000 calls[^]*may only be long: --max-calls raises the limit/);
});

test.serial('a library goal that fills the memory convicts its own clause, not the caller', async (t) => {
  const bug = await withBug('overflow.pl', 'atom_chars(Name, Chars)', 'atom_chars(Name, I)');
  t.like((await bug.debug('badge([ann, lee], B)')).verdict, { kind: 'loop', line: bug.line });
});
