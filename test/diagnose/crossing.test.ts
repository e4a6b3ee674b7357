import test from 'ava';
import { STRATEGIES } from '../../src/diagnose/verdict.js';
import { withBug } from './support.js';

/** Each construct, with a goal and its symptom when a booking is lost, and when there is one too many. */
const CONSTRUCTS = [
  ['negation', ['free(2)', 'wrong'], ['free(3)', 'missing']],
  ['if-then-else', ['state(2, State)', 'wrong'], ['state(3, free)', 'missing']],
  ['a guard before a cut', ['sign(2, Sign)', 'wrong'], ['sign(3, green)', 'missing']],
  ['findall/3', ['by_findall(Seats)', 'wrong'], ['by_findall([1,2])', 'missing']],
  ['bagof/3', ['by_bagof(Seats)', 'wrong'], ['by_bagof([1,2])', 'missing']],
  ['setof/3', ['by_setof(Seats)', 'wrong'], ['by_setof([1,2])', 'missing']],
  ['aggregate_all/3', ['by_aggregate(Count)', 'wrong'], ['by_aggregate(2)', 'missing']],
  ['forall/2', ['all_taken([1,2])', 'missing'], ['all_taken([1,3])', 'wrong']],
  ['include/3', ['by_include(Seats)', 'wrong'], ['by_include([1,2])', 'missing']],
  ['exclude/3', ['by_exclude(Seats)', 'wrong'], ['by_exclude([3])', 'missing']],
];

for (const [construct, [goal, symptom]] of CONSTRUCTS) {
  test.serial(`a missing fact is found through ${construct}`, async (t) => {
    const bug = await withBug('seats.pl', 'booked(bob, 2).', '');
    for (const strategy of STRATEGIES) {
      const verdict = { kind: 'missing-case', predicate: 'booked/2' };
      t.like(await bug.debug(goal, { strategy }), { symptom, verdict }, strategy);
    }
  });
}

for (const [construct, , [goal, symptom]] of CONSTRUCTS) {
  test.serial(`a wrong fact is found through ${construct}`, async (t) => {
    const bug = await withBug('seats.pl', 'booked(bob, 2).', 'booked(bob, 2).\nbooked(eve, 3).');
    for (const strategy of STRATEGIES) {
      const verdict = { kind: 'wrong-clause', line: bug.lineOf('booked(eve, 3)') };
      t.like(await bug.debug(goal, { strategy }), { symptom, verdict }, strategy);
    }
  });
}

test.serial('a question about a call that is not in the proof says what depended on it', async (t) => {
  const bug = await withBug('seats.pl', 'booked(bob, 2).', '');
  const reasons = [];
  const user = { ask: (question, { reason }) => void reasons.push([question.text, reason]) };
  await bug.debug('state(2, State)', { strategy: 'top-down', user });
  const reason = { kind: 'hidden', under: 'condition', line: bug.lineOf('state(Seat') };
  t.deepEqual(reasons[0], ['taken(2) should succeed', reason]);
});

test.serial('negation before its variable is bound is the fault of its own clause', async (t) => {
  const bug = await withBug('seats.pl', 'seat(Seat), \\+ taken(Seat)', '\\+ taken(Seat), seat(Seat)');
  const { verdict } = await bug.debug('free(Seat)');
  t.like(verdict, { kind: 'missing-case', line: bug.line });
  t.regex(verdict.attempts[0].text, /the negation of taken\(Seat\)/);
});

test.serial('a verdict says that it rests on a failed condition', async (t) => {
  const bug = await withBug('seats.pl', '( taken(Seat) ->', '( Seat < 2 ->');
  const { verdict } = await bug.debug('state(2, State)');
  t.is(verdict.line, bug.line);
  t.regex(verdict.notes.join(), /rests on a failed condition: Seat < 2 .* called as 2<2/);
});

test.serial('a verdict names an earlier clause with a cut that did not apply', async (t) => {
  const bug = await withBug('family.pl', 'Age < 13', 'Age < 12');
  const user = { ask: ({ kind }) => (kind === 'clause' ? { answer: 'skip' } : undefined) };
  const { verdict } = await bug.debug('stage(12, Stage)', { user });
  t.like(verdict.related, [{ line: bug.line }]);
  t.regex(verdict.related[0].text, /has a cut, and did not apply: Age < 12 .* called as 12<12/);
});

test.serial('a certain diagnosis finds the first answer that a cut should have taken', async (t) => {
  const bug = await withBug('seats.pl', 'booked(ann, 1).', '');
  const { verdict } = await bug.debug('sign(Seat, Sign)', { confirm: true, certain: true });
  t.like(verdict, { kind: 'missing-case', predicate: 'booked/2' });
});

test.serial('confirm finds the first answer that a cut should have taken', async (t) => {
  const bug = await withBug('seats.pl', 'booked(ann, 1).', '');
  const { verdict } = await bug.debug('sign(Seat, Sign)', { confirm: true });
  t.like(verdict, { kind: 'missing-case', predicate: 'booked/2' });
});
