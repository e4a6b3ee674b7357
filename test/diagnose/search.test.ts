import test from 'ava';
import { withBug } from './support.js';

const ROOMY = { calls: 5_000_000 };

test.serial('the zebra puzzle, with a helper that lacks a case', async (t) => {
  const bug = await withBug('zebra.pl', 'next_to(A, B, Houses) :- left_of(B, A, Houses).', '', ROOMY);
  const { symptom, verdict } = await bug.debug('zebra(Owner)');
  t.is(symptom, 'missing');
  t.like(verdict, { kind: 'missing-case', predicate: 'next_to/3' });
});

test.serial('the zebra puzzle, with a misspelt clue', async (t) => {
  const bug = await withBug('zebra.pl', 'h(_,_,_,_,kools)', 'h(_,_,_,_,cools)', ROOMY);
  const { verdict } = await bug.debug('zebra(Owner)');
  t.like(verdict, { kind: 'missing-case', line: bug.line });
});

test.serial('queens by generate and test, with a test that lets too much through', async (t) => {
  const bug = await withBug('queens.pl', 'abs(Other - Queen)', 'Other - Queen', ROOMY);
  t.like(await bug.debug('queens(7, Queens)'), { symptom: 'wrong', verdict: { line: bug.line } });
});

test.serial('queens by generate and test, with a test that nothing passes', async (t) => {
  const bug = await withBug('queens.pl', 'safe([]).', 'safe([0]).', ROOMY);
  const { run, verdict, asked } = await bug.debug('queens(7, Queens)');
  t.like(verdict, { kind: 'missing-case', predicate: 'safe/1' });
  t.true(run.calls > 10_000);
  t.true(asked.length < 50, `${asked.length} questions`);
});

test.serial('a labeling that fails', async (t) => {
  const bug = await withBug('labeling.pl', 'room_count(5)', 'room_count(4)', ROOMY);
  t.like(await bug.debug('rooms(Guests)'), { symptom: 'missing', verdict: { line: bug.line } });
});
