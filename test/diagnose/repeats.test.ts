import test from 'ava';
import { texts, withBug, withoutBug } from './support.js';

const ONCE = ['once((takes(A, C), takes(B, C)))', 'takes(A, C), takes(B, C)'];

test.serial('a repeat is followed down to the two clauses that both give it', async (t) => {
  const bug = await withBug('repeats.pl', 'X < Y', 'X =< Y');
  const { symptom, verdict, asked, run } = await bug.debug('largest([1,2,3,4,7,7], Most)');
  t.like({ symptom, answer: run.answer }, { symptom: 'duplicate', answer: 2 });
  t.deepEqual(texts(asked), ['larger(7,7,A) should give larger(7,7,7) twice']);
  t.is(verdict.line, bug.line);
  t.deepEqual(
    verdict.ways.map(({ line }) => line),
    [1, 2],
  );
});

test.serial('two ways through one clause are shown with their calls', async (t) => {
  const bug = await withBug('repeats.pl', ...ONCE);
  const { verdict } = await bug.debug('classmate(ida, B)');
  t.is(verdict.line, bug.line);
  t.regex(verdict.summary, /They part at takes\(A, C\)/);
  t.deepEqual(texts(verdict.ways), [
    'by takes(ida,maths), takes(joe,maths)',
    'by takes(ida,art), takes(joe,art)',
  ]);
});

test.serial('a count that is too high leads to the repeat that was collected', async (t) => {
  const bug = await withBug('repeats.pl', ...ONCE);
  const { symptom, verdict, questions } = await bug.debug('classmates(ida, Count)');
  t.is(symptom, 'wrong');
  t.is(questions[0].answer.repeated, 2);
  t.like(verdict, { line: bug.line, instance: 'classmate(ida,joe)' });
});

test.serial('a repeat that the reference has too is no symptom, and clears its call', async (t) => {
  t.is((await (await withoutBug('repeats.pl')).debug('common(X, [a,a], [a])')).symptom, 'none');
  const bug = await withBug('repeats.pl', 'memberchk(X, Ys)', 'occurs(X, Ys)');
  const { verdict, questions } = await bug.debug('common(X, [a], [b,a,a])');
  t.like(questions[0], { question: { kind: 'repeat' }, answer: { answer: 'yes' } });
  t.is(verdict.line, bug.line);
});
