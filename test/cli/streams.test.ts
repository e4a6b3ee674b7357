import test from 'ava';
import { workspace } from './whittle.js';

const program = (items) => `total(T) :- open_string("1. 2.", S), terms(S, Ts), close(S), sum_list(Ts, T).
terms(S, Ts) :- read_term(S, T, []), ( T == end_of_file -> Ts = [] ; Ts = [${items}|R], terms(S, R) ).
`;

test('an answer about a call on a stream holds whatever address the stream has', async (t) => {
  const { json } = await workspace(t, {
    'p.pl': program('T, T'),
    's.whittle': `whittle 1
program p.pl
goal total(T)
symptom wrong T
no terms(<stream>(0x1),[1,1,2,2])
no terms(<stream>(0x2),[2,2])
yes terms(<stream>(0x3),[])
expect wrong-clause terms/2 p.pl:2
`,
  }).whittle(['replay', 's.whittle', '--json', '--no-fix']);
  t.like(json, { passed: 1 });
});

test('a call on a stream that nobody could judge convicts no caller', async (t) => {
  const { whittle } = workspace(t, { 'p.pl': program('T, T'), 'right.pl': program('T') });
  const { json, status } = await whittle(['debug', 'p.pl', 'total(T)', '--reference', 'right.pl', '--json']);
  t.is(json.verdict, null);
  t.deepEqual(json.suspects.map(({ line }) => line).sort(), [1, 2]);
  t.is(status, 1);
});
